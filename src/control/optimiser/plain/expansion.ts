// A list of functions on [−1, 1], each as a sum of Chebyshev's polynomials. They come in groups of four, which the
// processor can hold while it runs through the list. The coefficients lie by group, then by function, then by order.

const GROUP = 4;

/** Enough whole groups for exp(i·angle·x), whose coefficients are below 2(angle/2)ⁿ/n!. */
export function termsFor(angle: number, tolerance: number): number {
  let [count, next] = [0, 2];
  while (next > tolerance) next *= angle / 2 / ++count;
  return GROUP * Math.ceil(count / GROUP);
}

/** The coefficients that interpolate the lists which `sample` gives. With 0 terms, they are constant. */
export function expand(sample: (x: number) => ArrayLike<number>, terms: number): Float64Array {
  const cosine = (order: number, node: number): number =>
    Math.cos((Math.PI * ((order * (2 * node + 1)) % (4 * terms))) / (2 * terms));
  const first = sample(terms > 0 ? cosine(1, 0) : 0);
  const count = first.length;
  const coefficients = new Float64Array(count * Math.max(terms, GROUP));
  // Only differences from the first sample are summed, so a large constant part leaves no rounding in the rest.
  for (let node = 1; node < terms; node++) {
    const values = sample(cosine(1, node));
    for (let order = 0; order < terms; order++) {
      const weight = ((order === 0 ? 1 : 2) * cosine(order, node)) / terms;
      const at = (order - (order % GROUP)) * count + (order % GROUP);
      for (let e = 0; e < count; e++) coefficients[at + GROUP * e] += weight * (values[e] - first[e]);
    }
  }
  for (let e = 0; e < count; e++) coefficients[GROUP * e] += first[e];
  return coefficients;
}

/** Writes the values at x of `count` functions. It steps Tₙ = 2xTₙ₋₁ − Tₙ₋₂ from T₋₂ and T₋₁. */
// prettier-ignore
export function evaluate(a: Float64Array, count: number, x: number, out: Float64Array): void {
  const y = 2 * x;
  let T2 = y * x - 1, T3 = x;
  for (let at = 0; at < a.length; ) {
    const T0 = y * T3 - T2, T1 = y * T0 - T3;
    T2 = y * T1 - T0; T3 = y * T2 - T1;
    const isFirst = at === 0;
    for (let e = 0; e < count; e++, at += GROUP) {
      const sum = a[at] * T0 + a[at + 1] * T1 + a[at + 2] * T2 + a[at + 3] * T3;
      out[e] = isFirst ? sum : out[e] + sum;
    }
  }
}

/** Writes the values at x, and their first and second derivatives. */
// prettier-ignore
export function differentiate(a: Float64Array, count: number, x: number, out: Float64Array[]): void {
  const f = out[0], df = out[1], ddf = out[2];
  const y = 2 * x;
  let T2 = y * x - 1, T3 = y * T2 - x, D2 = 4 * x, D3 = 12 * x * x - 3, E2 = 4, E3 = 24 * x;
  let at = 0;
  for (let e = 0; e < count; e++, at += GROUP) {
    const a1 = a[at + 1], a2 = a[at + 2], a3 = a[at + 3];
    f[e] = a[at] + a1 * x + a2 * T2 + a3 * T3;
    df[e] = a1 + a2 * D2 + a3 * D3;
    ddf[e] = a2 * E2 + a3 * E3;
  }
  while (at < a.length) {
    const T0 = y * T3 - T2, D0 = y * D3 - D2 + 2 * T3, E0 = y * E3 - E2 + 4 * D3;
    const T1 = y * T0 - T3, D1 = y * D0 - D3 + 2 * T0, E1 = y * E0 - E3 + 4 * D0;
    T2 = y * T1 - T0; D2 = y * D1 - D0 + 2 * T1; E2 = y * E1 - E0 + 4 * D1;
    T3 = y * T2 - T1; D3 = y * D2 - D1 + 2 * T2; E3 = y * E2 - E1 + 4 * D2;
    for (let e = 0; e < count; e++, at += GROUP) {
      const a0 = a[at], a1 = a[at + 1], a2 = a[at + 2], a3 = a[at + 3];
      f[e] += a0 * T0 + a1 * T1 + a2 * T2 + a3 * T3;
      df[e] += a0 * D0 + a1 * D1 + a2 * D2 + a3 * D3;
      ddf[e] += a0 * E0 + a1 * E1 + a2 * E2 + a3 * E3;
    }
  }
}
