// What a control does to the state, by the exact dynamics.
import { TARGET, replay } from '../model/three-level.ts';
import { extent, last } from '../numerics/sequence.ts';
import { distance, scale, type Vector } from '../numerics/vector.ts';
import type { Pulse } from './pulse.ts';
import { fault } from './text.ts';

export interface Outcome {
  /** ∫x₁² dt */
  cost: number;
  /** From the final state to |3⟩. */
  distance: number;
  /** From the final state to the nearer of |3⟩ and −|3⟩, which are one physical state. */
  distanceUpToPhase: number;
  /** Whether the nearer is −|3⟩. */
  upToPhase: boolean;
  /** x₃² at the end. */
  fidelity: number;
  finalState: Vector;
}

/** Beyond this many radians of rotation, rounding takes more than half of the final state's digits. */
const MAX_ANGLE = 1e8;

export function peakOf(values: ArrayLike<number>): number {
  const [min, max] = extent(Array.from(values));
  return Math.max(max, -min) + 0;
}

export const durationsOf =
  ({ times }: Pulse) =>
  (step: number): number =>
    times[step + 1] - times[step];

export function assess(pulse: Pulse, { delta, initial }: { delta: number; initial: Vector }): Outcome {
  const { state, cost } = replay(initial, delta, pulse.controls, durationsOf(pulse));
  const angle = (delta + peakOf(pulse.controls)) * last(pulse.times);
  if (!(angle <= MAX_ANGLE) || !Number.isFinite(cost)) {
    fault('the times or the controls are too large to replay; are their units those of --delta and --bound?');
  }
  const upToPhase = state[2] < 0;
  return {
    cost,
    distance: distance(state, TARGET),
    distanceUpToPhase: distance(state, scale(TARGET, upToPhase ? -1 : 1)),
    upToPhase,
    fidelity: Math.min(1, state[2] * state[2]),
    finalState: state,
  };
}

/** Changes of sign. Zeros are passed over, and so are steps of no length unless the values are points. */
export function countSwitchings(times: readonly number[], values: readonly number[]): number {
  let [count, sign] = [0, 0];
  values.forEach((value, k) => {
    if (value === 0 || (values.length < times.length && times[k + 1] === times[k])) return;
    if (Math.sign(value) === -sign) count++;
    sign = Math.sign(value);
  });
  return count;
}
