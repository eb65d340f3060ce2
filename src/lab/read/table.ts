// Reads a table of numbers into a series for each column, or for each row if it lies on its side.
import { excerpt, fault, numberOf } from '../../base/input/text.ts';
import { last } from '../../base/sequence.ts';
import { isNumber, looksLikeValue, realOf } from '../../base/table/cells.ts';
import { gridAt, gridOf, headerOf, type Grid } from '../../base/table/grid.ts';
import { checkRow, entriesOf, split, widthOf, type Entry } from '../../base/table/lines.ts';
import { isCalled, mentionsUnit, roleOf } from './names.ts';
import type { ReadOptions } from './options.ts';
import { isSameTime } from './samples.ts';
import { MAX_SERIES, TOO_MANY_SERIES, append, increases, rises, type Found, type Series } from './series.ts';

/** What a spreadsheet writes where a formula failed, such as #N/A: a bad value, though it starts like a comment. */
const FAILED = String.raw`#(?:[¡¿]?[\p{Lu}\p{Lo}][\p{Lu}\p{Lo}_./0]*[!?]?(?=$|[",;\t|]|\s+[-+−.#\d])|#*"?[,;\t|]\s*"?[-+−.]?\d)`;
const COMMENTS = {
  leading: new RegExp(String.raw`^[\s"]*(?!${FAILED})(?:#|%|//)+(?![,;]\p{L})`, 'u'),
  trailing: new RegExp(String.raw`\s(?!${FAILED})#.*`, 'u'),
};

/** qutip-qtrl's save_amps pads each cell to 14 characters, puts tabs between them, and writes no header. */
const QTRL_ROW = /^[^\t]{13}\d(?:\t[^\t]{13}\d)+$/;

/** "0,25" is two cells, unless the file is known to be one column and the first of them cannot be times. */
function isOneColumn({ rows }: Grid, { finalTime }: ReadOptions): boolean {
  const first = rows.findIndex(({ text }) => looksLikeValue(text.replace(/^[\s"]+/, '')));
  const name = first > 0 ? rows[first - 1].text : '';
  const texts = rows.slice(first).map(({ text }) => text.trim());
  if (name.includes(',') || !texts.every(isNumber)) return false;
  const mayBeTimes = finalTime === undefined || increases(texts.map((text) => numberOf(text.split(',')[0])));
  return roleOf(name) === 'control' || !mayBeTimes;
}

/** Spaces would split a title such as "Run 7" too, so tabs come first where only the rows have them. */
const isTabbed = ({ rows, start }: Grid): boolean =>
  rows.every(({ number, text, cells }) =>
    number < (start?.number ?? 0) ? !text.includes('\t') : split(text.trim(), '\t').join() === cells.join(),
  );

/** Whether these words head the columns. A comment such as "# final time" does so only if the rows bear it out. */
function areNames(words: string[], { rows, start }: Grid, controls: readonly string[]): boolean {
  const below = rows.filter(({ number }) => number >= (start?.number ?? 0));
  const valuesIn = (column: number): number[] => below.map(({ cells }) => realOf(cells.at(column) ?? ''));
  const [time, duration] = ['time', 'duration'].map((role) =>
    words.findIndex((word) => roleOf(word) === role),
  );
  if (controls.length > 0 && controls.every((name) => words.some((word) => isCalled(word, name))))
    return true;
  if (time < 0) return duration >= 0 && valuesIn(duration).every((value) => value > 0);
  if (words.some((word) => roleOf(word) === 'control')) return true;
  return words.length === start?.cells.length && rises(valuesIn(time)) && (time === 0 || !rises(valuesIn(0)));
}

/** pandas calls unnamed columns 0, 1, …, after an empty cell above its index if it writes one. */
const isNumbering = (cells: string[]): boolean => cells.every((cell, k) => cell === String(k));

/** A line above the first good row that may be a faulty row: to skip it as a title would lose a step. */
const mayBeRow = ({ text, cells }: Entry, width: number): boolean =>
  isNumber(cells[0]) ||
  (cells.length === width && cells.some(looksLikeValue)) ||
  /^[^\p{L}]*\d[^\p{L}]*$/u.test(text);

function readColumns(file: string, { separator }: Grid, start: Entry, width: number, header?: Entry): Found {
  const names = header?.cells.length === width - 1 ? ['', ...header.cells] : header?.cells;
  const [lines, warnings]: [number[], string[]] = [[], []];
  const columns = Array.from({ length: Math.max(width, widthOf(names ?? [])) }, (_, k): Series => ({
    place: `column ${k + 1}`,
    name: names?.[k],
    values: [],
    lineOf: (row) => lines[row],
  }));
  for (const entry of entriesOf(file, separator, COMMENTS)) {
    const { number, text, cells, kind } = entry;
    // That is how pandas writes NaN in a single column.
    if (width === 1 && text === '""') fault('a cell is missing', number);
    const isRemark = text.startsWith('#') && cells.length < width;
    if (kind !== 'plain' || isRemark || number <= (header?.number ?? 0)) continue;
    if (number >= start.number || lines.length > 0 || mayBeRow(entry, width)) {
      // Spaces cannot show an empty cell, such as the control beside the last of N + 1 times.
      const mayLackControls = separator === ' ' && lines.length > 0 && cells.length === 1;
      checkRow(entry, separator, mayLackControls ? 1 : width, columns.length);
      if (width === 1 && number > last(lines) + 1 && warnings.length === 0)
        warnings.push(`line ${number - 1} is blank or a comment, and is not counted as a step`);
      lines.push(number);
      columns.forEach((column, index) => append(column, cells.at(index) ?? '', number));
    } else if (header)
      warnings.push(`line ${number}, ${excerpt(text)}, is passed over; units are not converted`);
  }
  const series = columns.filter(({ name, values, bad }) => name || bad?.text || values.some(Number.isFinite));
  if (names !== header?.cells && series.length > 2 && !(increases(series[0].values) && !series[0].point))
    fault(`the header has ${width - 1} names, but the rows have ${width} cells`, header?.number);
  return { format: 'table', series, warnings, line: header?.number ?? lines[0] };
}

/** The first of fewer rows than it has numbers. Three columns are that wide by chance, so they must open with times. */
function firstAcross({ rows }: Grid): Entry | undefined {
  const first = rows.findIndex(
    ({ cells }) => isNumber(cells[0]) || cells.slice(1, 4).filter(isNumber).length === 3,
  );
  if (first < 0) return undefined;
  const [{ cells }, count] = [rows[first], rows.length - first];
  const numbers = cells.filter(isNumber).map(numberOf);
  const isSure = numbers.length > 3 || count === 1 || increases(numbers) || !isNumber(cells[0]);
  return numbers.length > Math.max(2, count) && isSure ? rows[first] : undefined;
}

/** As numpy.savetxt(file, (t, u)) writes it: each line is a series, and may open with its name. */
function readAcross({ rows }: Grid, first: Entry): Found {
  const series = rows.slice(rows.indexOf(first)).map(({ number, cells }, k) => {
    const name = looksLikeValue(cells[0]) ? undefined : cells[0];
    const row: Series = { place: `row ${k + 1}`, name, values: [], lineOf: () => number };
    for (const cell of cells.slice(name === undefined ? 0 : 1, widthOf(cells))) append(row, cell, number);
    return row;
  });
  return { format: 'table', series, line: first.number, warnings: [] };
}

/** `controls` are the names that a system gives them. */
export function readTable(file: string, options: ReadOptions, controls: readonly string[]): Found {
  const best = gridOf(file, COMMENTS);
  const separator = isOneColumn(best, options) ? ';' : best.separator === ' ' && isTabbed(best) && '\t';
  const grid = separator ? gridAt(file, separator, COMMENTS) : best;
  const { rows, lines, typical } = grid;
  const start =
    grid.start ?? fault(lines.length > 0 ? 'the file has no rows of real numbers' : 'the file is empty');
  const width = Math.max(...typical.map(({ cells }) => widthOf(cells)));
  const top = headerOf(grid, (words) => areNames(words, grid, controls));
  const isRow = top?.cells.some(looksLikeValue) && !(top.cells[0] === '' && isNumbering(top.cells.slice(1)));
  const header = isRow ? undefined : top;
  const across = header && width <= MAX_SERIES ? undefined : firstAcross(grid);
  if ((across ? rows.length - rows.indexOf(across) : width) > MAX_SERIES)
    fault(TOO_MANY_SERIES, start.number);
  const found = across ? readAcross(grid, across) : readColumns(file, grid, start, width, header);

  const { series, warnings, line = start.number } = found;
  const isUnnamed = series.every(({ name }) => name === undefined);
  const units = isUnnamed && lines.find(({ number, text }) => number < line && mentionsUnit(text));
  if (units) warnings.push(`line ${units.number}: the units in ${excerpt(units.text)} are not converted`);
  const hasFloatsBelow = (across === start || series[0].values[1] === 0) && series.at(-1)?.point;
  if (isUnnamed && isNumbering(start.cells) && (width === 1 || hasFloatsBelow))
    warnings.push(`line ${start.number} is read as data; delete it if it holds pandas' column numbers`);
  const notes = rows[0].number < line ? [`titles above line ${line} are passed over`] : [];

  // Another program may pad its cells as qutip-qtrl does, and a row at the final time shows that it did.
  const times = series[0].values;
  const isPadded = isUnnamed && !across && rows.every(({ text }) => QTRL_ROW.test(text));
  if (!isPadded || times[0] !== 0 || isSameTime(last(times), options.finalTime ?? NaN))
    return { ...found, notes };
  const why = 'only qutip-qtrl is known to pad each cell to 14 characters, and it writes no row for the end';
  return { ...found, format: 'qutip-qtrl table', samples: 'starts', notes: [why] };
}
