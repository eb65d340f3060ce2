// A list of functions on [−1, 1], each as a sum of Chebyshev's polynomials. The coefficients lie by function, then by order.
import { compiler, each, sum } from './compile.ts';

/** Enough terms for exp(i·angle·x), whose coefficients are below 2(angle/2)ⁿ/n!. The derivative needs one more. */
export function termsFor(angle: number, tolerance: number): number {
  let [count, next] = [0, 2];
  while (next > tolerance) next *= angle / 2 / ++count;
  return count + 1;
}

/** The coefficients that interpolate the lists which `sample` gives. */
export function expand(sample: (x: number) => ArrayLike<number>, terms: number): Float64Array {
  const cosine = (order: number, node: number): number =>
    Math.cos((Math.PI * ((order * (2 * node + 1)) % (4 * terms))) / (2 * terms));
  const first = sample(cosine(1, 0));
  const coefficients = new Float64Array(first.length * terms);
  // Only differences from the first sample are summed, so a large constant part leaves no rounding in the rest.
  for (let node = 1; node < terms; node++) {
    const values = sample(cosine(1, node));
    for (let order = 0; order < terms; order++) {
      const weight = ((order === 0 ? 1 : 2) * cosine(order, node)) / terms;
      for (let e = 0; e < first.length; e++)
        coefficients[terms * e + order] += weight * (values[e] - first[e]);
    }
  }
  for (let e = 0; e < first.length; e++) coefficients[terms * e] += first[e];
  return coefficients;
}

export interface Evaluator {
  /** Writes the values at x. */
  values(coefficients: Float64Array, x: number, f: Float64Array): void;
  /** Writes the values at x, and their first and second derivatives. */
  jet(coefficients: Float64Array, x: number, out: Float64Array[]): void;
}

/** Tₙ₊₂ = 2xTₙ₊₁ − Tₙ. Its first derivative is called D, and its second E. */
export const evaluatorOf = compiler((terms: number) => {
  const polynomials = `const T0 = 1, T1 = x, D0 = 0, D1 = 1, E0 = 0, E1 = 0;
    ${each(terms - 2, (n) => `const T${n + 2} = 2 * x * T${n + 1} - T${n};`)}`;
  return `{
    values(a, x, f) {
      ${polynomials}
      for (let e = 0, at = 0; e < f.length; e++, at += ${terms}) f[e] = ${sum(terms, (n) => `a[at + ${n}] * T${n}`)};
    },
    jet(a, x, out) {
      const f = out[0], df = out[1], ddf = out[2];
      ${polynomials}
      ${each(terms - 2, (n) => `const D${n + 2} = 2 * x * D${n + 1} - D${n} + 2 * T${n + 1};`)}
      ${each(terms - 2, (n) => `const E${n + 2} = 2 * x * E${n + 1} - E${n} + 4 * D${n + 1};`)}
      for (let e = 0, at = 0; e < f.length; e++, at += ${terms}) {
        ${each(terms, (n) => `const a${n} = a[at + ${n}];`)}
        f[e] = ${sum(terms, (n) => `a${n} * T${n}`)};
        df[e] = ${sum(terms, (n) => n > 0 && `a${n} * D${n}`)};
        ddf[e] = ${sum(terms, (n) => n > 1 && `a${n} * E${n}`)};
      }
    },
  }`;
}) as (terms: number) => Evaluator;
