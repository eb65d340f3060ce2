// The CSV that stages write: commas, and one header row.
import { csvFormatRows } from 'd3-dsv';
import { guessGrid } from '../../base/table/grid.ts';
import { guard, parseTable, type Row, type Table } from '../../base/table/table.ts';

export type { Row };

/** Reads such a file exactly as it is written. */
export const parseCsv = (text: string, file: string): Table => parseTable(text, file, true);

/** A comment, or a blank line. */
const LIKE_NO_ROW = /^# (?!of \S)|\n(?:[ \t]*#+ |[ \t]+\n)/;

/** Whether a reader that does not know where this CSV came from, such as another pipeline's, would guess at it. */
function isMisleading(text: string): boolean {
  const grid = /[;\t| ]/.test(text) && guessGrid(text);
  return grid !== false && (grid?.separator !== ',' || grid.header.number > 1 || LIKE_NO_ROW.test(text));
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

  const all = [header.map(guard), ...lines];
  const text = `${csvFormatRows(all)}\n`;
  if (!isMisleading(text)) return text;
  return all.map((cells) => `${cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join()}\n`).join('');
}
