// Complex arithmetic from + − × ÷ and √ alone, which give the same bits on every machine.

export type Complex = readonly [re: number, im: number];

export const plus = ([a, b]: Complex, [c, d]: Complex): Complex => [a + c, b + d];

export const negated = ([re, im]: Complex): Complex => [-re, -im];

export const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];

/** Smith's method, which squares nothing. For a real divisor it is the ordinary division. */
export function over([a, b]: Complex, [c, d]: Complex): Complex {
  if (Math.abs(d) > Math.abs(c)) return over([b, -a], [d, -c]);
  const slope = d / c;
  const scale = c + d * slope;
  return [(a + b * slope) / scale, (b - a * slope) / scale];
}

/** The principal root, so √−1 is i. */
export function squareRoot([re, im]: Complex): Complex {
  if (im === 0) return re < 0 ? [0, Math.sqrt(-re)] : [Math.sqrt(re), 0];
  const size = Math.max(Math.abs(re), Math.abs(im));
  const modulus = size * Math.sqrt((re / size) * (re / size) + (im / size) * (im / size));
  const larger = Math.sqrt((modulus + Math.abs(re)) / 2);
  const smaller = im / (2 * larger);
  return re >= 0 ? [larger, smaller] : [Math.abs(smaller), Math.sign(im) * larger];
}

/** The principal power. Each binary digit of the exponent stands for a repeated square, or a repeated root. */
export function power(base: Complex, exponent: number): Complex {
  if (exponent < 0) return over([1, 0], power(base, -exponent));
  let result: Complex = [1, 0];
  for (let rest = Math.floor(exponent), square = base; rest > 0; rest = Math.floor(rest / 2)) {
    if (rest % 2 === 1) result = times(result, square);
    square = times(square, square);
  }
  for (let rest = exponent % 1, root = base; rest > 0; rest = (2 * rest) % 1) {
    root = squareRoot(root);
    if (rest >= 0.5) result = times(result, root);
  }
  return result;
}

export const modulus = ([re, im]: Complex): number => Math.sqrt(re * re + im * im);
