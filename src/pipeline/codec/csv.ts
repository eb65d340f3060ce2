// Tables as CSV with one header row. A column is read as numbers or booleans only if no cell would lose its meaning.
import { csvFormatRows } from 'd3-dsv';
import { unquote } from '../../base/input/cells.ts';
import { isDecimal } from '../../base/input/checks.ts';
import { InputError, isInputError } from '../../base/input/error.ts';
import { checkMarks, noteMark, type Marks } from '../../base/input/marks.ts';
import { excerpt, fault, numberOf } from '../../base/input/text.ts';
import {
  filledIn,
  isMisleading,
  isNumeric,
  opensLikeComment,
  readGrid,
  type Entry,
  type Grid,
} from './grid.ts';

export type Cell = number | string | boolean | null;
export type Row = Record<string, Cell>;

export interface Column {
  name: string;
  type: 'number' | 'boolean' | 'string';
}

export interface Table {
  columns: Column[];
  rows: Row[];
  /** Where the file may have meant something else. */
  warnings: string[];
}

/** A spreadsheet would run such a text as a formula. An apostrophe prevents that, and is dropped on reading. */
const FORMULA = /^'*[=+\-@\t\r]/;
const guard = (text: string): string => (FORMULA.test(text) && !isDecimal(text.trim()) ? `'${text}` : text);
const unguard = (text: string): string => (text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text);

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** `rows` is plain data. `emptyHeader` serves a table without rows. */
export function formatCsv(rows: unknown, name: string, emptyHeader: string[]): string {
  if (!Array.isArray(rows) || !rows.every((row) => isObject(row) && !Array.isArray(row))) {
    throw new Error(`${name} goes into a CSV file, so it must be an array of rows such as { x: 1, y: 2 }`);
  }
  const table = rows as Row[];
  const header = table.length > 0 ? [...new Set(table.flatMap((row) => Object.keys(row)))] : emptyHeader;
  const lines = table.map((row, index) =>
    header.map((column) => {
      const cell = Object.hasOwn(row, column) ? row[column] : null;
      if (isObject(cell)) throw new Error(`${name}[${index}].${column} is a list or an object, not a cell`);
      return typeof cell === 'string' ? guard(cell) : String(cell ?? '');
    }),
  );
  const blank = lines.findIndex((cells) => cells.every((cell) => cell === ''));
  if (blank >= 0) throw new Error(`${name}[${blank}] has no value, and would be a blank line`);

  const all = [header.map(guard), ...lines];
  const text = `${csvFormatRows(all)}\n`;
  if (!isMisleading(text)) return text;
  return all.map((cells) => `${cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join()}\n`).join('');
}

const WHOLE = /^[+\-−]?(\d+)$/;

/** "007" is a label, and so is an id with more digits than a double keeps. "1d5" is no number outside Fortran. */
function isNumber(cell: string, mayHaveComma: boolean): boolean {
  const digits = WHOLE.exec(cell)?.[1];
  if (digits) return String(Number(digits)) === digits;
  return Number.isFinite(numberOf(cell)) && !(mayHaveComma ? /d/i : /[d,]/i).test(cell);
}

const GROUPED = /^[+\-−]?\d{1,3}(?:[\s,.'’]\d{3})+(?:[.,]\d+)?$/;

function typeOf({ rows, separator }: Grid, index: number, name: string, warnings: string[]): Column['type'] {
  const isOther = (text: string): boolean => !isNumber(text.trim(), separator !== ',');
  if (!rows.some(({ cells }) => cells.at(index) && isOther(cells[index]))) return 'number';
  const filled = rows.flatMap(({ line, cells }) =>
    cells.at(index) ? { line, text: cells[index].trim() } : [],
  );
  if (filled.every(({ text }) => text === 'true' || text === 'false')) return 'boolean';

  const cause = filled.find(({ text }) => isOther(text) && !WHOLE.test(text));
  const numeric = filled.filter(({ text }) => isNumeric(text) || GROUPED.test(text));
  if (cause && 2 * numeric.length >= filled.length) {
    warnings.push(
      `line ${cause.line}: the column ${excerpt(name)} is read as text, because ${excerpt(cause.text)} is no plain number`,
    );
  }
  return 'string';
}

const READERS: Record<Column['type'], (cell: string) => Cell> = {
  number: (cell) => numberOf(cell.trim()),
  boolean: (cell) => cell.trim() === 'true',
  string: unguard,
};

/** Without spaces around them, or the "# " that numpy.savetxt puts first. That of "# of atoms" or "#id" stays. */
function namesIn({ cells, text }: Entry): string[] {
  const bare = cells.map((cell) => (/^\s/.test(cell) ? unquote(cell) : cell.trim()));
  if (/^\s*#\s/.test(text)) bare[0] = bare[0].replace(/^#\s+(?=[^\s#]+(?:\s*[([].*)?$)/, '');
  const isShared = (name: string): boolean => name !== '' && bare.indexOf(name) < bare.lastIndexOf(name);
  return bare.map((name, index) => unguard(isShared(name) ? cells[index] : name));
}

function tableOf(grid: Grid): Table {
  const { header, titles } = grid;
  const warnings: string[] = [];
  if (header.cells.every(isNumeric))
    warnings.push(`line ${header.line}: these numbers are taken as the header; name the columns above them`);
  if (titles.some((title) => filledIn(title) >= filledIn(header)))
    warnings.push(`line ${header.line}: this is taken as the header, and the rows above it are passed over`);

  const remark = grid.rows.find(({ text }) => opensLikeComment(text));
  if (remark)
    warnings.push(
      `line ${remark.line}: this opens like a comment, but is read as a row; delete it, or quote its first cell`,
    );

  const fields = namesIn(header)
    .map((name, index) => ({ index, name, written: unguard(header.cells[index]) }))
    .filter(({ name, index }) => name !== '' || grid.rows.some(({ cells }) => cells.at(index)))
    .map((field) => ({ ...field, type: typeOf(grid, field.index, field.name, warnings) }));
  const repeated = fields.find(({ name }, k) => fields.findIndex((other) => other.name === name) < k);
  if (repeated) fault(`two columns are called ${excerpt(repeated.name)}`, header.line);

  const marks: Marks = {};
  const aliases = fields.filter(({ name, written }) => name !== written);
  const rows = grid.rows.map(({ line, cells }) => {
    const row: Row = Object.fromEntries(
      fields.map(({ name, type, index }) => {
        const cell = cells.at(index) ?? '';
        if (type === 'number') noteMark(marks, cell.trim(), line);
        return [name, cell === '' ? null : READERS[type](cell)];
      }),
    );
    // A script may also ask for a column by its name as it is written.
    for (const { name, written } of aliases)
      Object.defineProperty(row, written, { value: row[name], writable: true });
    return row;
  });
  warnings.push(...checkMarks([marks]));
  return { columns: fields.map(({ name, type }) => ({ name, type })), rows, warnings };
}

/** Throws an InputError that names the file and the line. */
export function parseCsv(text: string, file: string): Table {
  const placed = (message: string): string => `${file}:${message.replace(/^line /, '')}`;
  try {
    const grid = readGrid(text);
    const table = grid ? tableOf(grid) : { columns: [], rows: [], warnings: [] };
    return { ...table, warnings: table.warnings.map(placed) };
  } catch (error) {
    throw isInputError(error) ? new InputError(placed(error.message)) : error;
  }
}
