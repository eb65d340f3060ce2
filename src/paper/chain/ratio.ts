// In Fuller's problem of order k, successive arcs shrink by the least root α above 1 of
//
//   Σⱼ (−1)ʲ C(2k, j) / (1 + α⁻ʲ) = 0,   j = 0, …, 2k.
//
// In doubles the sum cancels near α = 1 and has false roots, so its sign is taken in whole numbers.

/** α is a whole number of these parts of 1. */
const ONE = 1n << 56n;
/** The search steps α − 1 up from 1/64 by a sixteenth at a time. Up to order 7, no root is nearer to 1 or to the next. */
const FIRST_GAP = ONE / 64n;
const STEPS_IN_GAP = 16n;

function isPositive(order: number, alpha: bigint): boolean {
  const n = BigInt(2 * order);
  let [top, bottom, binomial, above, below] = [0n, 1n, 1n, 1n, 1n]; // αʲ = above/below
  for (let j = 0n; j <= n; j++) {
    [top, bottom] = [top * (above + below) + binomial * above * bottom, bottom * (above + below)];
    [binomial, above, below] = [(-binomial * (n - j)) / (j + 1n), above * alpha, below * ONE];
  }
  return top > 0n;
}

/** For an order of 2 or more. */
export function arcRatio(order: number): number {
  let [low, high] = [ONE + FIRST_GAP, ONE + FIRST_GAP];
  const side = isPositive(order, low);
  while (isPositive(order, high) === side) [low, high] = [high, high + (high - ONE) / STEPS_IN_GAP];
  while (high - low > 1n) {
    const middle = (low + high) / 2n;
    if (isPositive(order, middle) === side) low = middle;
    else high = middle;
  }
  return Number(low) / Number(ONE);
}
