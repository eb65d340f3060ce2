// How a line of someone's table splits into cells, and which lines hold none.
import { MAX_ROWS } from './text.ts';

/** A space stands for any run of white space. */
export type Separator = ',' | ';' | '\t' | '|' | ' ';

/**
 * What a spreadsheet writes where a formula failed: a bad value, though it starts like a comment. In any language it
 * is in capitals. Most have a slash or end in ! or ?, and the others are known by name or by the value beside them.
 */
const WORD = String.raw`[¡¿]?[\p{Lu}\p{Lo}][\p{Lu}\p{Lo}_.]*`;
const NEXT_VALUE = String.raw`"?[,;\t|]\s*"?[-+−.]?\d`;
const MARKED = String.raw`${WORD}(?:/[\p{Lu}0][!?]?|[!?])|NV|YOK|HIÁNYZIK|NEDOSTUPNÝ|NENÍ_K_DISPOZICI`;
export const FAILED_FORMULA = String.raw`#(?:(?:${MARKED})(?=$|[",;\t|]|\s+(?:$|[-+−.#\d]))|(?:${WORD}|#+)(?=${NEXT_VALUE}))`;

const COMMENT = new RegExp(String.raw`^[\s"]*(?!${FAILED_FORMULA})(?:#|%|//)+`, 'u');

export const isBlank = (text: string): boolean => /^[\s,;|"]*$/.test(text);

/** The text after a comment's mark, if the line is a comment. */
export function commentOf(text: string): string | undefined {
  const mark = COMMENT.exec(text);
  return mark ? text.slice(mark[0].length).trim() : undefined;
}

/** A cell without the spaces and quotes around it. */
export const unquote = (cell: string): string =>
  cell
    .trim()
    .replace(/^"(.*)"$/, '$1')
    .trim();

/** Enough to see that a table on its side is over the limit, with a name in front. */
const MAX_CELLS = MAX_ROWS + 2;

/**
 * Within quotes a separator is text, and two quotes stand for one. A library cannot do this: a user's stage is bundled
 * from these sources, in an install that has only our dependencies.
 */
function splitQuoted(text: string, separator: Separator): string[] {
  const cell = new RegExp(
    `[${separator}](?:"([^"]*(?:""[^"]*)*)"(?=$|[${separator}])|([^${separator}]*))`,
    'g',
  );
  return Array.from(
    (separator + text).matchAll(cell),
    (match) => match.at(1)?.replaceAll('""', '"') ?? match[2],
  );
}

export function splitLine(text: string, separator: Separator): string[] {
  const quoted = text.includes('"');
  if (separator === ' ')
    return quoted ? (text.match(/"[^"]*"|\S+/g) ?? []).map(unquote) : text.trim().split(/\s+/, MAX_CELLS);
  if (quoted) return splitQuoted(text, separator).map(unquote);
  return text.split(separator, MAX_CELLS).map((cell) => cell.trim());
}

/** The number of cells, less the empty ones at the end. */
export const widthOf = (cells: readonly string[]): number => cells.findLastIndex((cell) => cell !== '') + 1;

/** The commonest of some counts; of two that are equally common, the larger. */
export function commonest(counts: readonly number[]): number {
  const often = (count: number): number => counts.filter((other) => other === count).length;
  return [...new Set(counts)].sort((a, b) => often(b) - often(a) || b - a)[0];
}
