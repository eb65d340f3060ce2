// Which of the lines above a table's numbers is its header.
import { commentOf, widthOf, type Separator } from '../../base/input/cells.ts';
import type { Line } from '../../base/input/text.ts';
import { looksLikeValue, realOf, split } from './cells.ts';
import { roleOf, type Role } from './names.ts';
import { rises } from './series.ts';

const names = (cells: readonly string[], ...roles: Role[]): boolean =>
  cells.some((cell) => roles.some((role) => roleOf(cell) === role));

export interface Header {
  line: number;
  names: string[];
}

/** The ways to split a header. One that was typed by hand need not have the separator of the numbers. */
function splittings(text: string, separator: Separator): string[][] {
  const words = text.match(/[^\s,;"([]+(?:\s*(?:\([^()]*\)|\[[^[\]]*\]))?/g) ?? [];
  const tabbed = text.includes('\t') ? [split(text, '\t').filter(Boolean)] : [];
  return [...(separator === ' ' ? tabbed : [split(text, separator)]), words];
}

/** pandas calls unnamed columns 0, 1, …, and leaves the cell above its index empty. */
function pandasNames(text: string, separator: Separator, width: number): string[] | undefined {
  const cells = split(text, separator);
  if (separator === ' ' && /^(?:\s|"")/.test(text) && cells[0] !== '') cells.unshift('');
  const matches = cells.every((cell, column) => cell === (column === 0 ? '' : String(column - 1)));
  return matches && cells.length === width ? cells : undefined;
}

/** Whether the first rows bear out a name of the time. A comment such as "# final time" is seldom a header. */
function isBorneOut(cells: readonly string[], rows: readonly (readonly string[])[]): boolean {
  const valuesIn = (column: number): number[] => rows.map((row) => realOf(row.at(column) ?? ''));
  return cells.some((cell, column) =>
    roleOf(cell) === 'time'
      ? rises(valuesIn(column)) && (column === 0 || !rises(valuesIn(0)))
      : roleOf(cell) === 'duration' && valuesIn(column).every((value) => value > 0),
  );
}

/** The header among the lines above the first `rows` of numbers, which have `width` cells. */
export function findHeader(
  above: readonly Line[],
  rows: readonly (readonly string[])[],
  separator: Separator,
  width: number,
): Header | undefined {
  const candidates = above.toReversed().flatMap(({ number, text }) => {
    const comment = commentOf(text);
    // A column may be called "#", which is then no comment's mark.
    const whole = /^"?#"?[,;\t]/.test(text) ? text : (comment ?? text);
    return splittings(whole, separator).map((cells, attempt) => ({
      line: number,
      names: cells.slice(0, widthOf(cells)),
      plain: comment === undefined && (attempt === 0 || separator === ' '),
    }));
  });
  // pandas and R may leave out the name of the index. A column of remarks may be mostly empty.
  const fits = (count: number, plain: boolean): boolean =>
    count === width || count === width - 1 || (count > width && plain && separator !== ' ');
  const known = candidates.find(
    ({ names: cells, plain }) => fits(cells.length, plain) && names(cells, 'time') && names(cells, 'control'),
  );
  if (known) return known;

  const last = above.at(-1);
  const numbered = last && pandasNames(last.text, separator, width);
  if (numbered) return { line: last.number, names: numbered };

  const wordy = candidates.filter(({ names: cells, plain }) => plain && !cells.some(looksLikeValue));
  const full = wordy.filter(({ names: cells }) => cells.length === width);
  return (
    full.find(({ names: cells }) => names(cells, 'time', 'duration', 'control')) ??
    full.at(0) ??
    candidates.find(
      ({ names: cells }) =>
        cells.length === width && width > 1 && !cells.some(looksLikeValue) && isBorneOut(cells, rows),
    ) ??
    wordy.find(
      ({ names: cells }) =>
        width === 2 && cells.length === 1 && separator === ' ' && /^u$|^control$/i.test(cells[0]),
    )
  );
}
