// Finds the header and the rows of a CSV file as people save it: with any separator, titles, comments and blank rows.
import { dsvFormat } from 'd3-dsv';
import { commentOf, commonest, splitLine, unquote, widthOf, type Separator } from '../../base/input/cells.ts';
import { fault, numberOf } from '../../base/input/text.ts';

export interface Entry {
  line: number;
  /** The text of that line. A quoted cell may run on over more. */
  text: string;
  cells: string[];
}

export interface Grid {
  separator: Separator;
  header: Entry;
  rows: Entry[];
  /** What stands above the header, but for comments. */
  titles: Entry[];
}

/** In order of preference. */
const SEPARATORS: readonly Separator[] = [',', ';', '\t', '|', ' '];
/** The layout is judged on this much of the file. */
const OPENING_LENGTH = 50_000;
const OPENING_LINES = 500;
const LINE_END = /\r\n|\r|\n/;

export const isNumeric = (cell: string): boolean => !Number.isNaN(numberOf(cell.trim()));
export const filledIn = ({ cells }: Entry): number => cells.filter((cell) => cell !== '').length;
const hasNumber = (entry?: Entry): boolean => entry?.cells.some(isNumeric) ?? false;
const isSpaced = ({ cells }: Entry): boolean => cells.slice(1).some((cell) => /^\s/.test(cell));
const isBlank = (entry: Entry): boolean => widthOf(entry.cells) === 0 || entry.text.trim() === '';

/** A header as a comment, whose mark is no cell. A unit in brackets belongs to the word before it. */
const wordsOf = (line: string): string[] =>
  splitLine(line.replace(/^# /, '').replace(/[^\s"]+ +(?:\([^()"]*\)|\[[^[\]"]*\])(?!\S)/g, '"$&"'), ' ');

function entriesOf(text: string, separator: Separator): Entry[] {
  const lines = text.split(LINE_END);
  if (separator === ' ')
    return lines.map((line, k) => ({
      line: k + 1,
      text: line,
      cells: line.startsWith('#') ? wordsOf(line) : splitLine(line, ' '),
    }));
  const hasQuotes = text.includes('"');
  let next = 1;
  return dsvFormat(separator).parseRows(text, (cells) => {
    const line = next++;
    if (hasQuotes) for (const cell of cells) next += cell.split(LINE_END).length - 1;
    return { line, text: lines[line - 1], cells };
  });
}

export const opensLikeComment = (text: string): boolean => /^\s*#+ (?!of )/.test(text);

/** A row may open with a comment's mark too, as "#ff0000", "% error" and "# of atoms" do. */
const isComment = ({ text, cells }: Entry, width: number): boolean =>
  cells.length === width ? opensLikeComment(text) : commentOf(text) !== undefined;

/**
 * The first line that fills as many cells as the rows do, or a line of words that a blank line sets off from what is
 * above. It may leave the name of pandas' index empty. Numbers there are data, and the header is then above them.
 */
function headerOf(opening: readonly Entry[], width: number): Entry | undefined {
  const body = opening.filter((entry) => !isBlank(entry) && !isComment(entry, width));
  const needed = Math.min(width, Math.max(...body.map(filledIn)));
  const isFull = (entry: Entry): boolean => filledIn(entry) + (entry.cells[0] === '' ? 1 : 0) >= needed;
  const setOff = body.find(
    (entry, k) =>
      k > 0 &&
      width > 1 &&
      opening.slice(opening.indexOf(body[k - 1]), opening.indexOf(entry)).some(isBlank) &&
      isFull(entry) &&
      !hasNumber(entry) &&
      hasNumber(body.at(k + 1)) &&
      body.slice(0, k).every((above) => !isNumeric(above.cells[0])),
  );
  const first = setOff ?? body.find(isFull);
  const above = opening.findLast((entry) => entry.line < (first?.line ?? Infinity) && !isBlank(entry));
  const mayBeHeader = above?.cells.length === width && !/=|: /.test(above.text);
  // numpy.savetxt writes the header as a comment.
  if (!first || hasNumber(first)) return mayBeHeader ? above : (body.at(0) ?? above);
  // It does so for a table of words too. A sentence would have spaces after its commas.
  const isNames = mayBeHeader && width > 1 && filledIn(above) === width && !isSpaced(above);
  return isNames && !body.some(hasNumber) ? above : first;
}

function gridOf(text: string, separator: Separator): Grid | undefined {
  // Excel's first line may name the separator.
  const entries = entriesOf(text, separator).filter(
    (entry) => entry.line > 1 || !/^"?sep=.?"?$/.test(entry.text),
  );
  const opening = entries.slice(0, OPENING_LINES);
  const filled = opening.filter((entry) => !isBlank(entry));
  if (filled.length === 0) return undefined;
  const plain = filled.filter((entry) => commentOf(entry.text) === undefined);
  const width = commonest((plain.length > 1 ? plain : filled.slice(-2)).map(({ cells }) => cells.length));
  const header = headerOf(opening, width);
  if (!header) return undefined;

  // Among labels, "# 1" may be one too. Among numbers it is a row that someone has taken out.
  const isLabelled =
    separator !== ' ' && !plain.some(({ line, cells }) => line > header.line && isNumeric(cells[0]));
  const content = entries.filter(
    (entry) => !isComment(entry, width) || (isLabelled && entry.cells.length === width),
  );
  // In a single column, a blank line between two rows is an empty cell.
  const end = width === 1 ? (content.findLast((entry) => entry.text !== '')?.line ?? 0) : 0;
  return {
    separator,
    header,
    rows: content.filter((entry) => entry.line > header.line && (entry.line <= end || !isBlank(entry))),
    titles: plain.filter(({ line }) => line < header.line),
  };
}

/** How well a separator explains the file: by the part of the rows that fit the header, and then by its numbers. */
function meritOf(grid?: Grid): [fit: number, numbers: number] {
  if (!grid || grid.header.cells.length < 2) return [0, 0];
  const { separator, header, rows, titles } = grid;
  const cells = rows.flatMap((row) => row.cells);
  const numbers = cells.filter(isNumeric).length;
  const misfits = rows.filter(
    (row) => widthOf(row.cells) > header.cells.length || row.cells.length < 2,
  ).length;
  // Sentences have spaces, and the rows of a single column of text may have any separator.
  const isText = separator === ' ' ? 2 * numbers <= cells.length : titles.length > 0 && numbers === 0;
  return isText || 2 * misfits > rows.length ? [0, 0] : [1 - misfits / (rows.length + 1), numbers];
}

/** The start of the file, under the separator that explains it best. */
function openingOf(text: string): Grid | undefined {
  const opening =
    text.length > OPENING_LENGTH ? text.slice(0, OPENING_LENGTH).replace(/\n[^\n]*$/, '') : text;
  return SEPARATORS.filter((separator) => separator === ',' || opening.includes(separator))
    .map((separator) => gridOf(opening, separator))
    .map((grid) => ({ grid, merit: meritOf(grid) }))
    .sort(({ merit: a }, { merit: b }) => b[0] - a[0] || b[1] - a[1])[0].grid;
}

const separatorOf = (text: string): Separator => (/[;\t| ]/.test(text) && openingOf(text)?.separator) || ',';

/** Whether some of our own plain CSV would be taken for a title, a comment, a blank line or several cells. */
export function isMisleading(text: string): boolean {
  if (!/[;\t| ]/.test(text)) return false;
  const grid = openingOf(text);
  return (
    grid?.separator !== ',' || grid.header.line > 1 || /^# (?!of \S)|\n(?:[ \t]*#+ |[ \t]+\n)/.test(text)
  );
}

function checkRows({ header, rows }: Grid, text: string): void {
  const final = rows.at(-1) ?? header;
  const isOpen =
    final.cells.some((cell) => /[\r\n]/.test(cell)) &&
    text
      .split(LINE_END)
      .slice(final.line - 1)
      .join()
      .split('"').length %
      2 ===
      0;
  if (isOpen) fault('a quote opens here, and is never closed', final.line);
  const width = header.cells.length;
  const misfit = rows.find(({ cells }) => cells.length < widthOf(header.cells) || widthOf(cells) > width);
  if (!misfit) return;
  const advice = width === 1 && isNumeric(misfit.text) ? '; a single column needs decimal points' : '';
  fault(`the row has ${misfit.cells.length} cells, but the header ${width}${advice}`, misfit.line);
}

/** Nothing if the file is empty. Throws an InputError that names the line. */
export function readGrid(text: string): Grid | undefined {
  const grid = gridOf(text, separatorOf(text));
  if (!grid) return undefined;
  // Spaces after the header's separators show that those in the rows are no part of the cells either.
  if (isSpaced(grid.header)) for (const row of grid.rows) row.cells = row.cells.map(unquote);
  checkRows(grid, text);
  return grid;
}
