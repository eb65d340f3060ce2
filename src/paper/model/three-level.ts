// The three-level system: Ẋ = ω × X on the unit sphere, with ω = (u, 0, Δ) and the cost ∫x₁² dt.
import { stumpff } from '../../base/numerics/stumpff.ts';
import { addScaled, cross, type Vector } from '../../base/numerics/vector.ts';

/** The state |3⟩. */
export const TARGET: Vector = [0, 0, 1];

export interface Motion {
  state: Vector;
  /** ∫x₁² dt on the way. */
  cost: number;
}

/**
 * Rodrigues' formula reads X(t) = X + S(t)Ẋ + V(t)Ẍ, with S = sin(|ω|t)/|ω| and V = (1 − cos(|ω|t))/|ω|².
 * These are S and V at the time h, and the integrals of V, S² and V² up to it, where z = |ω|²h².
 */
export function rodrigues(h: number, z: number): Record<'S' | 'V' | `integral${'V' | 'SS' | 'VV'}`, number> {
  const h2 = h * h;
  const h3 = h2 * h;
  const integralV = h3 * stumpff(3, z);
  const integralSS = 2 * h3 * stumpff(3, 4 * z);
  // Two forms of one integral: the first cancels on a long step, the second on a short one.
  const integralVV =
    z < 4 ? h3 * h2 * (8 * stumpff(5, 4 * z) - 2 * stumpff(5, z)) : (h2 * (2 * integralV - integralSS)) / z;
  return { S: h * stumpff(1, z), V: h2 * stumpff(2, z), integralV, integralSS, integralVV };
}

/** The exact motion under a constant control, backward for a negative duration. */
export function advance(state: Vector, control: number, delta: number, duration: number): Motion {
  const omega: Vector = [control, 0, delta];
  const velocity = cross(omega, state);
  const acceleration = cross(omega, velocity);
  const z = (control * control + delta * delta) * (duration * duration);
  const { S, V, integralV, integralSS, integralVV } = rodrigues(duration, z);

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

/**
 * The final state of `replay` alone, and much faster.
 * X⁺ = X + sin θ (n × X) + (1 − cos θ) n × (n × X), with n = ω/|ω| and θ = |ω|h.
 */
export function finalStateOf(
  initial: Vector,
  delta: number,
  controls: ArrayLike<number>,
  durationOf: (step: number) => number,
): Vector {
  let [x1, x2, x3] = initial;
  for (let step = 0; step < controls.length; step++) {
    const speed = Math.sqrt(controls[step] * controls[step] + delta * delta);
    const n1 = controls[step] / speed;
    const n3 = delta / speed;
    const angle = speed * durationOf(step);
    const across = n3 * x1 - n1 * x3;
    const sine = Math.sin(angle);
    const versine = 1 - Math.cos(angle);
    const turned = sine * x2 + versine * across;
    x1 -= n3 * turned;
    x3 += n1 * turned;
    x2 += sine * across - versine * x2;
  }
  return [x1, x2, x3];
}
