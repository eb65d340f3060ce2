// iψ̇ = Hψ with decay of |1⟩ at the rate γ:
//
//       ⎛ −iγ/2  Δ  0 ⎞
//   H = ⎜   Δ    0  u ⎟       ψ = (x₁, −ix₂, −x₃)
//       ⎝   0    u  0 ⎠
//
// The xᵢ stay real: ẋ₁ = −Δx₂ − γx₁/2, ẋ₂ = Δx₁ − ux₃, ẋ₃ = ux₂.
import { InputError } from '../../base/input/error.ts';
import type { Vector } from '../../base/numerics/vector.ts';

export interface Decay {
  /** The amplitudes at the end. Their squares are the populations that remain. */
  state: Vector;
  /** 1 − |ψ|², computed as γ∫x₁² dt, which does not cancel when γ is small. */
  lost: number;
}

/** The largest ‖H‖h of a Taylor step. Its terms are then negligible before MAX_ORDER. */
const MAX_ANGLE = 0.5;
const MAX_ORDER = 20;
const NEGLIGIBLE = Number.EPSILON / 1000;
/** The largest ∫‖H‖ dt, which bounds the work. */
const MAX_TOTAL_ANGLE = 1e6;

/** ∫₀¹ p(s)² ds for the polynomial p with the first `length` of these coefficients. */
function meanSquare(p: Float64Array, length: number): number {
  let sum = 0;
  for (let i = length - 1; i >= 0; i--) {
    let row = p[i] / (2 * i + 1);
    for (let j = 0; j < i; j++) row += (2 * p[j]) / (i + j + 1);
    sum += p[i] * row;
  }
  return sum;
}

/** The motion under one constant control after another, to rounding, by Taylor steps. */
export function evolveWithDecay(
  initial: Vector,
  { delta, rate }: { delta: number; rate: number },
  controls: ArrayLike<number>,
  durationOf: (step: number) => number,
): Decay {
  const series = new Float64Array(MAX_ORDER + 1); // of x₁, in the time over h
  let [x1, x2, x3] = initial;
  let [lost, totalAngle] = [0, 0];
  for (let step = 0; step < controls.length; step++) {
    const u = controls[step];
    const angle = (Math.sqrt(u * u + delta * delta) + rate / 2) * durationOf(step);
    totalAngle += angle;
    if (totalAngle > MAX_TOTAL_ANGLE) {
      throw new InputError(`the decay is computed only while (√(Δ² + u²) + γ/2) t_f ≤ ${MAX_TOTAL_ANGLE}`);
    }
    const parts = Math.ceil(angle / MAX_ANGLE);
    const h = durationOf(step) / parts;
    for (let part = 0; part < parts; part++) {
      let [a, b, c, order] = [x1, x2, x3, 0];
      series[0] = a;
      while (order < MAX_ORDER && Math.abs(a) + Math.abs(b) + Math.abs(c) > NEGLIGIBLE) {
        const factor = h / ++order;
        series[order] = factor * (-delta * b - (rate / 2) * a);
        const next = factor * (delta * a - u * c);
        c = factor * u * b;
        b = next;
        a = series[order];
        x1 += a;
        x2 += b;
        x3 += c;
      }
      lost += rate * h * meanSquare(series, order + 1);
    }
  }
  return { state: [x1, x2, x3], lost };
}
