// Exact rational numbers: how decimals enter interval arithmetic, and how they leave it.

/** The denominator is positive. */
export type Fraction = readonly [numerator: bigint, denominator: bigint];

export const tenTo = (exponent: number): Fraction =>
  exponent >= 0 ? [BigInt(`1${'0'.repeat(exponent)}`), 1n] : [1n, tenTo(-exponent)[0]];

export const product = ([a, b]: Fraction, [c, d]: Fraction): Fraction => [a * c, b * d];

/** The divisor must be positive. */
export const quotient = ([a, b]: Fraction, [c, d]: Fraction): Fraction => [a * d, b * c];

/** The decimal that a finite number prints as: 1/10 for 0.1, not the binary number nearest to it. */
export function decimalOf(value: number): Fraction {
  const [mantissa, exponent = '0'] = String(value).split('e');
  const [whole, decimals = ''] = mantissa.split('.');
  return product([BigInt(whole + decimals), 1n], tenTo(Number(exponent) - decimals.length));
}

/** BigInt's own division rounds toward zero. */
export const floor = ([a, b]: Fraction): bigint => (a >= 0n ? a : a - b + 1n) / b;

export const ceiling = ([a, b]: Fraction): bigint => -floor([-a, b]);
