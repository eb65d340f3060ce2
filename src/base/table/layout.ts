// Where a table is in someone's file, be it a pulse or a stage's input: its separator, its width and its first row.
import { excerpt, fault } from '../input/text.ts';
import { isMissing, isNumber, looksLikeValue } from './cells.ts';
import { entriesOf, widthOf, type Content, type Entry, type Separator } from './lines.ts';

export interface Layout {
  separator: Separator;
  /** The first lines of the file, and those of them that are likely to be rows. */
  opening: Entry[];
  sample: Entry[];
  /** The commonest number of cells in the sample, less the empty ones at the end. */
  width: number;
  /** The first line that has values wherever most rows have numbers. A table of words has none. */
  start?: Entry;
}

/** In order of preference. */
const SEPARATORS: readonly Separator[] = [',', ';', '\t', '|', ' '];
const SAMPLE_ROWS = 200;
const MAX_OPENING_LINES = 10_000;
export const MAX_LINE_LENGTH = 4000;

export const numbersIn = ({ cells }: Entry): number => cells.filter(isNumber).length;
export const mentionsNumber = ({ text }: Entry): boolean => text.split(/[\s,;|"]+/).some(isNumber);

/** Of two counts that are equally common, the larger. */
function commonest(counts: readonly number[]): number {
  const often = (count: number): number => counts.filter((other) => other === count).length;
  return [...new Set(counts)].sort((a, b) => often(b) - often(a) || b - a)[0];
}

export function layoutOf(file: string, separator: Separator, content: Content): Layout {
  const [opening, plain, numeric]: Entry[][] = [[], [], []];
  for (const entry of entriesOf(file, separator, content, MAX_LINE_LENGTH)) {
    if (entry.kind === 'plain' && plain.push(entry) && mentionsNumber(entry)) numeric.push(entry);
    const found = content === 'text' ? plain : numeric;
    if (opening.push(entry) === MAX_OPENING_LINES || found.length === SAMPLE_ROWS) break;
  }
  // Titles may hold numbers too, but seldom start with one, and never end the file.
  const leading = numeric.filter(({ text }) => looksLikeValue(text.replace(/^[\s,;|"]+/, '')));
  const isRows = (lines: Entry[]): boolean =>
    content === 'text' ? lines.at(-1) === plain.at(-1) : lines.length > 0;
  const sample = [leading, numeric].find(isRows) ?? (content === 'text' ? plain : []);
  const width = commonest(sample.map(({ cells }) => widthOf(cells)));

  const holdsNumbers = (k: number): boolean =>
    2 * sample.filter(({ cells }) => isNumber(cells.at(k) ?? '')).length > sample.length;
  const columns = [...Array(width || 0).keys()].filter(holdsNumbers);
  const start = numeric.find(({ cells }) => {
    const values = columns.map((k) => cells.at(k) ?? '?');
    return (
      values.some(isNumber) &&
      values.every((cell) => isNumber(cell) || (content === 'text' && isMissing(cell)))
    );
  });
  return { separator, opening, sample, width, start };
}

/** The file under each separator. The best gives the most numbers, the least other text, and rows of one width. */
export function layoutsOf(file: string, content: Content): Layout[] {
  const misfitOf = ({ sample, width }: Layout): number =>
    sample.filter(mentionsNumber).reduce((sum, row) => {
      const words = row.cells.filter(Boolean).length - numbersIn(row);
      return sum + words - numbersIn(row) + (widthOf(row.cells) === width ? 0 : 0.5);
    }, 0);
  return SEPARATORS.filter((separator) => ', '.includes(separator) || file.includes(separator))
    .map((separator) => layoutOf(file, separator, content))
    .sort((a, b) => misfitOf(a) - misfitOf(b));
}

/** Refuses a row that has fewer cells than `fewest`, or fills more than `most`. */
export function checkWidth({ number, text, cells }: Entry, fewest: number, most: number): void {
  const row = (count: number): string => `${excerpt(text)} has ${count} where the table has ${most}`;
  if (cells.length < fewest) fault(`a cell is missing: ${row(cells.length)}`, number);
  if (widthOf(cells) <= most) return;
  const advice = most === 1 && isNumber(text) ? '; a single column needs decimal points' : '';
  fault(`there are too many cells: ${row(widthOf(cells))}${advice}`, number);
}

/** Says so if there are titles above this line. */
export const titlesAbove = ({ opening }: Layout, line: number): string[] =>
  opening.some(({ number, kind }) => number < line && kind === 'plain')
    ? [`titles above line ${line} are passed over`]
    : [];
