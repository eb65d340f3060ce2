// The header and the rows of a table of any content. The literal reading has commas, and the header on the first line.
// It gives way only to evidence, and each departure from it is reported.
import { isMissing, isNumber } from './cells.ts';
import { layoutOf, layoutsOf, numbersIn, titlesAbove, type Layout } from './layout.ts';
import { commentOf, entriesOf, hasOpenQuote, unquote, widthOf, type Entry } from './lines.ts';

export interface Grid extends Pick<Layout, 'separator'> {
  header: Entry;
  rows: Entry[];
  /** Guesses where another reading would make sense too, and all other guesses. */
  warnings: string[];
  notes: string[];
}

/** Spaces occur within cells too, so any other separator wins a tie. */
const SPACE_HANDICAP = 0.999;

const filledIn = ({ cells }: Entry): number => cells.filter((cell) => cell.trim()).length;
const isSpaced = ({ cells }: Entry): boolean => cells.slice(1).some((cell) => /^\s/.test(cell));
const isValue = (cell: string): boolean => cell !== '' && (isNumber(cell) || isMissing(cell));

function headerOf({ opening, sample, start }: Layout): Entry | undefined {
  const lines = opening.filter(({ kind }) => kind !== 'blank');
  const above = start ? lines.slice(0, lines.indexOf(start)) : lines;
  const needed = Math.max(0, ...sample.slice(start && Math.max(0, sample.indexOf(start))).map(filledIn));
  const width = (start ?? sample.at(-1) ?? lines.at(-1))?.cells.length ?? 0;
  // pandas leaves the name of its index empty.
  const gapsIn = (line: Entry): number => needed - filledIn(line) - Number(line.cells[0] === '');
  const isFull = (line: Entry): boolean =>
    line.kind === 'plain' && gapsIn(line) <= 0 && (width < 2 || line.cells.length > 1);
  const isNames = (line: Entry): boolean =>
    (isFull(line) || mayName(line, lines.indexOf(line))) && !line.cells.some(isValue);
  const followsBlank = (line: Entry): boolean => opening[opening.indexOf(line) - 1]?.kind === 'blank';
  // numpy.savetxt writes the header as a comment. A remark or a title is told from names by its spaces.
  const isPhrase = (line: Entry, next = line): boolean =>
    filledIn(line) < 2
      ? /[^#\s]\s+\S/.test(line.text) && (line.kind === 'comment' || !isNumber(next.cells[0]))
      : line.kind === 'comment' && isSpaced(line) && !isSpaced(next);
  const mayName = (line: Entry, k: number): boolean =>
    line.cells.length === width &&
    gapsIn(line) < 2 &&
    !isPhrase(line, lines.at(k + 1)) &&
    (line.kind === 'plain' || lines.at(k + 1)?.kind !== 'comment' || !needed);
  const first = above.find((line, k) => isFull(line) || mayName(line, k));

  // Below a block of titles, a blank line may set the header off. Below a row of the table it may not.
  const setOff = lines.find(
    (line, k) => width > 1 && followsBlank(line) && isNames(line) && lines.at(k + 1)?.cells.some(isNumber),
  );
  const isBelowRow =
    start && setOff && start.number < setOff.number && (isNumber(start.cells[0]) || (first && isFull(first)));
  if (setOff && !isBelowRow) return setOff;
  // A line with a gap is a title only if a line without one clearly heads the table.
  const later = start ? above.findLast(({ kind }) => kind === 'plain') : above.find(isFull);
  if (first && !isFull(first) && later && isNames(later) && (start || followsBlank(later))) return later;
  const nearest = above.at(-1);
  return (
    first ??
    (nearest?.cells.length === width ? (gapsIn(nearest) < 2 ? nearest : start) : undefined) ??
    lines.find(({ kind }) => kind === 'plain') ??
    nearest
  );
}

/** A quote that closes in the middle of a cell shows that the separator is another. */
const splitsQuotes = ({ opening, separator }: Layout): boolean =>
  opening.some(({ text }) => hasOpenQuote(text, separator) && /"[ ;\t|]/.test(text));

/** The part of the lines that fit. Sentences have spaces, and a single column of text may have any sign. */
function fitOf(layout: Layout, header = headerOf(layout)): number {
  const { separator, opening } = layout;
  if (!header || header.cells.length < 2) return 0;
  const rows = opening.filter(({ number, kind }) => number > header.number && kind === 'plain');
  const cells = rows.flatMap((row) => row.cells);
  const numbers = cells.filter(isNumber).length;
  const isTitled = titlesAbove(layout, header.number).length > 0;
  if (separator === ' ' ? 2 * numbers <= cells.length : numbers === 0 && isTitled) return 0;
  const fewest = separator === ' ' ? header.cells.length : 2;
  const isMisfit = (row: Entry): boolean =>
    widthOf(row.cells) > header.cells.length ||
    row.cells.length < fewest ||
    hasOpenQuote(row.text, separator);
  const misfits = rows.filter(isMisfit).length;
  return 2 * misfits > rows.length
    ? 0
    : 1 - (misfits + (numbersIn(header) > 0 ? 0.5 : 0)) / (rows.length + 1);
}

/** Nothing if the file is empty. */
export function guessGrid(file: string): Grid | undefined {
  const [byCommas, layouts] = [layoutOf(file, ',', 'text'), layoutsOf(file, 'text')];
  const fits = layouts.map((layout) => fitOf(layout) * (layout.separator === ' ' ? SPACE_HANDICAP : 1));
  const layout = fits.some(Boolean)
    ? layouts[fits.indexOf(Math.max(...fits))]
    : ([byCommas, ...layouts].find((one) => !splitsQuotes(one)) ?? byCommas);
  const [{ separator, opening, start }, header] = [layout, headerOf(layout)];
  if (!header) return undefined;

  const below = [...entriesOf(file, separator, 'text')].filter(({ number }) => number > header.number);
  const width = header.cells.length;
  // Among labels, "# 1" may be one too. Among numbers it is a row that someone has taken out.
  const isLabelled = separator !== ' ' && !below.some(({ cells }) => isNumber(cells[0]));
  // In a single column, a blank line between two rows is an empty cell.
  const end =
    width === 1
      ? (below.findLast(({ text, kind }) => text && (isLabelled || kind !== 'comment'))?.number ?? 0)
      : 0;
  const isRow = ({ number, text, cells, kind }: Entry): boolean =>
    kind === 'blank'
      ? number <= end
      : cells.length === width
        ? kind === 'plain' || isLabelled
        : commentOf(text) === undefined;
  const rows = below.filter(isRow);

  const splitAt = separator === ',' ? [] : [`the cells are split at ${JSON.stringify(separator)}`];
  const rival = opening.find(
    (line) =>
      line.number < header.number &&
      filledIn(line) >= Math.max(1, filledIn(header) - 1) &&
      line.cells.length === width,
  );
  const doubts: [Entry | false | undefined, string][] = [
    [
      separator !== ',' && (!start || fitOf(byCommas) === 1) && header,
      `${splitAt.join()}, which may be part of their text`,
    ],
    [
      numbersIn(header) === width && header,
      'these numbers are taken as the header; name the columns above them',
    ],
    [rival && header, 'this is taken as the header, and the rows above it are passed over'],
    [
      rows.find(({ kind }) => kind === 'comment'),
      'this opens like a comment, but is read as a row; delete it, or quote its first cell',
    ],
    [
      below.find((line) => !isRow(line) && line.cells.length === width),
      'a row that is empty or opens like a comment is passed over',
    ],
  ];
  const warnings = doubts.flatMap(([line, doubt]) => (line ? `line ${line.number}: ${doubt}` : []));
  const notes = [...splitAt, ...titlesAbove(layout, header.number)];
  // Spaces after the header's separators show that those in the rows are no part of the cells either.
  if (isSpaced(header)) notes.push('spaces around the cells are dropped');
  if (isSpaced(header)) for (const row of rows) row.cells = row.cells.map(unquote);
  return { separator, header, rows, warnings, notes };
}

export function literalGrid(file: string): Grid | undefined {
  const [header, ...rest] = entriesOf(file, ',', 'text');
  const rows = rest.filter(({ text }) => text !== '');
  return /[^\r\n]/.test(file) ? { separator: ',', header, rows, warnings: [], notes: [] } : undefined;
}
