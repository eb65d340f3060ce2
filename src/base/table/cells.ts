// What a cell of someone's table holds.
import { excerpt, fault, numberOf, type Line } from '../input/text.ts';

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

export const isNumber = (cell: string): boolean => !Number.isNaN(numberOf(cell)) || isComplex(cell);

/** Whether a cell was meant as a value, be it a faulty one. */
export const looksLikeValue = (cell: string): boolean => VALUE.test(cell);

/** Whether a cell says that there is no value. */
export const isMissing = (cell: string): boolean => NO_VALUE.test(cell);

/** "1,250" is 1.25 to some writers, and 1250 to others. */
export const mayMarkThousands = (cell: string): boolean => /^[+\-−]?[1-9]\d{0,2},\d{3}$/.test(cell);

/** The first of some numbers that has a point, the first with a comma, and whether any comma must be decimal. */
export interface Marks {
  point?: Line;
  comma?: Line;
  hasDecimalComma?: boolean;
}

export function noteMark(marks: Marks, text: string, number: number): void {
  if (text.includes('.')) marks.point ??= { number, text };
  else if (text.includes(',')) {
    marks.comma ??= { number, text };
    marks.hasDecimalComma ||= !mayMarkThousands(text);
  }
}

/** Refuses columns that mix the two marks. The warning is for commas that may all mark thousands. */
export function checkMarks(columns: readonly Marks[]): string[] {
  const point = columns.find((column) => column.point)?.point;
  const comma = columns.find((column) => column.comma)?.comma;
  if (!comma) return [];
  const cell = excerpt(comma.text);
  if (point) {
    const cause = `${cell} has a comma, but ${excerpt(point.text)} on line ${point.number} has a point`;
    fault(`${cause}; use one decimal mark, and none for thousands`, comma.number);
  }
  if (columns.some(({ hasDecimalComma }) => hasDecimalComma)) return [];
  const reading = `${cell} is read as ${comma.text.replace(',', '.')}`;
  return [`line ${comma.number}: ${reading}; if the comma marks thousands, take it out`];
}
