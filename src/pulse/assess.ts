// What a control does to the state, by the exact dynamics.
import { TARGET, replay } from '../model/three-level.ts';
import { last } from '../numerics/sequence.ts';
import { distance, scale, type Vector } from '../numerics/vector.ts';
import type { Pulse } from './pulse.ts';
import { fault } from './read/text.ts';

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

/** Beyond this many radians of rotation, rounding takes more than half of the final state's digits. */
const MAX_ANGLE = 1e8;

export function peakOf(values: ArrayLike<number>): number {
  let peak = 0;
  for (let k = 0; k < values.length; k++) peak = Math.max(peak, Math.abs(values[k]));
  return peak;
}

export const durationsOf =
  ({ times }: Pulse) =>
  (step: number): number =>
    times[step + 1] - times[step];

export function assess(pulse: Pulse, { delta, initial }: Start): Outcome {
  const { state, cost } = replay(initial, delta, pulse.controls, durationsOf(pulse));
  const angle = (delta + peakOf(pulse.controls)) * last(pulse.times);
  if (!(angle <= MAX_ANGLE) || !Number.isFinite(cost)) {
    fault('the times or the controls are too large to replay; are their units those of --delta and --bound?');
  }
  return {
    cost,
    distance: distance(state, TARGET),
    distanceUpToPhase: distance(state, scale(TARGET, state[2] < 0 ? -1 : 1)),
    upToPhase: state[2] <= -Math.SQRT1_2,
    fidelity: Math.min(1, state[2] * state[2]),
    finalState: state,
  };
}

/**
 * The distance up to phase alone, much faster than `assess`, for comparing readings.
 * X⁺ = X + sin θ (n × X) + (1 − cos θ) n × (n × X), with n = ω/|ω| and θ = |ω|h.
 */
export function missOf({ times, controls }: Pulse, { delta, initial }: Start): number {
  let [x1, x2, x3] = initial;
  for (let k = 0; k < controls.length; k++) {
    const speed = Math.sqrt(controls[k] * controls[k] + delta * delta);
    const n1 = controls[k] / speed;
    const n3 = delta / speed;
    const angle = speed * (times[k + 1] - times[k]);
    const across = n3 * x1 - n1 * x3;
    const sine = Math.sin(angle);
    const versine = 1 - Math.cos(angle);
    const turned = sine * x2 + versine * across;
    x1 -= n3 * turned;
    x3 += n1 * turned;
    x2 += sine * across - versine * x2;
  }
  return distance([x1, x2, Math.abs(x3)], TARGET);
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
