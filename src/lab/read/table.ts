// Reads a table of numbers into a series for each column.
import { excerpt, fault, numberOf } from '../../base/input/text.ts';
import { last } from '../../base/sequence.ts';
import { isNumber, looksLikeValue } from '../../base/table/cells.ts';
import {
  MAX_LINE_LENGTH,
  checkWidth,
  layoutOf,
  layoutsOf,
  titlesAbove,
  type Layout,
} from '../../base/table/layout.ts';
import { entriesOf, type Entry } from '../../base/table/lines.ts';
import { firstAcross, readAcross } from './across.ts';
import { findHeader } from './header.ts';
import { mentionsUnit, roleOf } from './names.ts';
import type { ReadOptions } from './options.ts';
import { isIndex } from './roles.ts';
import { isSameTime } from './samples.ts';
import {
  MAX_SERIES,
  TOO_MANY_SERIES,
  append,
  emptySeries,
  increases,
  type Found,
  type Series,
} from './series.ts';

/** qutip-qtrl's save_amps pads each cell to 14 characters, puts tabs between them, and writes no header. */
const QTRL_ROW = /^[^\t]{13}\d(?:\t[^\t]{13}\d)+$/;

/** "0,25" is two cells, unless the file is known to be one column and the first of them cannot be times. */
function isOneColumn({ opening, sample }: Layout, { finalTime }: ReadOptions): boolean {
  const name = opening.findLast((line) => line.kind === 'plain' && !sample.includes(line))?.text;
  if (!sample.every(({ text }) => isNumber(text))) return false;
  if (!sample.some(({ text }) => text.includes(','))) return true;
  const mayBeTimes =
    finalTime === undefined || increases(sample.map(({ text }) => numberOf(text.split(',')[0].trim())));
  return !name?.includes(',') && (roleOf(name) === 'control' || !mayBeTimes);
}

/** A line above the first good row that may be a faulty row: to skip it as a title would lose a step. */
const mayBeRow = ({ text, cells }: Entry, width: number): boolean =>
  isNumber(cells[0]) ||
  (cells.length === width && cells.some(looksLikeValue)) ||
  (/\d/.test(text) && !/\p{L}/u.test(text.replace(/e/gi, '')));

/** Without an index, pandas heads unnamed columns with a bare 0 and 1. It writes all else with a point, unless whole. */
const mayOpenWithNumbers = (columns: readonly Series[], lines: readonly number[]): boolean =>
  lines.length > 2 &&
  columns.every(
    ({ values, whole, point }, index) =>
      values[0] === index &&
      point?.line !== lines[0] &&
      (columns.length === 1 || (whole === 1 && point?.line === lines[1])),
  );

function readColumns(file: string, { separator, width }: Layout, start: number, header?: Entry): Found {
  const unnamedFirst = header?.cells.length === width - 1;
  const names = unnamedFirst ? ['', ...header.cells] : header?.cells;
  const lines: number[] = [];
  const columns = Array.from({ length: names?.length ?? width }, (_, index) =>
    emptySeries(`column ${index + 1}`, names?.[index], (row) => lines[row]),
  );

  const warnings: string[] = [];
  let gap = Infinity;
  let isQtrl = !header;
  for (const entry of entriesOf(file, separator, 'numbers', MAX_LINE_LENGTH + 1)) {
    const { number, text, cells, kind } = entry;
    if (number <= (header?.number ?? 0) || kind === 'comment') continue;
    if (kind === 'blank') {
      // That is how pandas writes NaN in a single column.
      if (width === 1 && text === '""') fault('a cell is missing', number);
      if (lines.length > 0) gap = Math.min(gap, number);
    } else if (number >= start || lines.length > 0 || mayBeRow(entry, width)) {
      if (text.length > MAX_LINE_LENGTH) fault(`the line has over ${MAX_LINE_LENGTH} characters`, number);
      // Spaces cannot show an empty cell, such as the control beside the last of N + 1 times.
      checkWidth(entry, separator === ' ' && width === 2 && lines.length > 0 ? 1 : width, columns.length);
      lines.push(number);
      columns.forEach((column, index) => append(column, cells.at(index) ?? '', number));
      isQtrl &&= QTRL_ROW.test(text);
    } else if (header && /\p{L}/u.test(text) && warnings.length === 0) {
      warnings.push(
        `line ${number}, ${excerpt(text)}, is passed over as part of the header; units are not converted`,
      );
    }
  }

  const series = columns.filter(({ filled, name }) => filled > 0 || name);
  if (unnamedFirst && series.length > 2 && series[0] === columns[0] && !isIndex(series[0]))
    fault(`the header has ${width - 1} names, but the rows have ${width} cells`, header.number);
  if (!header && mayOpenWithNumbers(series, lines))
    warnings.push(`line ${lines[0]} is read as data; delete it if it holds pandas' column numbers`);
  const found = { series, warnings, line: header?.number ?? lines[0], format: 'table' };
  return { ...found, gap: gap < last(lines) ? gap : undefined, samples: isQtrl ? 'starts' : undefined };
}

export function readTable(file: string, options: ReadOptions): Found {
  const [best] = layoutsOf(file, 'numbers');
  if (best.sample.length === 0)
    fault(/[^\s,;|"]/.test(file) ? 'the file has no rows of real numbers' : 'the file is empty');
  const layout = isOneColumn(best, options) ? layoutOf(file, ';', 'numbers') : best;
  const start = (layout.start ?? layout.sample[0]).number;
  const above = layout.opening.filter(({ number, kind }) => number < start && kind !== 'blank');
  const header = findHeader(above, layout);
  const across = header && layout.width <= MAX_SERIES ? undefined : firstAcross(layout);
  if (!across && layout.width > MAX_SERIES) fault(TOO_MANY_SERIES, start);
  const found = across ? readAcross(file, layout, across) : readColumns(file, layout, start, header);

  const { series, warnings, samples, line = start } = found;
  const units = !series.some(({ name }) => name) && above.find(({ text }) => mentionsUnit(text));
  if (units) warnings.push(`line ${units.number}: the units in ${excerpt(units.text)} are not converted`);
  // Another program may pad its cells as qutip-qtrl does, and a row at the final time shows that it did.
  const times = series.at(0)?.values ?? [];
  const isQtrl = samples && times[0] === 0 && !isSameTime(last(times), options.finalTime ?? NaN);
  return {
    ...found,
    notes: titlesAbove(layout, line),
    ...(isQtrl ? { format: 'qutip-qtrl table' } : { samples: undefined }),
  };
}
