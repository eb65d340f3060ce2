// How a table's lines split into cells.
import { dsvFormat } from 'd3-dsv';
import { groupBy, minBy } from '../../numerics/sequence.ts';
import { numberOf } from '../../input/text.ts';

/** In order of preference. A space stands for any run of white space. */
const SEPARATORS = [';', '\t', ' ', ',', '|'] as const;
export type Separator = (typeof SEPARATORS)[number];

/** What a spreadsheet writes where a formula failed: a bad value, though it starts like a comment. */
const FAILED_FORMULA = String.raw`#(?:N/A|NV\b|NAME\?|[A-Z/0]+!|#+(?=[,;\t]\s*[-\d]))`;
const COMMENT = new RegExp(String.raw`^[\s"]*(?!${FAILED_FORMULA})(?:#|%|//)+`);
const TRAILING_COMMENT = new RegExp(String.raw`\s(?!${FAILED_FORMULA})#.*`);
const VALUE = new RegExp(
  String.raw`^(?:[+\-−(]*[.,]?\d|[+-]?(?:nan|n/?a|<na>|inf|infinity|null|none)$|${FAILED_FORMULA})`,
  'i',
);

export const isBlank = (text: string): boolean => /^[\s,;|"]*$/.test(text);

/** The text after a comment's mark, if the line is a comment. */
export function commentOf(text: string): string | undefined {
  const mark = COMMENT.exec(text);
  return mark ? text.slice(mark[0].length).trim() : undefined;
}

/** Whether a cell was meant as a value, be it a faulty one. */
export const looksLikeValue = (cell: string): boolean => VALUE.test(cell);

export const isNumber = (cell: string): boolean => !Number.isNaN(numberOf(cell));

const unquote = (cell: string): string =>
  cell
    .trim()
    .replace(/^"(.*)"$/, '$1')
    .trim();

export function split(line: string, separator: Separator): string[] {
  const text = line.includes('#') ? line.replace(TRAILING_COMMENT, '') : line;
  const quoted = text.includes('"');
  if (separator === ' ')
    return quoted ? (text.match(/"[^"]*"|\S+/g) ?? []).map(unquote) : text.trim().split(/\s+/);
  if (quoted) return dsvFormat(separator).parseRows(text)[0].map(unquote);
  return text.split(separator).map((cell) => cell.trim());
}

/** The number of cells, less the empty ones at the end. */
export const widthOf = (cells: readonly string[]): number => cells.findLastIndex((cell) => cell !== '') + 1;

/** The commonest of some counts; of two that are equally common, the larger. */
export function commonest(counts: readonly number[]): number {
  const groups = [...groupBy(counts, (count) => count)].sort(([a], [b]) => b - a);
  return minBy(groups, ([, group]) => -group.length)[0];
}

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
