// The flow of Pontryagin's extremals under a constant control, backward in time.
//
// We carry L = X × P instead of the adjoint P. That drops the part of P along X, which has no effect, and makes the
// switching function a coordinate, Φ = L₁:
//
//     Ẋ = ω × X      L̇ = ω × L + x₁(0, x₃, −x₂)      ω = (u, 0, Δ)      u = sign Φ
//
// Near the target Φ is of order x₂⁴, and its closed form in sines and cosines cancels. Taylor series do not.
import { firstRoot, keepsSign, type Polynomial } from '../../base/numerics/polynomial.ts';
import type { Vector } from '../../base/numerics/vector.ts';
import { fullTurn, frequency } from './circle.ts';

export interface Phase {
  state: Vector;
  /** L = X × P */
  costate: Vector;
}

/** The largest angle that one Taylor step turns through. It takes about 20 terms. */
const STEP_ANGLE = 0.5;
const TRUNCATION = Number.EPSILON / 16;
/**
 * Near a pole, the arc that ends at a switching lasts (1 + α)|x₂| = 5.13|x₂|. A step a little longer than that reaches
 * the switching before it, and needs far fewer terms than a step through STEP_ANGLE.
 */
const STEP_OVER_SIZE = 5.5;

/** In Fuller's scaling x₁/Δ counts as x₂². Near the target, the time to go is of the order of this size. */
export const fullerSize = ([x1, x2]: Vector, delta: number): number =>
  Math.max(Math.abs(x2), Math.sqrt(Math.abs(x1) / delta));

/** The coefficients of x₁, x₂, x₃, L₁, L₂ and L₃. */
type Series = readonly number[][];

/** One series for each order, used again and again: to allocate it takes longer than to fill it. */
const SCRATCH: Series[] = [];
const scratchOf = (order: number): Series =>
  (SCRATCH[order] ??= Array.from({ length: 6 }, () => Array.from({ length: order + 1 }, () => NaN)));

/** The Taylor series of X and L in the backward time −t, good to rounding for a time `step`. The next call overwrites it. */
function expand({ state, costate }: Phase, u: number, delta: number, step: number): Series {
  // L turns at up to twice the frequency of X, and its fourth-order term may be the leading one.
  const angle = 2 * frequency(delta) * Math.abs(step);
  let order = 5;
  for (let term = angle / 5; term > TRUNCATION; term *= angle / order) order++;

  const series = scratchOf(order);
  const [x1, x2, x3, l1, l2, l3] = series;
  for (let axis = 0; axis < 3; axis++) {
    series[axis][0] = state[axis];
    series[axis + 3][0] = costate[axis];
  }
  for (let n = 0; n < order; n++) {
    let x1x2 = 0;
    let x1x3 = 0;
    for (let m = 0; m <= n; m++) {
      x1x2 += x1[m] * x2[n - m];
      x1x3 += x1[m] * x3[n - m];
    }
    const factor = -1 / (n + 1);
    x1[n + 1] = factor * -delta * x2[n];
    x2[n + 1] = factor * (delta * x1[n] - u * x3[n]);
    x3[n + 1] = factor * u * x2[n];
    l1[n + 1] = factor * -delta * l2[n];
    l2[n + 1] = factor * (delta * l1[n] - u * l3[n] + x1x3);
    l3[n + 1] = factor * (u * l2[n] - x1x2);
  }
  return series;
}

/** Horner's rule, on all six series in one loop. */
function phaseAt([x1, x2, x3, l1, l2, l3]: Series, t: number): Phase {
  let [a, b, c, d, e, f] = [0, 0, 0, 0, 0, 0];
  for (let n = x1.length - 1; n >= 0; n--) {
    a = a * t + x1[n];
    b = b * t + x2[n];
    c = c * t + x3[n];
    d = d * t + l1[n];
    e = e * t + l2[n];
    f = f * t + l3[n];
  }
  return { state: [a, b, c], costate: [d, e, f] };
}

/** Where the extremal was `duration` earlier. */
export function flowBack(phase: Phase, control: number, delta: number, duration: number): Phase {
  const steps = Math.ceil((Math.abs(duration) * frequency(delta)) / STEP_ANGLE);
  const step = duration / steps;
  for (let n = 0; n < steps; n++) phase = phaseAt(expand(phase, control, delta, step), step);
  return phase;
}

/** Where the extremal was `duration` earlier, unless uΦ falls to −`slack` anywhere on the way. */
export function flowBackWithSign(
  phase: Phase,
  control: number,
  delta: number,
  duration: number,
  slack: number,
): Phase | undefined {
  const steps = Math.ceil((duration * frequency(delta)) / STEP_ANGLE);
  const step = duration / steps;
  for (let n = 0; n < steps; n++) {
    const series = expand(phase, control, delta, step);
    if (!keepsSign(series[3], control, slack, step)) return undefined;
    phase = phaseAt(series, step);
  }
  return phase;
}

/**
 * Goes back from one zero of Φ to the zero before. There is none to use if the arc makes a full turn first:
 * it would be cheaper without that turn.
 */
export function flowBackToSwitching(
  phase: Phase,
  control: number,
  delta: number,
): { phase: Phase; duration: number } | undefined {
  const longestStep = STEP_ANGLE / frequency(delta);
  for (let elapsed = 0; elapsed < fullTurn(delta);) {
    const step = Math.min(longestStep, STEP_OVER_SIZE * fullerSize(phase.state, delta) || Infinity);
    const series = expand(phase, control, delta, step);
    const phi = elapsed === 0 ? withoutInitialRoot(series[3], control) : series[3];
    const root = control * phi[0] > 0 ? firstRoot(phi, step) : 0;
    if (root !== undefined) return { phase: phaseAt(series, root), duration: elapsed + root };
    phase = phaseAt(series, step);
    elapsed += step;
  }
  return undefined;
}

/** Φ/t, or Φ/t² where Φ̇ is zero too, as it is beside a singular arc. A slope of the wrong sign is a rounded zero. */
const withoutInitialRoot = (phi: Polynomial, control: number): Polynomial =>
  phi.slice(control * phi[1] > 0 ? 1 : 2);
