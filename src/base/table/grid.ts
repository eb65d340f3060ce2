// Where the table is in someone's file, be it a pulse or a stage's input. There is one rule.
//
// The separator is the one that gives rows of equal width. The first of those rows is the header, and what lies
// above it is a title. A later row is the header only if all below it are numbers, as in an instrument's export.
import { isMissing, isNumber, looksLikeValue } from './cells.ts';
import { entriesOf, split, widthOf, type Comments, type Entry, type Separator } from './lines.ts';

export interface Grid {
  separator: Separator;
  /** The first lines of the file, without the blank ones, and those of them that are no comments. */
  lines: Entry[];
  rows: Entry[];
  /** The last few rows, which stand for all: a title never ends a file. */
  typical: Entry[];
  /** The columns in which these have numbers, and the first row that has numbers in all of them. */
  numeric: number[];
  start?: Entry;
}

/** In order of preference. Commas and spaces come last, because they also occur within cells. */
const SEPARATORS: readonly Separator[] = ['\t', ';', '|', ',', ' '];
const SAMPLE_ROWS = 500;

const hasNumber = ({ cells }: Entry): boolean => cells.some(isNumber);
const isValue = (cell: string): boolean => isNumber(cell) || isMissing(cell);
export const filledIn = ({ cells }: Entry): number => cells.filter(Boolean).length;

export function gridAt(file: string, separator: Separator, comments: Comments): Grid {
  const [lines, rows]: Entry[][] = [[], []];
  for (const line of entriesOf(file, separator, comments)) {
    if (line.kind !== 'blank') lines.push(line);
    if (line.kind === 'plain' && rows.push(line) === SAMPLE_ROWS) break;
  }
  // The median of three, so that one faulty row does not count.
  const tail = (rows.some(hasNumber) ? rows.filter(hasNumber) : rows).slice(-3);
  const length = tail.map(({ cells }) => cells.length).sort((a, b) => a - b)[tail.length >> 1];
  const typical = tail.filter(({ cells }) => cells.length === length);
  const numeric = [...(typical.at(0)?.cells.keys() ?? [])].filter(
    (k) => 2 * typical.filter(({ cells }) => isNumber(cells[k])).length >= typical.length,
  );
  const start = rows.find(
    ({ cells }) => numeric.length > 0 && numeric.every((k) => isNumber(cells[k] ?? '')),
  );
  return { separator, lines, rows, typical, numeric, start };
}

/** How well a separator serves, the weightiest first: only numbers, many rows of equal width, many numbers. */
function meritsOf({ separator, rows, typical }: Grid): number[] | undefined {
  const length = typical.at(0)?.cells.length ?? 0;
  if (length < 2) return undefined;
  const cells = typical.flatMap((row) => row.cells).filter((cell) => !isMissing(cell));
  const numbers = cells.filter(isNumber).length / (cells.length || 1);
  const upTo = rows.slice(0, rows.indexOf(typical[typical.length - 1]) + 1);
  const equal = upTo.slice(upTo.findLastIndex((row) => row.cells.length !== length) + 1);
  // Any sentence has spaces, so among words they need a header and some numbers to show that they separate.
  const isProse = numbers === 0 || hasNumber(equal[0]) || /\t|[,;|]\s/.test(typical[0].text);
  const isChance = equal.length < Math.min(2, rows.length) || (separator === ' ' && isProse);
  return isChance && numbers <= 0.5 ? undefined : [Number(numbers === 1), equal.length, numbers];
}

/** A single column counts as separated by commas. */
export function gridOf(file: string, comments: Comments): Grid {
  const ranked = SEPARATORS.filter((separator) => separator === ' ' || file.includes(separator))
    .map((separator) => gridAt(file, separator, comments))
    .map((grid) => ({ grid, merits: meritsOf(grid) ?? [] }))
    .filter(({ merits }) => merits.length > 0)
    .sort((a, b) => b.merits.map((merit, k) => merit - a.merits[k]).find(Boolean) ?? 0);
  return ranked.at(0)?.grid ?? gridAt(file, ',', comments);
}

/**
 * Nothing if no line above the numbers names the columns. A caller that `knows` some names settles any doubt, and
 * then no other comment is a header. Such names may be typed with another separator than the rows have.
 */
export function headerOf(grid: Grid, knows?: (names: string[]) => boolean): Entry | undefined {
  const { lines, rows, typical, start } = grid;
  const above = lines.slice(0, start && lines.indexOf(start));
  const width = Math.max(...typical.map(({ cells }) => widthOf(cells)));
  // pandas and R give their index no name.
  const fits = ({ cells }: Entry): boolean => [width, width - 1].includes(widthOf(cells));
  const gapsIn = ({ cells }: Entry): number =>
    typical[0].cells.filter((_, k) => k > 0 && !cells[k] && typical.some((row) => row.cells[k])).length;

  const known = above
    .flatMap((line) => [{ ...line, cells: split(line.cells.join(' ').replace(/[,;]/g, ' '), ' ') }, line])
    .findLast((line) => fits(line) && knows?.(line.cells));
  if (known ?? typical.length === 0) return known;

  // Among words, nothing else shows that a line with one name missing heads the rows right below it.
  const mayLackName = (line: Entry): boolean =>
    !start && filledIn(line) > 1 && rows.some(({ number }) => number === line.number + 1);
  const asWide = above.filter(
    (line) => widthOf(line.cells) <= typical[0].cells.length && gapsIn(line) <= Number(mayLackName(line)),
  );
  const plain = asWide.filter(({ kind }) => kind === 'plain');
  const later = plain.findLast(({ cells }) => !cells.some(looksLikeValue));
  const isExport = start && rows.slice(rows.indexOf(start)).every(({ cells }) => cells.every(isValue));
  // numpy.savetxt writes the header as a comment.
  return (isExport ? later : undefined) ?? plain.at(0) ?? (knows ? undefined : asWide.at(-1));
}
