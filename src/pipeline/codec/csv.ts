// The CSV that stages write: commas, and one header row. Nothing is guessed when it is read back.
import Papa from 'papaparse';
import { isDecimal } from '../../base/input/checks.ts';
import { InputError } from '../../base/input/error.ts';
import { guard, isPlainNumber, unguard, type Cell, type Row } from '../../base/table/table.ts';

export interface Column {
  name: string;
  type: 'number' | 'boolean' | 'string';
}

const READERS: Record<Column['type'], (cell: string) => Cell> = {
  number: Number,
  boolean: (cell) => cell === 'true',
  string: unguard,
};

function typeOf(cells: string[]): Column['type'] {
  if (cells.every((cell) => isDecimal(cell.trim()) && isPlainNumber(cell.trim()))) return 'number';
  return cells.every((cell) => cell === 'true' || cell === 'false') ? 'boolean' : 'string';
}

export function parseCsv(text: string, file: string): { columns: Column[]; rows: Row[] } {
  const { data, errors } = Papa.parse<string[]>(text, { delimiter: ',', skipEmptyLines: true });
  const [header = [], ...lines] = data;
  const uneven = errors.at(0)?.row ?? data.findIndex(({ length }) => length !== header.length);
  if (uneven >= 0) throw new InputError(`${file}: row ${uneven + 1} does not have one cell for each column`);
  const columns = header.map((name, k) => ({
    name: unguard(name),
    type: typeOf(lines.map((cells) => cells[k]).filter(Boolean)),
  }));
  const rows = lines.map((cells) =>
    Object.fromEntries(columns.map(({ name, type }, k) => [name, cells[k] ? READERS[type](cells[k]) : null])),
  );
  return { columns, rows };
}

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
  return `${Papa.unparse([header.map(guard), ...lines], { newline: '\n' })}\n`;
}
