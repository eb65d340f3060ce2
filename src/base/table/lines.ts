// How someone's table splits into lines and cells.
import Papa from 'papaparse';
import { MAX_ROWS, excerpt, fault, linesOf, type Line } from '../input/text.ts';
import { isNumber } from './cells.ts';

/** A space stands for any run of white space. */
export type Separator = ',' | ';' | '\t' | '|' | ' ';

export interface Entry extends Line {
  kind: 'plain' | 'comment' | 'blank';
  /** Without the spaces around them, and without a comment's mark. */
  cells: string[];
}

/** What opens a comment's line, and what opens a comment after the cells. */
export interface Comments {
  leading: RegExp;
  trailing?: RegExp;
}

/** The number of cells, less the empty ones at the end. */
export const widthOf = (cells: readonly string[]): number => cells.findLastIndex((cell) => cell !== '') + 1;

/** Enough to see that a table on its side is over the limit, with a name in front. */
const MAX_CELLS = MAX_ROWS + 2;
/** A cell between spaces. A unit in brackets belongs to the name before it. */
const WORD = /"[^"]*"(?!\S)|\p{L}\S* +(?:\([^()]*\)|\[[^[\]]*\])(?!\S)|\S+/gu;

const parse = (text: string, delimiter: Separator): Papa.ParseResult<string[]> =>
  Papa.parse<string[]>(text, { delimiter, newline: '\n' });

export function split(text: string, separator: Separator): string[] {
  const bare = (cell: string): string => cell.trim().replace(/^"([^"]*)"$/, '$1');
  if (separator === ' ') return (text.match(WORD) ?? ['']).map(bare);
  if (text.includes('"')) return parse(text, separator).data[0].map(bare);
  return text.split(separator, MAX_CELLS).map((cell) => cell.trim());
}

const endsInQuotes = (text: string, separator: Separator): boolean =>
  text.includes('"') && separator !== ' ' && parse(text, separator).errors.at(0)?.code === 'MissingQuotes';

/** Each line is parsed by itself, so that the quotes in a comment cannot swallow the rows. A quoted cell may span lines. */
export function* entriesOf(
  file: string,
  separator: Separator,
  { leading, trailing }: Comments,
): Generator<Entry> {
  const lines = linesOf(file);
  for (const { number, text: first } of lines) {
    const isComment = leading.test(first);
    let text = first;
    for (let isOpen = !isComment && endsInQuotes(text, separator); isOpen;) {
      const next = lines.next();
      if (next.done) break;
      text += `\n${next.value.text}`;
      isOpen = !next.value.text.replaceAll('""', '').includes('"');
    }
    const cells = split(text.replace(isComment ? leading : (trailing ?? leading), ''), separator);
    // Excel may name the separator in a line of its own.
    const isBlank = /^[\s,;|"]*$/.test(text) || (number === 1 && /^"?sep=.?"?$/.test(text));
    yield { number, text, cells, kind: isBlank ? 'blank' : isComment ? 'comment' : 'plain' };
  }
}

/** Refuses a row that has fewer cells than `fewest`, or fills more than `most`. */
export function checkRow(
  { number, text, cells }: Entry,
  separator: Separator,
  fewest: number,
  most: number,
): void {
  const row = (count: number): string => `${excerpt(text)} has ${count} where the table has ${most}`;
  if (endsInQuotes(text, separator)) fault('a quote opens here, and is never closed', number);
  if (cells.length < fewest) fault(`a cell is missing: ${row(cells.length)}`, number);
  if (widthOf(cells) <= most) return;
  const advice = most === 1 && isNumber(text) ? '; a single column needs decimal points' : '';
  fault(`there are too many cells: ${row(widthOf(cells))}${advice}`, number);
}
