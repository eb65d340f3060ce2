// A table on its side, as numpy.savetxt(file, (t, u)) writes it: each line is a series, and may open with its name.
import { fault, numberOf } from '../../base/input/text.ts';
import { isNumber, looksLikeValue } from '../../base/table/cells.ts';
import type { Layout } from '../../base/table/layout.ts';
import { entriesOf, widthOf } from '../../base/table/lines.ts';
import {
  MAX_SERIES,
  TOO_MANY_SERIES,
  append,
  countsUp,
  emptySeries,
  increases,
  type Found,
} from './series.ts';

/**
 * The first line of a table that has more numbers in a row than it has rows. One of three columns is that wide by
 * chance, so it must also open with times.
 */
export function firstAcross({ opening }: Layout): number | undefined {
  const rows = opening.filter(({ kind }) => kind === 'plain');
  const first = rows.findIndex(
    ({ cells }) => isNumber(cells[0]) || cells.slice(1, 4).filter(isNumber).length === 3,
  );
  if (first < 0) return undefined;
  const [{ number, cells }, count] = [rows[first], rows.length - first];
  const numbers = cells.filter(isNumber).map(numberOf);
  const isWide = numbers.length > Math.max(2, count);
  return isWide && (numbers.length > 3 || count === 1 || increases(numbers) || !isNumber(cells[0]))
    ? number
    : undefined;
}

export function readAcross(file: string, { separator }: Layout, firstLine: number): Found {
  const series: Found['series'] = [];
  for (const { number, kind, cells } of entriesOf(file, separator, 'numbers')) {
    if (number < firstLine || kind !== 'plain') continue;
    if (series.length === MAX_SERIES) fault(TOO_MANY_SERIES, number);
    const name = looksLikeValue(cells[0]) ? undefined : cells.shift();
    const row = emptySeries(`row ${series.length + 1}`, name, () => number);
    for (const cell of cells.slice(0, widthOf(cells))) append(row, cell, number);
    series.push(row);
  }
  const [first] = series;
  const mayBeNumbering =
    series.length === 2 &&
    first.whole === first.filled &&
    first.name === undefined &&
    countsUp(first.values) &&
    series[1].point;
  const warnings = mayBeNumbering
    ? ["row 1 is read as the time; delete it if it holds pandas' column numbers"]
    : [];
  return { format: 'table', series, line: firstLine, warnings };
}
