// The three-level system: Ẋ = ω × X on the unit sphere, with ω = (u, 0, Δ) and the cost ∫x₁² dt.
import { stumpff } from '../numerics/stumpff.ts';
import { addScaled, cross, type Vector } from '../numerics/vector.ts';

/** The state |3⟩. */
export const TARGET: Vector = [0, 0, 1];

export interface Motion {
  state: Vector;
  /** ∫x₁² dt on the way. */
  cost: number;
}

/**
 * The exact motion under a constant control, backward for a negative duration.
 * Rodrigues' formula reads X(t) = X + S(t)Ẋ + V(t)Ẍ, with S = sin(|ω|t)/|ω| and V = (1 − cos(|ω|t))/|ω|².
 */
export function advance(state: Vector, control: number, delta: number, duration: number): Motion {
  const omega: Vector = [control, 0, delta];
  const velocity = cross(omega, state);
  const acceleration = cross(omega, velocity);

  const h2 = duration * duration;
  const h3 = h2 * duration;
  const z = (control * control + delta * delta) * h2;
  const S = duration * stumpff(1, z);
  const V = h2 * stumpff(2, z);
  const integralV = h3 * stumpff(3, z);
  const integralSS = 2 * h3 * stumpff(3, 4 * z);
  const integralVV = h3 * h2 * (8 * stumpff(5, 4 * z) - 2 * stumpff(5, z));

  const [x, v, a] = [state[0], velocity[0], acceleration[0]];
  return {
    state: addScaled(addScaled(state, velocity, S), acceleration, V),
    cost:
      x * (x * duration + 2 * (v * V + a * integralV)) +
      v * (v * integralSS + a * V * V) +
      a * a * integralVV,
  };
}

/** The exact motion under one constant control after another. The cost is summed with Kahan's compensation. */
export function replay(
  initial: Vector,
  delta: number,
  controls: ArrayLike<number>,
  durationOf: (step: number) => number,
): Motion {
  let [state, cost, lost] = [initial, 0, 0];
  for (let step = 0; step < controls.length; step++) {
    const motion = advance(state, controls[step], delta, durationOf(step));
    const term = motion.cost - lost;
    const sum = cost + term;
    lost = sum - cost - term;
    cost = sum;
    state = motion.state;
  }
  return { state, cost };
}
