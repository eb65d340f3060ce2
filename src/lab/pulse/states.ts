// The state along a pulse, at the times that a caller chooses.
import { numberIn } from '../../base/input/checks.ts';
import { InputError } from '../../base/input/error.ts';
import { inFile } from '../../base/input/text.ts';
import { times as product, type Complex } from '../../base/numerics/complex.ts';
import { last } from '../../base/sequence.ts';
import type { Vector } from '../../base/numerics/vector.ts';
import { RING_DOWN } from '../../control/hardware.ts';
import { commandsOf, type Moment } from '../../control/propagator.ts';
import { referenceLevel } from '../../control/real-form.ts';
import type { System } from '../../control/system.ts';
import { numbersOf } from '../read/answer.ts';
import type { PulseSource } from '../read/open.ts';
import type { CheckOptions } from '../read/options.ts';
import { amplitudesOf, prepareReplay, vectorOf, type Replay } from './replay.ts';
import { openOnSystem, modelOf } from './model.ts';

/** On the paper's system. */
export interface StateAt {
  time: number;
  /** (x₁, x₂, x₃), where ψ = (x₁, −ix₂, −x₃). */
  state: Vector;
  /** Of |1⟩, |2⟩ and |3⟩. With a decay they add up to less than 1. */
  populations: Vector;
}

/** On a system that is given, or that the pulse records. */
export interface SystemStateAt {
  time: number;
  /** ψ, with [re, im] for each level. */
  amplitudes: Complex[];
  populations: number[];
  /** |⟨target|ψ⟩|² */
  fidelity: number;
}

/** A final time that was stored with 12 digits may lie this far past the end, over its size. */
const END_SLACK = 1e-11;

/** The propagator counts all energies from that of one level. This puts back the overall phase, e^(−i∫E dt). */
function withPhases({ propagator, pulse }: Replay, moments: Moment[]): Omit<SystemStateAt, 'time'>[] {
  const { system, tau } = propagator;
  const [commands, zero] = [commandsOf(system, pulse), referenceLevel(system)];
  const energyOf = (H: Complex[][]): number => H[zero][zero][0];
  const shiftOf = (valueOf: (control: number) => number): number =>
    system.controls.reduce((sum, { hamiltonian }, j) => sum + energyOf(hamiltonian) * valueOf(j), 0);
  let [step, area] = [0, 0];
  const shift = (): number => shiftOf((j) => commands[j][step] ?? 0);
  return moments.map(({ time, fields, state, populations, fidelity }) => {
    for (; pulse.times[step + 1] <= time; step++)
      area += shift() * (pulse.times[step + 1] - pulse.times[step]);
    // Behind the filter, ∫u dt = ∫c dt − τu.
    const angle =
      energyOf(system.drift) * time +
      area +
      shift() * (time - pulse.times[step]) -
      tau * shiftOf((j) => fields[j]);
    const phase: Complex = [Math.cos(angle), -Math.sin(angle)];
    return {
      amplitudes: amplitudesOf(propagator, state).map((a) => product(a, phase)),
      populations,
      fidelity,
    };
  });
}

/**
 * The exact state at each of `times`, which may come in any order. The system, or Δ and the start, must be given or be
 * recorded by the pulse, since the answer has no place to say what was assumed. Errors of the hardware play no part.
 */
export function statesAlong(
  source: PulseSource & { system: System },
  times: ArrayLike<number>,
  options?: CheckOptions,
): SystemStateAt[];
export function statesAlong(
  source: PulseSource,
  times: ArrayLike<number>,
  options: CheckOptions & { system: System },
): SystemStateAt[];
export function statesAlong(
  source: PulseSource,
  times: ArrayLike<number>,
  options?: CheckOptions,
): (StateAt & Partial<SystemStateAt>)[];
export function statesAlong(
  source: PulseSource,
  times: ArrayLike<number>,
  options: CheckOptions = {},
): (StateAt | SystemStateAt)[] {
  const opened = openOnSystem(source, options);
  const model = inFile(opened.file, () => modelOf(opened, options));
  const { paper, hardware } = model;
  const assumed = (['delta', 'initial'] as const).filter((key) => paper?.setting.sources[key] === 'default');
  if (assumed.length > 0)
    throw new InputError(`the pulse does not record its setting; give ${assumed.join(' and ')}`);
  const replay = prepareReplay(opened, {
    ...model,
    hardware: hardware && { ...hardware, driftError: 0, controlError: 0 },
  });
  const { propagator, pulse } = replay;

  const end = last(pulse.times) + RING_DOWN * propagator.tau;
  const wanted = numbersOf(times, 'times').map((time, index) =>
    numberIn(0, end)(time > end && time <= end * (1 + END_SLACK) ? end : time, `times[${index}]`),
  );
  const order = [...wanted.keys()].sort((a, b) => wanted[a] - wanted[b]);
  const moments = propagator.momentsAt(
    pulse,
    order.map((index) => wanted[index]),
  );
  const states = paper
    ? moments.map(({ state, populations: [p1, p2, p3] }) => ({
        state: vectorOf(propagator, state),
        populations: [p1, p2, p3] as const,
      }))
    : withPhases(replay, moments);
  const answer = new Array<StateAt | SystemStateAt>(order.length);
  order.forEach((index, k) => (answer[index] = { time: times[index], ...states[k] }));
  return answer;
}
