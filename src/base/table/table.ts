// A table as an object for each row. A column is read as numbers or booleans only if no cell would lose its meaning.
import { isDecimal } from '../input/checks.ts';
import { InputError, isInputError } from '../input/error.ts';
import { excerpt, fault, numberOf } from '../input/text.ts';
import { isNumber } from './cells.ts';
import { guessGrid, literalGrid, type Grid } from './grid.ts';
import { checkWidth } from './layout.ts';
import { hasOpenQuote, unquote, widthOf, type Entry } from './lines.ts';
import { checkMarks, noteMark, type Marks } from './marks.ts';

export type Cell = number | string | boolean | null;
export type Row = Record<string, Cell>;

export interface Column {
  name: string;
  type: 'number' | 'boolean' | 'string';
}

export interface Table extends Pick<Grid, 'warnings' | 'notes'> {
  columns: Column[];
  rows: Row[];
}

/** A spreadsheet would run such a text as a formula. An apostrophe prevents that, and is dropped on reading. */
const FORMULA = /^'*[=+\-@\t\r]/;
export const guard = (text: string): string =>
  FORMULA.test(text) && !isDecimal(text.trim()) ? `'${text}` : text;
const unguard = (text: string): string => (text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text);

const WHOLE = /^[+\-−]?(\d+)$/;
const GROUPED = /^[+\-−]?\d{1,3}(?:[\s,.'’]\d{3})+(?:[.,]\d+)?$/;

/** "007" is a label, and so is an id with more digits than a double keeps. `foreign` are the signs that make it text. */
function isPlainNumber(cell: string, foreign: RegExp): boolean {
  const digits = WHOLE.exec(cell)?.[1];
  return (
    !foreign.test(cell) && (digits ? String(Number(digits)) === digits : Number.isFinite(numberOf(cell)))
  );
}

function typeOf(grid: Grid, index: number, name: string, isExact: boolean): Column['type'] {
  // "1d5" is no number outside Fortran.
  const foreign = isExact ? /[d,−]/i : grid.separator === ',' ? /[d,]/i : /d/i;
  const rows = grid.rows.filter(({ cells }) => cells.at(index));
  const textIn = ({ cells }: Entry): string => cells[index].trim();
  const cause = rows.find((row) => !isPlainNumber(textIn(row), foreign));
  if (!cause) return 'number';
  if (rows.every((row) => /^(?:true|false)$/.test(isExact ? row.cells[index] : textIn(row))))
    return 'boolean';
  if (
    !isExact &&
    2 * rows.map(textIn).filter((text) => isNumber(text) || GROUPED.test(text)).length >= rows.length
  ) {
    const why = WHOLE.test(textIn(cause)) ? 'would lose digits as a number' : 'is no plain number';
    grid.warnings.push(
      `line ${cause.number}: the column ${excerpt(name)} is read as text, because ${excerpt(textIn(cause))} ${why}`,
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
function bareNames({ cells, text }: Entry): string[] {
  const bare = cells.map((cell) => (/^\s/.test(cell) ? unquote(cell) : cell.trim()));
  if (/^\s*#\s/.test(text)) bare[0] = bare[0].replace(/^#\s+(?=[^\s#]+(?:\s*[([].*)?$)/, '');
  const isShared = (name: string): boolean => name !== '' && bare.indexOf(name) < bare.lastIndexOf(name);
  return bare.map((name, index) => unguard(isShared(name) ? cells[index] : name));
}

function tableOf(grid: Grid, isExact: boolean): Table {
  const { separator, header, warnings, notes } = grid;
  for (const row of [header, ...grid.rows]) {
    if (hasOpenQuote(row.text, separator)) fault('a quote opens here, and is never closed', row.number);
    checkWidth(row, widthOf(header.cells), header.cells.length);
  }
  const [bare, written] = [bareNames(header), header.cells.map(unguard)];
  const [names, aliases] = isExact ? [written, bare] : [bare, written];
  const fields = names
    .map((name, index) => ({ name, index }))
    .filter(({ name, index }) => isExact || name !== '' || grid.rows.some(({ cells }) => cells.at(index)))
    .map(({ name, index }) => ({ name, index, type: typeOf(grid, index, name, isExact) }));
  const repeated = fields.find(({ name }, k) => fields.findIndex((other) => other.name === name) < k);
  if (repeated) fault(`two columns are called ${excerpt(repeated.name)}`, header.number);

  const marks: Marks = {};
  let respelt: string | undefined;
  const renamed = fields.filter(({ index }) => !names.includes(aliases[index]));
  const rows = grid.rows.map(({ number, cells }) => {
    const row: Row = Object.fromEntries(
      fields.map(({ name, type, index }) => {
        const cell = cells.at(index) ?? '';
        if (type === 'number') noteMark(marks, cell.trim(), number);
        const value = cell === '' ? null : READERS[type](cell);
        if (type !== 'string' && cell && cell !== String(value) && !isDecimal(cell.trim()))
          respelt ??= `${excerpt(cell)} is read as ${String(value)}`;
        return [name, value];
      }),
    );
    // A script may ask for a column by its name as it is written, or by the bare one.
    for (const { name, index } of renamed)
      Object.defineProperty(row, aliases[index], { value: row[name], writable: true });
    return row;
  });
  warnings.push(...checkMarks([marks]));
  if (respelt) notes.push(respelt);
  if (!isExact && (renamed.length > 0 || fields.length < names.length))
    notes.push(`the columns are ${fields.map(({ name }) => excerpt(name)).join(', ')}`);
  return { columns: fields.map(({ name, type }) => ({ name, type })), rows, warnings, notes };
}

/** With `isExact`, as for a file that a stage wrote, nothing is guessed. Throws an InputError that names the file and the line. */
export function parseTable(text: string, file: string, isExact = false): Table {
  const placed = (message: string): string => `${file}:${message.replace(/^line /, '')}`;
  try {
    const grid = isExact ? literalGrid(text) : guessGrid(text);
    const table = grid ? tableOf(grid, isExact) : { columns: [], rows: [], warnings: [], notes: [] };
    return { ...table, warnings: table.warnings.map(placed) };
  } catch (error) {
    throw isInputError(error) ? new InputError(placed(error.message)) : error;
  }
}
