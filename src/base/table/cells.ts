// What a cell of someone's table holds.
import { numberOf } from '../input/text.ts';

const MISSING = String.raw`[+-]?(?:nan|n/?a|<na>|null|none|missing)`;
const VALUE = new RegExp(
  String.raw`^(?:[+\-−(]*[.,]?\d|(?:${MISSING}|[+-]?inf(?:inity)?|err:\d+)$|#[^\s,;]+$)`,
  'i',
);
const NO_VALUE = new RegExp(String.raw`^(?:|\(?${MISSING}(?:\+[\d.e+]+j\)?)?)$`, 'i');

/** "(1+0j)" and "0j" from Python, "1+-0j" from older NumPy, "1+0i" from MATLAB. */
const UNSIGNED = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?`;
const COMPLEX = new RegExp(
  String.raw`^\(?(?:([+-]?${UNSIGNED}) ?[+-] ?)?[+-]?(${UNSIGNED})(?:[ij]|im)\)?$`,
  'i',
);

/** A cell's number, be it written as a complex one, or NaN. */
export function realOf(cell: string): number {
  const value = numberOf(cell);
  const parts = Number.isNaN(value) && COMPLEX.exec(cell);
  return parts && Number(parts[2]) === 0 ? Number(parts.at(1) ?? 0) : value;
}

export const isComplex = (cell: string): boolean => COMPLEX.test(cell);

export const isNumber = (cell: string): boolean => !Number.isNaN(numberOf(cell.trim())) || isComplex(cell);

/** Whether a cell was meant as a value, be it a faulty one. */
export const looksLikeValue = (cell: string): boolean => VALUE.test(cell);

/** Whether a cell says that there is no value. */
export const isMissing = (cell: string): boolean => NO_VALUE.test(cell.trim());
