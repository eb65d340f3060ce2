// A table as an object for each row. A column is read as numbers or booleans only if no cell would lose its meaning.
import { isDecimal } from '../input/checks.ts';
import { excerpt, fault, numberOf } from '../input/text.ts';
import { checkMarks, isMissing, isNumber, mayMarkThousands, noteMark, type Marks } from './cells.ts';
import { filledIn, gridOf, headerOf, type Grid } from './grid.ts';
import { checkRow, entriesOf, widthOf, type Entry } from './lines.ts';

export type Cell = number | string | boolean | null;
export type Row = Record<string, Cell>;

/** A spreadsheet would run such a text as a formula. An apostrophe prevents that, and is dropped on reading. */
const FORMULA = /^'*[=+\-@\t\r]/;
export const guard = (text: string): string =>
  FORMULA.test(text) && !isDecimal(text.trim()) ? `'${text}` : text;
export const unguard = (text: string): string =>
  text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;

/** "007" is a label, and so is an id with more digits than a double keeps. "1d5" is no number outside Fortran. */
export function isPlainNumber(cell: string): boolean {
  const digits = /^[+\-−]?(\d+)$/.exec(cell)?.[1];
  return digits ? String(Number(digits)) === digits : !/d/i.test(cell) && Number.isFinite(numberOf(cell));
}

/** Text may open with a comment's mark too, as "#ff0000", "% error" and "# of atoms" do. */
const COMMENTS = { leading: /^\s*#+(?: (?!of )|$)/ };

function readerOf(rows: Entry[], index: number, header: Entry, warnings: string[]): (cell: string) => Cell {
  const cells = rows.map((row) => row.cells.at(index) ?? '');
  const values = cells.filter((cell) => !isMissing(cell));
  if (values.length === 0) return (cell) => (/^(?:nan)?$/i.test(cell) ? null : cell);
  if (values.every((cell) => /^(?:true|false)$/i.test(cell)))
    return (cell) => (isMissing(cell) ? null : cell.toLowerCase() === 'true');

  // Whoever separates cells by commas is likely to mark thousands by them.
  const isGrouped = (cell: string): boolean => mayMarkThousands(cell) && header.text.includes(',');
  const hasDecimalComma = values.some((cell) => cell.includes(',') && !mayMarkThousands(cell));
  const cause = values.find((cell) => !isPlainNumber(cell) || (isGrouped(cell) && !hasDecimalComma));
  if (cause === undefined) return (cell) => (isMissing(cell) ? null : numberOf(cell));
  const numbers = values.filter((cell) => isNumber(cell.replace(/[\s,.'’](?=\d{3})/g, '')));
  const doubt = `the column ${excerpt(header.cells[index])} is read as text, because ${excerpt(cause)}`;
  if (2 * numbers.length >= values.length && !values.every((cell) => /^\d+$/.test(cell)))
    warnings.push(`line ${rows[cells.indexOf(cause)].number}: ${doubt} is no plain number`);
  return (cell) => (cell === '' ? null : unguard(cell));
}

/** Where another reading would make sense too. */
function doubtsOf({ separator, lines, numeric, start }: Grid, header: Entry, below: Entry[]): string[] {
  const { number, cells } = header;
  const isAsWide = (line: Entry): boolean => line.cells.length === cells.length && cells.length > 1;
  const names = numeric.map((k) => cells.at(k) ?? '').filter((name) => !isMissing(name));
  const isRow = names.length > 0 && names.every(isNumber);
  const mayBeHeader = (line: Entry): boolean =>
    line.kind === 'plain' ? !start || filledIn(line) > 1 : !start && isAsWide(line);
  const rival = lines.findLast((line) => line.number < number && mayBeHeader(line));
  const remark = below.find((line) => line.kind === 'comment' && isAsWide(line));
  return [
    isRow && `line ${number}: the header holds a number; if this is a row, name the columns above it`,
    separator === ' ' &&
      numeric.length < cells.length &&
      `line ${number}: spaces separate the cells, though some are words; if this is one column, quote its cells`,
    rival &&
      `line ${number}: this is the header, and line ${rival.number} a title; delete whichever is no header`,
    remark && `line ${remark.number}: this is a comment; if it is a row, put its first cell in quotes`,
  ].filter((doubt) => typeof doubt === 'string');
}

/** Someone's table, however it was saved. Each warning and each InputError names its line. */
export function parseTable(file: string): { rows: Row[]; warnings: string[] } {
  const grid = gridOf(file, COMMENTS);
  const { separator, start = grid.rows.at(0) } = grid;
  if (!start) return { rows: [], warnings: [] };
  // With no header of the rows' width, the line above them is a faulty one, unless it can only be a title.
  const above = grid.rows.findLast(({ number }) => number < start.number);
  const isFaulty = above && (filledIn(above) > 1 || start.cells.every(isNumber));
  const header = headerOf(grid) ?? (isFaulty ? above : start);
  const width = header.cells.length;
  if (!grid.start && separator !== ',' && grid.rows.some(({ number }) => number === header.number - 1))
    fault(
      'this may be a title, or the name of a single column; delete it, or quote the cells',
      header.number - 1,
    );

  const below = [...entriesOf(file, separator, COMMENTS)].filter(({ number }) => number > header.number);
  // That is how pandas writes an empty cell in a single column.
  const isRow = ({ kind, text }: Entry): boolean => kind === 'plain' || (width === 1 && text === '""');
  const entries = below.filter(isRow);
  for (const row of [header, ...entries]) checkRow(row, separator, widthOf(header.cells), width);
  const warnings = doubtsOf(grid, header, below);

  const columns = header.cells
    .map((name, index) => ({ name: unguard(name), index, read: readerOf(entries, index, header, warnings) }))
    .filter(({ name, index }) => name !== '' || entries.some(({ cells }) => cells.at(index)));
  const repeated = columns.find(({ name }, k) => columns.findIndex((other) => other.name === name) < k);
  if (repeated) fault(`two columns are called ${excerpt(repeated.name)}`, header.number);

  const marks: Marks = {};
  const rows = entries.map(({ number, cells }) =>
    Object.fromEntries(
      columns.map(({ name, index, read }) => {
        const value = read(cells.at(index) ?? '');
        if (typeof value === 'number') noteMark(marks, cells[index], number);
        return [name, value];
      }),
    ),
  );
  return { rows, warnings: [...warnings, ...checkMarks([marks])] };
}
