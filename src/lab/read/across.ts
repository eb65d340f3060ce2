// A table on its side, as numpy.savetxt(file, (t, u)) writes it: each line is a series, and may open with its name.
import { commentOf, isBlank, widthOf, type Separator } from '../../base/input/cells.ts';
import { fault, linesOf } from '../../base/input/text.ts';
import { looksLikeValue, split } from './cells.ts';
import {
  MAX_SERIES,
  TOO_MANY_SERIES,
  append,
  countsUp,
  emptySeries,
  type Found,
  type Series,
} from './series.ts';

export function readAcross(text: string, separator: Separator, firstLine: number): Found {
  const series: Series[] = [];
  for (const { number, text: line } of linesOf(text)) {
    if (number < firstLine || isBlank(line) || commentOf(line) !== undefined) continue;
    if (series.length === MAX_SERIES) fault(TOO_MANY_SERIES, number);
    const cells = split(line, separator);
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
