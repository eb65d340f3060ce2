// One step of the state X, of L and of the cost under a constant control, as Taylor series with a bounded remainder.
//
//     Ẋ = ω × X      L̇ = ω × L + x₁(0, x₃, −x₂)      Ċ = x₁²      ω = (u, 0, Δ)
//
// With the six products xᵢxⱼ as further unknowns, this is a linear system ẏ = Ay of 13 equations.
import { Interval, ONE, TWO, UNIT, ZERO } from '../../base/numerics/interval.ts';

/** A vector of three intervals. */
export type Box = readonly Interval[];

/** A function of τ from 0 to 1, by its coefficients. The first is widened by the remainder. */
export type Series = readonly Interval[];

/** A series ends at a term this small, in the intervals' last place. Rounding alone keeps a term at a few places. */
const LAST_TERM = 64n;

/** The rows of A sum to at most this, in absolute value. */
export const rateOf = (u: Interval, delta: Interval): Interval => TWO.times(delta.plus(u.abs())).plus(ONE);

/** hAy, from u and Δ that have been multiplied by h. */
function slope(y: readonly Interval[], u: Interval, delta: Interval, h: Interval): Interval[] {
  const [x1, x2, x3, l1, l2, l3, x11, x12, x13, x22, x23, x33] = y;
  const [deltaX12, uX23] = [x12.plus(x12).times(delta), x23.plus(x23).times(u)];
  return [
    x2.times(delta).negated(),
    x1.times(delta).minus(x3.times(u)),
    x2.times(u),

    l2.times(delta).negated(),
    l1.times(delta).minus(l3.times(u)).plus(x13.times(h)),
    l2.times(u).minus(x12.times(h)),

    deltaX12.negated(),
    x11.minus(x22).times(delta).minus(x13.times(u)),
    x12.times(u).minus(x23.times(delta)),
    deltaX12.minus(uX23),
    x13.times(delta).plus(x22.minus(x33).times(u)),
    uX23,

    x11.times(h),
  ];
}

/**
 * The motion at the time τh, which is backward for a negative h. The state's series start from `state`.
 * Those of L and the cost are driven by the trajectory through `source`.
 */
export function expand(
  from: { state: Box; costate: Box; source: Box },
  u: Interval,
  delta: Interval,
  h: Interval,
): { state: Series[]; costate: Series[]; cost: Series } {
  const [x1, x2, x3] = from.source;
  const products = [x1.squared(), x1.times(x2), x1.times(x3), x2.squared(), x2.times(x3), x3.squared()];
  const terms = [[...from.state, ...from.costate, ...products, ZERO]];
  const [uh, deltaH] = [u.times(h), delta.times(h)];
  const growth = rateOf(u, delta).times(h).magnitude();

  // Term n is hA/n times the one before. Once ‖hA‖/n ≤ 1/2, all later terms together are at most the last one kept.
  let term = terms[0];
  for (let n = 1n; 2n * growth > n * UNIT || term.some((entry) => entry.magnitude() > LAST_TERM); n++) {
    term = slope(term, uh, deltaH, h).map((entry) => entry.part(n));
    terms.push(term);
  }
  const series = (row: number): Series =>
    terms.map((entries, n) => (n === 0 ? entries[row].widened(LAST_TERM) : entries[row]));
  return { state: [0, 1, 2].map(series), costate: [3, 4, 5].map(series), cost: series(12) };
}

const valueAt = (series: Series, tau: Interval): Interval =>
  series.reduceRight((sum, coefficient) => sum.times(tau).plus(coefficient));

/** The value at τ = 1. */
export const endOf = (series: Series): Interval => series.reduce((sum, coefficient) => sum.plus(coefficient));

/** All values on a part of the step. A polynomial leaves its chord by at most max|f″|·width²/8. */
export function rangesOf(series: Series): (part: Interval) => Interval {
  const bend = series.reduce((sum, term, n) => sum + BigInt(n * (n - 1)) * term.magnitude(), 0n);
  const known = new Map<bigint, Interval>();
  const at = (tau: bigint): Interval => {
    const value = known.get(tau) ?? valueAt(series, new Interval(tau, tau));
    known.set(tau, value);
    return value;
  };
  return ({ lo, hi }) => {
    const sag = new Interval(hi - lo, hi - lo).squared().times(new Interval(bend, bend)).part(8n);
    return at(lo).hull(at(hi)).widened(sag.hi);
  };
}
