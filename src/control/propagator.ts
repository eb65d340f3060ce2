// Plays a pulse on a system, through the filter, by the exact dynamics.
import { InputError } from '../base/input/error.ts';
import { last, linspace } from '../base/numerics/sequence.ts';
import { Flow, ratesOf, seriesIn } from './flow.ts';
import { NOMINAL, RING_DOWN, timeConstantOf, type Hardware, type Member } from './hardware.ts';
import type { Pulse } from '../base/numerics/pulse.ts';
import { reachableForm, type RealForm } from './real-form.ts';
import type { CheckedSystem } from './system.ts';

export interface Propagated {
  cost: number;
  /** The target's population at the end, and that of the other levels together. */
  fidelity: number;
  elsewhere: number;
}

export interface Moment {
  time: number;
  /** The control as the system sees it. */
  field: number;
  populations: number[];
}

/** Beyond this many radians, rounding takes more than half of the final state's digits. */
export const MAX_RADIANS = 1e8;

/** Time constants after which the field is too weak to see. */
const FADED = 5;
const MOST_CORNERS = 20_000;

export class Propagator {
  readonly form: RealForm;
  readonly rates: ReturnType<typeof ratesOf>;
  /** The filter's time constant, or 0. */
  readonly tau: number;

  constructor(
    readonly system: CheckedSystem,
    readonly hardware: Hardware = {},
  ) {
    this.form = reachableForm(system);
    this.rates = ratesOf(this.form);
    this.tau = timeConstantOf(hardware.riseTime ?? 0);
  }

  flowOf = (member: Member): Flow => new Flow(this.form, member, this.tau, this.rates);

  /** The radians in unit time by which the state can turn or shrink, under a control of this size. */
  rateAt = (peak: number): number => this.rates.drift + this.rates.damping + peak * this.rates.control;

  /** Throws an InputError where a replay would lose its digits. */
  checkTurn(finalTime: number, peak: number): void {
    if (this.rateAt(peak) * (finalTime + RING_DOWN * this.tau) <= MAX_RADIANS) return;
    throw new InputError(
      `the state would turn by more than ${MAX_RADIANS.toExponential()} radians; are the times in the inverse of the frequencies' unit?`,
    );
  }

  /** About how many of Taylor's series a step of this length takes, and the work of each in about microseconds. */
  seriesIn = (duration: number, peak: number): number => seriesIn(duration, this.rateAt(peak), this.tau);
  get seriesWork(): number {
    return 0.03 * (40 + this.form.levels.length * this.form.levels.length);
  }

  private populationsOf(state: number[]): number[] {
    const populations = this.system.cost.map(() => 0);
    this.form.levels.forEach((level, i) => (populations[level] += state[i] * state[i]));
    return populations;
  }

  /** Plays to the end, and calls `visit` at each of the rising times `stops` on the way. */
  private run(
    { times, controls }: Pulse,
    member: Member,
    stops: readonly number[],
    visit?: (moment: Moment) => void,
  ): Propagated {
    const flow = this.flowOf(member);
    const state = [...this.form.initial];
    let [time, field, cost, stop] = [times[0], 0, 0, 0];
    const move = (command: number, duration: number): void => {
      if (this.tau === 0) field = command;
      if (!(duration > 0)) return;
      cost += flow.advance(state, command, field, duration);
      field = command + (field - command) * Math.exp(-duration / this.tau);
      time += duration;
    };
    const hold = (command: number, until: number): void => {
      for (; stops[stop] <= until; stop++) {
        move(command, stops[stop] - time);
        visit?.({ time: stops[stop], field, populations: this.populationsOf(state) });
      }
      move(command, until - time);
      time = until;
    };
    // A run of equal commands is one step, which is quicker and rounds less.
    for (let k = 0; k < controls.length; k++)
      if (controls[k] !== controls[k + 1]) hold(controls[k], times[k + 1]);
    hold(0, time + RING_DOWN * this.tau);

    const populations = this.populationsOf(state);
    const [fidelity] = populations.splice(this.system.target - 1, 1);
    return {
      cost,
      fidelity: Math.min(1, fidelity),
      elsewhere: populations.reduce((sum, part) => sum + part),
    };
  }

  propagate = (pulse: Pulse, member = NOMINAL): Propagated => this.run(pulse, member, []);

  /** The nominal system until the field has died away: at `count` equal intervals, and at the steps' edges if they are few. */
  watch(pulse: Pulse, count: number): Moment[] {
    const { times } = pulse;
    const end = last(times) + FADED * this.tau;
    const corners = times.length <= MOST_CORNERS ? Array.from(times) : [];
    const stops = [...new Set([...linspace(times[0], end, count), ...corners])].sort((a, b) => a - b);
    const moments: Moment[] = [];
    this.run(pulse, NOMINAL, stops, (moment) => moments.push(moment));
    return moments;
  }
}
