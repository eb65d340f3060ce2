// Numbers as a journal prints them.
import { significant } from '../../base/numerics/rounding.ts';

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

export const tenTo = (exponent: number): string =>
  `10${exponent < 0 ? '⁻' : ''}${String(Math.abs(exponent)).replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)])}`;

/** The n of 10ⁿ ≤ |value| < 10ⁿ⁺¹. */
export const exponentOf = (value: number): number => Number(value.toExponential().split('e')[1]);

/** With a true minus sign, and with a power of ten where the number is very small or large. */
export function numberLabel(value: number, digits = 6): string {
  const rounded = significant(value, digits);
  const exponent = exponentOf(rounded);
  const isPlain = exponent >= -3 && exponent < 6;
  const text = isPlain ? String(rounded) : `${rounded.toExponential().split('e')[0]} × ${tenTo(exponent)}`;
  return text.replace(/^1 × /, '').replace('-', '−');
}

export const stateLabel = (state: readonly number[]): string =>
  `(${state.map((x) => numberLabel(x, 3)).join(', ')})`;
