// How someone's table splits into lines and cells, and which lines hold none.
import { MAX_ROWS, linesOf, type Line } from '../input/text.ts';

/** A space stands for any run of white space. */
export type Separator = ',' | ';' | '\t' | '|' | ' ';

/** Among rows of `numbers`, spaces and a comment after the cells mean nothing. In `text`, every character counts. */
export type Content = 'numbers' | 'text';

export interface Entry extends Line {
  kind: 'plain' | 'comment' | 'blank';
  cells: string[];
}

/**
 * What a spreadsheet writes where a formula failed: a bad value, though it starts like a comment. In any language it
 * is in capitals. Most have a slash or end in ! or ?, and the others are known by name or by the value beside them.
 */
const WORD = String.raw`[¡¿]?[\p{Lu}\p{Lo}][\p{Lu}\p{Lo}_.]*`;
const NEXT_VALUE = String.raw`"?[,;\t|]\s*"?[-+−.]?\d`;
const MARKED = String.raw`${WORD}(?:/[\p{Lu}0][!?]?|[!?])|NV|YOK|HIÁNYZIK|NEDOSTUPNÝ|NENÍ_K_DISPOZICI`;
const FAILED_FORMULA = String.raw`#(?:(?:${MARKED})(?=$|[",;\t|]|\s+(?:$|[-+−.#\d]))|(?:${WORD}|#+)(?=${NEXT_VALUE}))`;

const COMMENT = new RegExp(String.raw`^[\s"]*(?!${FAILED_FORMULA})(?:#|%|//)+`, 'u');
const TRAILING_COMMENT = new RegExp(String.raw`\s(?!${FAILED_FORMULA})#.*`, 'u');

/** The text after a comment's mark, if the line has one. */
export function commentOf(text: string): string | undefined {
  const mark = COMMENT.exec(text);
  return mark ? text.slice(mark[0].length).trim() : undefined;
}

/** A cell without the spaces and quotes around it. */
export const unquote = (cell: string): string => (/^\s*"(.*)"\s*$/.exec(cell)?.[1] ?? cell).trim();

/** The number of cells, less the empty ones at the end. */
export const widthOf = (cells: readonly string[]): number => cells.findLastIndex((cell) => cell !== '') + 1;

/** Enough to see that a table on its side is over the limit, with a name in front. */
const MAX_CELLS = MAX_ROWS + 2;

/**
 * Within quotes a separator or a line end is text, and two quotes stand for one. A library cannot do this: a user's
 * stage is bundled from these sources, in an install that has only our dependencies.
 */
const cellPattern = (separator: Separator): string =>
  String.raw`(?:"([^"]*(?:""[^"]*)*)" *(?=$|[${separator}\r\n])|([^${separator}\r\n]*))`;

const SPACED_CELL = /"([^"]*(?:""[^"]*)*)"(?!\S)|(\S+)/g;
const cellsIn = (text: string, separator: Separator): RegExpMatchArray[] => [
  ...(separator + text).matchAll(
    separator === ' ' ? SPACED_CELL : new RegExp(`[${separator}]${cellPattern(separator)}`, 'g'),
  ),
];

export const hasOpenQuote = (text: string, separator: Separator): boolean =>
  text.includes('"') && separator !== ' ' && cellsIn(text, separator).some((cell) => cell.at(2)?.[0] === '"');

export function split(line: string, separator: Separator, content: Content): string[] {
  const isBare = content === 'numbers';
  const text = isBare && line.includes('#') ? line.replace(TRAILING_COMMENT, '') : line;
  const hasQuotes = text.includes('"');
  if (separator === ' ' && !hasQuotes) return text.trim().split(/\s+/, MAX_CELLS);
  const cells = hasQuotes
    ? cellsIn(text, separator).map((cell) => cell.at(1)?.replaceAll('""', '"') ?? cell[2])
    : text.split(separator, MAX_CELLS);
  return isBare ? cells.map(hasQuotes ? unquote : (cell) => cell.trim()) : cells;
}

/** The names in a header that has spaces between them. A unit in brackets belongs to the word before it. */
export const wordsOf = (text: string): string[] =>
  split(text.replace(/(?<!\S)[^\s"]+ *(?:\([^()"]*\)|\[[^[\]"]*\])(?!\S)/g, '"$&"'), ' ', 'text');

/** The lines of a CSV file, of which one goes on for as long as a quoted cell does. */
function* recordsOf(file: string, separator: Separator): Generator<Line> {
  const cell = cellPattern(separator);
  const record = new RegExp(String.raw`(?!$)(${cell}(?:[${separator}]${cell})*)(?:\r\n?|\n|$)`, 'g');
  let number = 1;
  for (const [, text] of file.matchAll(record)) {
    yield { number, text };
    number += text.split(/\r\n?|\n/).length;
  }
}

/** Each line with its cells. A line of numbers is cut short at `length`. */
export function* entriesOf(
  file: string,
  separator: Separator,
  content: Content,
  length = Infinity,
): Generator<Entry> {
  const isCsv = content === 'text' && separator !== ' ';
  for (const { number, text: line } of content === 'text' ? recordsOf(file, separator) : linesOf(file)) {
    const text = content === 'text' ? line : line.slice(0, length);
    const isNames = content === 'text' && !isCsv && text.startsWith('#');
    const cells = isNames ? wordsOf(text.replace(/^# /, '')) : split(text, separator, content);
    const isBlank = isCsv ? widthOf(cells) === 0 || text.trim() === '' : /^[\s,;|"]*$/.test(text);
    // Text may open with a comment's mark too, as "#ff0000", "% error" and "# of atoms" do.
    const isComment = content === 'text' ? /^\s*#+ (?!of )/.test(text) : COMMENT.test(text);
    // Excel may name the separator in a line of its own.
    const isSkipped = isBlank || (number === 1 && /^"?sep=.?"?$/.test(text));
    yield { number, text, cells, kind: isSkipped ? 'blank' : isComment ? 'comment' : 'plain' };
  }
}
