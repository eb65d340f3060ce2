// Propagates a system under a pulse, by the exact dynamics. Each control passes through its own copy of the filter.
import { InputError } from '../base/input/error.ts';
import { last, linspace } from '../base/sequence.ts';
import { Flow, ratesOf, seriesIn } from './flow.ts';
import { NOMINAL, RING_DOWN, timeConstantOf, type Hardware, type Member } from './hardware.ts';
import { isUnnamed, type AnyPulse } from '../base/pulse.ts';
import { reachableForm, ringDownForm, squaresOf, type RealForm } from './real-form.ts';
import type { CheckedSystem } from './system.ts';

export interface Propagated {
  cost: number;
  /** The target's population at the end, and the rest of the population that has not decayed. */
  fidelity: number;
  elsewhere: number;
  /** At the end, in the coordinates of the propagator's `form`. The drift's own turn during a ring-down is taken back. */
  state: number[];
}

export interface Moment {
  time: number;
  /** Each control as the system sees it. */
  fields: number[];
  /** In the coordinates of the propagator's `form`. */
  state: number[];
  populations: number[];
  /** After the last step, to the target as the drift has moved it since. */
  fidelity: number;
}

/** The largest size of each control, or one size for all of them. */
export type Peak = number | readonly number[];

/** Beyond this many radians, rounding takes more than half of the final state's digits. */
const MAX_RADIANS = 1e8;

/** Time constants after which the field is too weak to see. */
const FADED = 5;
const MOST_CORNERS = 20_000;
const STEPS_A_REPORT = 1024;

/** The values of each control, in the system's order. Throws an InputError if the pulse has other controls. */
export function commandsOf({ controls }: CheckedSystem, { controls: given }: AnyPulse): ArrayLike<number>[] {
  const names = controls.map(({ name }) => name);
  if (isUnnamed(given)) {
    if (names.length === 1) return [given];
    throw new InputError(`the pulse has one control, but the system has ${names.join(', ')}`);
  }
  const known = Object.keys(given);
  if (known.length !== names.length || !names.every((name) => known.includes(name)))
    throw new InputError(
      `the pulse has the controls ${known.join(', ')}, but the system has ${names.join(', ')}`,
    );
  return names.map((name) => given[name]);
}

export class Propagator {
  readonly form: RealForm;
  readonly ringDown: RealForm;
  readonly rates: ReturnType<typeof ratesOf>;
  /** The filter's time constant, or 0. */
  readonly tau: number;

  constructor(
    readonly system: CheckedSystem,
    readonly hardware: Hardware = {},
  ) {
    this.form = reachableForm(system);
    this.ringDown = ringDownForm(this.form, system);
    this.rates = ratesOf(this.form);
    this.tau = timeConstantOf(hardware.riseTime ?? 0);
  }

  flowOf = (member: Member, form = this.form): Flow => new Flow(form, member, this.tau, this.rates);

  /** A vector after the member's drift alone has turned it for this time, which may be negative. */
  drifted(vector: number[], member: Member, time: number): number[] {
    if (time === 0) return vector;
    const [moved, none, idle] = [[...vector], vector.map(() => 0), this.form.controls.map(() => 0)];
    const signed = { ...member, drift: Math.sign(time) * member.drift };
    this.flowOf(signed, { ...this.form, damping: none }).advance(moved, idle, idle, Math.abs(time));
    return moved;
  }

  /** The radians in unit time by which the state can turn or shrink, under controls of this size. */
  rateAt = (peak: Peak): number =>
    this.rates.controls.reduce(
      (sum, rate, j) => sum + rate * (typeof peak === 'number' ? peak : peak[j]),
      this.rates.drift + this.rates.damping,
    );

  /** Throws an InputError where a replay would lose its digits. Its message begins with `lead`. */
  checkTurn(finalTime: number, peak: Peak, lead = ''): void {
    if (this.rateAt(peak) * (finalTime + RING_DOWN * this.tau) <= MAX_RADIANS) return;
    throw new InputError(
      `${lead}the state would turn by more than ${MAX_RADIANS.toExponential()} radians; are the times in the inverse of the frequencies' unit?`,
    );
  }

  /** About how many of Taylor's series a step of this length takes, and the work of each in about microseconds. */
  seriesIn = (duration: number, peak: Peak): number => seriesIn(duration, this.rateAt(peak), this.tau);
  get seriesWork(): number {
    return 0.03 * (40 + this.form.levels.length * this.form.levels.length);
  }

  private populationsOf(state: number[]): number[] {
    const populations = this.system.cost.map(() => 0);
    this.form.levels.forEach((level, i) => (populations[level] += state[i] * state[i]));
    return populations;
  }

  private outcomeOf = (state: number[]): Omit<Propagated, 'cost' | 'state'> => ({
    fidelity: Math.min(1, squaresOf(this.form.overlap, state)),
    elsewhere: squaresOf(this.form.miss, state),
  });

  /** Propagates to the end, and calls `visit` at each of the rising times `stops` on the way. */
  private run(
    pulse: AnyPulse,
    member: Member,
    stops: readonly number[],
    visit?: (moment: Moment) => void,
    onProgress?: (done: number) => void,
  ): Propagated {
    const [{ times }, lists] = [pulse, commandsOf(this.system, pulse)];
    let flow = this.flowOf(member);
    const state = [...this.form.initial];
    const commands = lists.map(() => 0);
    const fields = this.tau === 0 ? commands : lists.map(() => 0);
    let [time, cost, roundedOff, stop] = [times[0], 0, 0, 0];
    const move = (duration: number): void => {
      if (!(duration > 0)) return;
      // Kahan's summation keeps the cost's digits over millions of steps.
      const term = flow.advance(state, commands, fields, duration) - roundedOff;
      roundedOff = cost + term - cost - term;
      cost += term;
      const lag = Math.exp(-duration / this.tau);
      for (let j = 0; j < fields.length; j++) fields[j] = commands[j] + (fields[j] - commands[j]) * lag;
      time += duration;
    };
    const moveUntil = (until: number): void => {
      for (; stops[stop] <= until; stop++) {
        move(stops[stop] - time);
        visit?.({
          time: stops[stop],
          fields: [...fields],
          state: [...state],
          populations: this.populationsOf(state),
          fidelity: this.outcomeOf(this.drifted(state, member, Math.min(0, last(times) - stops[stop])))
            .fidelity,
        });
      }
      move(until - time);
      time = until;
    };
    // A run of equal commands is one step, which is quicker and rounds less.
    for (let k = 0; k < lists[0].length; k++) {
      if (k % STEPS_A_REPORT === 0) onProgress?.(k / lists[0].length);
      if (lists.every((list) => list[k] === list[k + 1])) continue;
      for (let j = 0; j < lists.length; j++) commands[j] = lists[j][k];
      moveUntil(times[k + 1]);
    }
    commands.fill(0);
    flow = this.flowOf(member, this.ringDown);
    moveUntil(time + RING_DOWN * this.tau);
    const end = this.drifted(state, member, -RING_DOWN * this.tau);
    return { cost, state: end, ...this.outcomeOf(end) };
  }

  propagate = (pulse: AnyPulse, member = NOMINAL, onProgress?: (done: number) => void): Propagated =>
    this.run(pulse, member, [], undefined, onProgress);

  /** The nominal system until the field has died away: at `count` equal intervals, and at the steps' edges if they are few. */
  watch(pulse: AnyPulse, count: number): Moment[] {
    const { times } = pulse;
    const end = last(times) + FADED * this.tau;
    const corners = times.length <= MOST_CORNERS ? Array.from(times) : [];
    const stops = [...new Set([...linspace(times[0], end, count), ...corners])].sort((a, b) => a - b);
    return this.momentsAt(pulse, stops);
  }

  /** The nominal system at these rising times. */
  momentsAt(pulse: AnyPulse, stops: readonly number[]): Moment[] {
    const moments: Moment[] = [];
    this.run(pulse, NOMINAL, stops, (moment) => moments.push(moment));
    return moments;
  }
}
