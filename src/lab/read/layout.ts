// Finds a table's separator, header and first row from its opening lines.
import { commentOf, commonest, isBlank, widthOf, type Separator } from '../../base/input/cells.ts';
import { fault, linesOf, numberOf, type Line } from '../../base/input/text.ts';
import { isNumber, looksLikeValue, separatorOf, split } from './cells.ts';
import { findHeader, type Header } from './header.ts';
import { roleOf } from './names.ts';
import { MAX_SERIES, TOO_MANY_SERIES, increases } from './series.ts';

export interface Layout {
  separator: Separator;
  header?: Header;
  /** The lines before the numbers, the header among them. */
  above: Line[];
  /** The number of cells that each row must have. */
  width: number;
  firstLine: number;
  /** Whether the series lie in the rows, and not in the columns. */
  across?: boolean;
}

const SAMPLE_ROWS = 200;
const MAX_OPENING_LINES = 10_000;
export const MAX_LINE_LENGTH = 4000;

const hasNumber = (text: string): boolean =>
  commentOf(text) === undefined && text.split(/[\s,;|"]+/).some(isNumber);

/** The lines that are not blank, until enough of them hold numbers. A long one is cut short. */
function opening(text: string): Line[] {
  const lines: Line[] = [];
  let rows = 0;
  for (const line of linesOf(text)) {
    if (isBlank(line.text)) continue;
    const start = line.text.slice(0, MAX_LINE_LENGTH);
    lines.push({ number: line.number, text: start });
    if (hasNumber(start)) rows++;
    if (rows === SAMPLE_ROWS || lines.length === MAX_OPENING_LINES) break;
  }
  return lines;
}

/** "0,25" is two cells, unless the file is known to be one column and the first of them cannot be times. */
function isOneColumn(lines: readonly Line[], rows: readonly string[], hasFinalTime: boolean): boolean {
  const above = lines.filter(({ text }) => commentOf(text) === undefined && !hasNumber(text)).at(-1)?.text;
  if (!rows.every((row) => isNumber(row.trim())) || above?.includes(',')) return false;
  if (above !== undefined && roleOf(above) === 'control') return true;
  const firsts = rows.map((row) => numberOf(split(row, ',')[0]));
  return hasFinalTime && firsts.some((first, row) => row > 0 && first <= firsts[row - 1]);
}

/** A line above the first good row that may be a faulty row: to skip it as a title would lose a step. */
function mayBeRow(text: string, cells: readonly string[], width: number): boolean {
  if (isNumber(cells[0]) || (cells.length === width && cells.some(looksLikeValue))) return true;
  return /\d/.test(text) && !/\p{L}/u.test(text.replace(/e/gi, ''));
}

/**
 * The first line of a table that has more numbers in a row than it has rows. One of three columns is that wide by
 * chance, so it must also open with times.
 */
function firstAcross(lines: readonly Line[], separator: Separator): Line | undefined {
  const rows = lines
    .filter(({ text }) => commentOf(text) === undefined)
    .map((line) => ({ line, cells: split(line.text, separator) }));
  const first = rows.findIndex(
    ({ cells }) => isNumber(cells[0]) || cells.slice(1, 4).filter(isNumber).length === 3,
  );
  if (first < 0) return undefined;
  const body = rows.slice(first);
  const numbers = body[0].cells.filter(isNumber).map(numberOf);
  const isWide = numbers.length > Math.max(2, body.length);
  return isWide &&
    (numbers.length > 3 || body.length === 1 || increases(numbers) || !isNumber(body[0].cells[0]))
    ? body[0].line
    : undefined;
}

export function layoutOf(text: string, hasFinalTime: boolean): Layout {
  const lines = opening(text);
  const numeric = lines.filter((line) => hasNumber(line.text)).map((line) => line.text);
  // Titles may hold numbers too, but seldom start with one.
  const leading = numeric.filter((row) => looksLikeValue(row.replace(/^[\s,;|"]+/, '')));
  const sample = leading.length > 0 ? leading : numeric;
  if (sample.length === 0)
    fault(lines.length === 0 ? 'the file is empty' : 'the file has no rows of real numbers');

  const separator = isOneColumn(lines, sample, hasFinalTime) ? ';' : separatorOf(sample);
  const rows = sample.map((row) => split(row, separator));
  const width = commonest(rows.map(widthOf));
  const numbers = commonest(rows.map((cells) => cells.filter(isNumber).length));

  const cellsOf = (line: Line): string[] | undefined =>
    commentOf(line.text) === undefined ? split(line.text, separator) : undefined;
  const firstGood = lines.findIndex((line) => {
    const cells = cellsOf(line) ?? [];
    return hasNumber(line.text) && cells.filter(isNumber).length >= numbers;
  });
  const start = lines[firstGood].number;
  const above = lines.slice(0, firstGood);
  const header = findHeader(above, rows, separator, width);
  const across = header && width <= MAX_SERIES ? undefined : firstAcross(lines, separator);
  if (across) return { separator, above, width, firstLine: across.number, across: true };
  if (width > MAX_SERIES) fault(TOO_MANY_SERIES, start);

  const faulty = above.find((line) => {
    const cells = cellsOf(line);
    return cells && line.number > (header?.line ?? 0) && mayBeRow(line.text, cells, width);
  });
  return { separator, header, above, width, firstLine: faulty?.number ?? start };
}
