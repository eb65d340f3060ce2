// Numbers as text, for a terminal, a figure or LaTeX.
import { significant } from './numerics/rounding.ts';

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

export const tenTo = (exponent: number): string =>
  `10${exponent < 0 ? '⁻' : ''}${String(Math.abs(exponent)).replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)])}`;

/** The n of 10ⁿ ≤ |value| < 10ⁿ⁺¹. */
export const exponentOf = (value: number): number => Number(value.toExponential().split('e')[1]);

/** How each notation writes a power of ten, and the least exponent of a large number that gets one. */
const NOTATIONS = {
  code: { large: 21, power: (mantissa, exponent) => `${mantissa}e${exponent < 0 ? '' : '+'}${exponent}` },
  print: {
    large: 6,
    power: (mantissa, exponent) => `${mantissa === '1' ? '' : `${mantissa} × `}${tenTo(exponent)}`,
  },
  latex: { large: 6, power: (mantissa, exponent) => `${mantissa}\\times10^{${exponent}}` },
} satisfies Record<string, { large: number; power: (mantissa: string, exponent: number) => string }>;

const LEAST_PLAIN_EXPONENT = -3;

export interface NumberStyle {
  /** 1.5e-7, which is the default; 1.5 × 10⁻⁷, with a true minus sign; or 1.5\times10^{-7}. */
  notation?: keyof typeof NOTATIONS;
  /** Whether trailing zeros stay, as they should in a result, where they are significant. */
  keepsZeros?: boolean;
}

/** Rounded to significant digits, with a power of ten where the number is very small or large. */
export function formatNumber(
  value: number,
  digits: number,
  { notation = 'code', keepsZeros }: NumberStyle = {},
): string {
  const rounded = significant(value, digits);
  const exponent = exponentOf(rounded);
  const { large, power } = NOTATIONS[notation];
  const plain = keepsZeros ? rounded.toPrecision(digits) : String(rounded);
  const [mantissa] = rounded.toExponential(keepsZeros ? digits - 1 : undefined).split('e');
  const text = exponent < LEAST_PLAIN_EXPONENT || exponent >= large ? power(mantissa, exponent) : plain;
  return notation === 'print' ? text.replace('-', '−') : text;
}
