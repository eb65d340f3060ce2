// Reads a table's rows into a series for each column.
import { commentOf, isBlank, widthOf } from '../../base/input/cells.ts';
import { excerpt, fault, linesOf } from '../../base/input/text.ts';
import { last } from '../../base/numerics/sequence.ts';
import { readAcross } from './across.ts';
import { split } from './cells.ts';
import { MAX_LINE_LENGTH, layoutOf, type Layout } from './layout.ts';
import { mentionsUnit } from './names.ts';
import type { ReadOptions } from './options.ts';
import { isIndex } from './roles.ts';
import { isSameTime } from './samples.ts';
import { append, emptySeries, type Found, type Series } from './series.ts';

/** qutip-qtrl's save_amps pads each cell to 14 characters, puts tabs between them, and writes no header. */
const QTRL_ROW = /^[^\t]{13}\d(?:\t[^\t]{13}\d)+$/;

/** Without an index, pandas heads unnamed columns with a bare 0 and 1. It writes all else with a point, unless whole. */
const mayOpenWithNumbers = (columns: readonly Series[], lines: readonly number[]): boolean =>
  lines.length > 2 &&
  columns.every(
    ({ values, whole, point }, index) =>
      values[0] === index &&
      point?.line !== lines[0] &&
      (columns.length === 1 || (whole === 1 && point?.line === lines[1])),
  );

function refuseWidth(text: string, count: number, width: number, line: number): never {
  const cause = count < width ? 'a cell is missing' : 'there are too many cells';
  const cells = `${count} cell${count === 1 ? '' : 's'}`;
  fault(`${cause}: ${excerpt(text)} has ${cells}, and the table's rows have ${width}`, line);
}

function readColumns(text: string, layout: Layout, { finalTime }: ReadOptions): Found {
  const { separator, header, width, firstLine } = layout;
  const unnamedFirst = header?.names.length === width - 1;
  const names = unnamedFirst ? ['', ...header.names] : header?.names;
  const lines: number[] = [];
  const columns = Array.from({ length: names?.length ?? width }, (_, index) =>
    emptySeries(`column ${index + 1}`, names?.[index], (row) => lines[row]),
  );

  const warnings: string[] = [];
  let firstBlank: number | undefined;
  let isQtrl = !header;
  for (const { number, text: line } of linesOf(text)) {
    if (number <= (header?.line ?? 0) || commentOf(line) !== undefined) continue;
    if (isBlank(line)) {
      // That is how pandas writes NaN in a single column.
      if (width === 1 && line === '""') fault('a cell is missing', number);
      if (lines.length > 0) firstBlank ??= number;
    } else if (number >= firstLine) {
      if (line.length > MAX_LINE_LENGTH) fault(`the line has over ${MAX_LINE_LENGTH} characters`, number);
      const cells = split(line, separator);
      // Spaces cannot show an empty cell, such as the control beside the last of N + 1 times.
      const fewest = separator === ' ' && width === 2 && lines.length > 0 ? 1 : width;
      if (cells.length < fewest) refuseWidth(line, cells.length, width, number);
      if (widthOf(cells) > columns.length) refuseWidth(line, widthOf(cells), width, number);
      lines.push(number);
      columns.forEach((column, index) => append(column, cells.at(index) ?? '', number));
      isQtrl &&= QTRL_ROW.test(line);
    } else if (header && /\p{L}/u.test(line) && warnings.length === 0) {
      warnings.push(
        `line ${number}, ${excerpt(line)}, is passed over as part of the header; units are not converted`,
      );
    }
  }

  const series = columns.filter(({ filled, name }) => filled > 0 || name);
  if (unnamedFirst && series.length > 2 && series[0] === columns[0] && !isIndex(series[0]))
    fault(`the header has ${width - 1} names, but the rows have ${width} cells`, header.line);
  if (!header && mayOpenWithNumbers(series, lines))
    warnings.push(`line ${lines[0]} is read as data; delete it if it holds pandas' column numbers`);
  const found = { series, warnings, line: header?.line ?? firstLine };
  const times = series.at(0)?.values ?? [];
  // Another program may pad its cells alike, and a row at the final time shows that it did.
  if (isQtrl && times[0] === 0 && !isSameTime(last(times), finalTime ?? NaN))
    return { ...found, format: 'qutip-qtrl table', samples: 'starts' };
  return { ...found, format: 'table', gap: (firstBlank ?? Infinity) < last(lines) ? firstBlank : undefined };
}

export function readTable(text: string, options: ReadOptions): Found {
  const layout = layoutOf(text, options.finalTime !== undefined);
  const found = layout.across
    ? readAcross(text, layout.separator, layout.firstLine)
    : readColumns(text, layout, options);
  const units =
    !found.series.some(({ name }) => name) && layout.above.find((line) => mentionsUnit(line.text));
  if (units)
    found.warnings.push(`line ${units.number}: the units in ${excerpt(units.text)} are not converted`);
  return found;
}
