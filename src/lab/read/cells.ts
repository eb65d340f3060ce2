// The values in a pulse's cells, and the separator that brings out the most of them.
import { FAILED_FORMULA, commonest, splitLine, widthOf, type Separator } from '../../base/input/cells.ts';
import { numberOf } from '../../base/input/text.ts';
import { minBy } from '../../base/numerics/sequence.ts';

/** In order of preference. */
const SEPARATORS: readonly Separator[] = [';', '\t', ' ', ',', '|'];

const MISSING = String.raw`[+-]?(?:nan|n/?a|<na>|null|none|missing)`;
const TRAILING_COMMENT = new RegExp(String.raw`\s(?!${FAILED_FORMULA})#.*`, 'u');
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

export const split = (line: string, separator: Separator): string[] =>
  splitLine(line.includes('#') ? line.replace(TRAILING_COMMENT, '') : line, separator);

/** The separator that makes the most numbers of these lines, the least other text, and rows of one width. */
export function separatorOf(lines: readonly string[]): Separator {
  return minBy(SEPARATORS, (separator) => {
    const rows = lines.map((line) => split(line, separator));
    const width = commonest(rows.map(widthOf));
    const cells = rows.flat().filter((cell) => cell !== '');
    const ragged = rows.filter((row) => widthOf(row) !== width).length;
    return cells.length - 2 * cells.filter(isNumber).length + ragged / 2;
  });
}
