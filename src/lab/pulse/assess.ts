// What a control does to the state, by the exact dynamics.
import { MAX_RADIANS } from '../../control/propagator.ts';
import { TARGET, finalStateOf, replay } from '../../paper/model/three-level.ts';
import { last } from '../../base/numerics/sequence.ts';
import { distance, scale, type Vector } from '../../base/numerics/vector.ts';
import { durationsOf, peakOf, type Pulse } from './pulse.ts';
import { fault } from '../../base/input/text.ts';

export interface Outcome {
  /** ∫x₁² dt */
  cost: number;
  /** From the final state to |3⟩. */
  distance: number;
  /** From the final state to the nearer of |3⟩ and −|3⟩, which are one physical state. */
  distanceUpToPhase: number;
  /** Whether it has arrived at −|3⟩, with a fidelity of at least a half. */
  upToPhase: boolean;
  /** x₃² at the end. */
  fidelity: number;
  finalState: Vector;
}

interface Start {
  delta: number;
  initial: Vector;
}

const TOO_LARGE =
  'the times or the controls are too large to replay; are their units those of Δ and the bound?';

export function checkAngle({ times, controls }: Pulse, delta: number): void {
  if (!((delta + peakOf(controls)) * last(times) <= MAX_RADIANS)) fault(TOO_LARGE);
}

export function assess(pulse: Pulse, { delta, initial }: Start): Outcome {
  checkAngle(pulse, delta);
  const { state, cost } = replay(initial, delta, pulse.controls, durationsOf(pulse));
  if (!Number.isFinite(cost)) fault(TOO_LARGE);
  return {
    cost,
    distance: distance(state, TARGET),
    distanceUpToPhase: distance(state, scale(TARGET, state[2] < 0 ? -1 : 1)),
    upToPhase: state[2] <= -Math.SQRT1_2,
    fidelity: Math.min(1, state[2] * state[2]),
    finalState: state,
  };
}

/** The distance up to phase alone, much faster than `assess`, for comparing readings. */
export function missOf(pulse: Pulse, { delta, initial }: Start): number {
  const [x1, x2, x3] = finalStateOf(initial, delta, pulse.controls, durationsOf(pulse));
  return distance([x1, x2, Math.abs(x3)], TARGET);
}

/** Changes of sign. Zeros are passed over, and so are steps of no length unless the values are points. */
function countSwitchings(times: readonly number[], values: readonly number[]): number {
  let [count, sign] = [0, 0];
  values.forEach((value, k) => {
    if (value === 0 || (values.length < times.length && times[k + 1] === times[k])) return;
    if (Math.sign(value) === -sign) count++;
    sign = Math.sign(value);
  });
  return count;
}

/** A pulse that ends this close has arrived. The optimum itself, cut off at a time to go of 1e-9, does no better. */
export const ARRIVED = 1e-8;

export interface Extremes {
  switchings: number;
  /** The largest |u|, and how far it lies above the bound, or 0. */
  peak: number;
  breach: number;
}

/** Interior-point solvers relax a bound by about 1e-8 of it. A larger breach earns a warning. */
const NOTABLE_BREACH = 1e-6;

export function extremesOf(
  { times, values }: { times: number[]; values: number[] },
  bound: number,
  warnings: string[],
): Extremes {
  const peak = peakOf(values);
  const breach = Math.max(0, peak - bound);
  if (breach > NOTABLE_BREACH * bound) {
    const time = times[values.findIndex((value) => Math.abs(value) === peak)];
    warnings.push(
      `the control exceeds the bound ${bound}: |u| reaches ${peak} at t = ${time}; it is replayed unclipped`,
    );
  }
  return { switchings: countSwitchings(times, values), peak, breach };
}
