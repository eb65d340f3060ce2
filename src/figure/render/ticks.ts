// The numbers on the axes and legends that Vega labels. Its own format stops at 20 decimals, and writes 1e-7.
import { exponentOf, tenTo } from '../../base/format.ts';
import { powerOfTen } from '../../base/numerics/rounding.ts';
import { numberLabel } from '../charts/notation.ts';

type Format = (value: number) => string;

/** Vega asks for a span's format on a linear scale, and for a float's on a logarithmic one. */
export interface Locale {
  formatSpan: (from: number, to: number, count: number, format?: string | null) => Format;
  formatFloat: (format?: string | null) => Format;
}

/** A format that the spec asks for stays. */
export const forPrint = (locale: Locale): Locale => ({
  ...locale,
  formatFloat: (format) => (format ? locale.formatFloat(format) : (value) => numberLabel(value, 12)),
  formatSpan(from, to, count, format) {
    if (!format && from === to) return (value) => numberLabel(value, 12);
    const exponent = exponentOf(Math.max(Math.abs(from), Math.abs(to)));
    if (format || !(exponent < -3 || exponent > 5)) return locale.formatSpan(from, to, count, format ?? 'f');
    const unit = powerOfTen(exponent);
    const mantissa = locale.formatSpan(from / unit, to / unit, count, 'f');
    return (value) => (value === 0 ? '0' : `${mantissa(value / unit)} × ${tenTo(exponent)}`);
  },
});
