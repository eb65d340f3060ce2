/** Coefficients, from the constant term up. */
export type Polynomial = readonly number[];

/** Two roots closer than this, relative to their size, are a tangency for all that doubles can tell. */
const RESOLUTION = 1e-10;
const NEWTON_STEPS = 60;

export function evaluate(p: Polynomial, t: number): number {
  let sum = 0;
  for (let n = p.length - 1; n >= 0; n--) sum = sum * t + p[n];
  return sum;
}

export function slope(p: Polynomial, t: number): number {
  let sum = 0;
  for (let n = p.length - 1; n >= 1; n--) sum = sum * t + n * p[n];
  return sum;
}

/** A bound on |p″| over [0, t]. */
function curvatureBound(p: Polynomial, t: number): number {
  let sum = 0;
  for (let n = p.length - 1; n >= 2; n--) sum = sum * t + n * (n - 1) * Math.abs(p[n]);
  return sum;
}

/**
 * The first root in (0, end] of a polynomial with p(0) ≠ 0. An interval is halved until the bound on p″ proves that
 * it holds no root or that p is monotone there, so a pair of close roots is not stepped over.
 */
export function firstRoot(p: Polynomial, end: number): number | undefined {
  const sign = Math.sign(p[0]);
  const search = (a: number, atA: number, b: number, atB: number): number | undefined => {
    const width = b - a;
    const bend = curvatureBound(p, b) * width;
    if (Math.min(sign * atA, sign * atB) > (bend * width) / 8) return undefined;
    if (Math.abs(atB - atA) > (bend * width) / 2 || !(width > RESOLUTION * b)) {
      return sign * atB > 0 ? undefined : onlyRoot(p, a, atA, b, atB);
    }
    const middle = a + width / 2;
    const atMiddle = evaluate(p, middle);
    return search(a, atA, middle, atMiddle) ?? search(middle, atMiddle, b, atB);
  };
  return search(0, p[0], end, evaluate(p, end));
}

/** Whether a polynomial, times a sign, stays above −slack from 0 to `length`. */
export function keepsSign(p: Polynomial, sign: number, slack: number, length: number): boolean {
  const lifted = p.map((c, m) => sign * c + (m === 0 ? slack : 0));
  return lifted[0] > 0 && firstRoot(lifted, length) === undefined;
}

/** Newton's method, kept within the bracket by bisection. */
function onlyRoot(p: Polynomial, a: number, atA: number, b: number, atB: number): number {
  let t = a + (b - a) * (atA / (atA - atB));
  for (let step = 0; step < NEWTON_STEPS; step++) {
    const value = evaluate(p, t);
    if (value > 0 === atA > 0) a = t;
    else b = t;
    const next = t - value / slope(p, t);
    if (value === 0 || Math.min(Math.abs(next - t), b - a) <= 2 * Number.EPSILON * t) break;
    t = next > a && next < b ? next : (a + b) / 2;
  }
  return t;
}
