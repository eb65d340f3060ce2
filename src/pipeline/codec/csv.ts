// Tables as CSV with one header row. A column is read as numbers or booleans only if all its cells are.
import { csvFormatRows, csvParseRows } from 'd3-dsv';
import { isDecimal } from '../../input/checks.ts';

export type Cell = number | string | boolean | null;
export type Row = Record<string, Cell>;

export interface Column {
  name: string;
  type: 'number' | 'boolean' | 'string';
}

const isNumber = (cell: string): boolean => isDecimal(cell.trim());

/** A spreadsheet would run such a text as a formula. An apostrophe prevents that, and is dropped on reading. */
const FORMULA = /^'*[=+\-@\t\r]/;
const guard = (text: string): string => (FORMULA.test(text) && !isNumber(text) ? `'${text}` : text);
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
  return `${csvFormatRows([header.map(guard), ...lines])}\n`;
}

function typeOf(cells: string[]): Column['type'] {
  const filled = cells.filter((cell) => cell !== '');
  if (filled.every((cell) => isNumber(cell))) return 'number';
  return filled.every((cell) => cell === 'true' || cell === 'false') ? 'boolean' : 'string';
}

const READERS: Record<Column['type'], (cell: string) => Cell> = {
  number: Number,
  boolean: (cell) => cell === 'true',
  string: unguard,
};

export function parseCsv(text: string, file: string): { columns: Column[]; rows: Row[] } {
  const [header = [], ...rest] = csvParseRows(text);
  const repeated = header.find((name, index) => header.indexOf(name) < index);
  if (repeated !== undefined) throw new Error(`${file}:1: two columns are called "${repeated}"`);
  const lines = rest.filter((cells, index) => {
    if (cells.length === header.length) return true;
    if (cells.join('').trim() === '') return false;
    throw new Error(
      `${file}:${index + 2}: the row has ${cells.length} cells, but the header ${header.length}`,
    );
  });
  const columns = header.map((name, i) => ({
    name: unguard(name),
    type: typeOf(lines.map((cells) => cells[i])),
  }));
  const rows = lines.map((cells) =>
    Object.fromEntries(
      columns.map(({ name, type }, i) => [name, cells[i] === '' ? null : READERS[type](cells[i])]),
    ),
  );
  return { columns, rows };
}
