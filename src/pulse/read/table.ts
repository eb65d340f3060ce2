// Reads a table's rows into columns of numbers. A bad cell is only noted, since its column may not be needed.
import { last } from '../../numerics/sequence.ts';
import { commentOf, isBlank, split, widthOf } from './cells.ts';
import { checkLength, layoutOf, type Layout } from './layout.ts';
import { MAX_ROWS, excerpt, fault, linesOf, numberOf, type Line } from '../../input/text.ts';

interface Cell {
  line: number;
  text: string;
}

export interface Column {
  /** From 1. */
  position: number;
  /** Undefined where the table has no header. */
  name?: string;
  values: number[];
  /** How many cells are not empty, and how many of them are written as whole numbers. */
  filled: number;
  whole: number;
  /** The first cell that is no finite number, the first with a decimal point and the first with a comma. */
  bad?: Cell;
  point?: Cell;
  comma?: Cell;
}

export interface Table {
  layout: Layout;
  /** The header has one name too few: none for the first column. */
  unnamedFirst: boolean;
  /** Without those that are empty and unnamed. */
  columns: Column[];
  /** The line of each row. */
  lines: number[];
  /** The first blank line between two rows. */
  gap?: number;
  /** Words between the header and the first row, such as units. */
  skipped?: Line;
}

const cellCount = (count: number): string => `${count} cell${count === 1 ? '' : 's'}`;

function append(column: Column, text: string, line: number): void {
  const value = numberOf(text);
  column.values.push(value);
  if (text !== '') column.filled++;
  if (!Number.isFinite(value)) column.bad ??= { line, text };
  else if (text.includes('.')) column.point ??= { line, text };
  else if (text.includes(',')) column.comma ??= { line, text };
  else if (Number.isInteger(value)) column.whole++;
}

export function readTable(text: string, hasFinalTime: boolean): Table {
  const layout = layoutOf(text, hasFinalTime);
  const { separator, header, width, firstLine } = layout;
  const unnamedFirst = header?.names.length === width - 1;
  const names = unnamedFirst ? ['', ...header.names] : header?.names;
  const columns = Array.from({ length: names?.length ?? width }, (_, index): Column => {
    return { position: index + 1, name: names?.[index], values: [], filled: 0, whole: 0 };
  });

  const lines: number[] = [];
  let firstBlank: number | undefined;
  let skipped: Line | undefined;
  for (const line of linesOf(text)) {
    if (line.number <= (header?.line ?? 0) || commentOf(line.text) !== undefined) continue;
    if (isBlank(line.text)) {
      // That is how pandas writes NaN in a single column.
      if (width === 1 && line.text === '""') fault('a cell is missing', line.number);
      if (lines.length > 0) firstBlank ??= line.number;
      continue;
    }
    if (line.number < firstLine) {
      if (header && /\p{L}/u.test(line.text)) skipped ??= line;
      continue;
    }
    checkLength(line);
    const cells = split(line.text, separator);
    if (cells.length < width || widthOf(cells) > columns.length) {
      const [cause, count] =
        cells.length < width
          ? ['a cell is missing', cells.length]
          : ['there are too many cells', widthOf(cells)];
      fault(
        `${cause}: ${excerpt(line.text)} has ${cellCount(count)}, and the table's rows have ${width}`,
        line.number,
      );
    }
    if (lines.push(line.number) > MAX_ROWS)
      fault(`the table has more rows than the limit of ${MAX_ROWS}`, line.number);
    columns.forEach((column, index) => append(column, cells.at(index) ?? '', line.number));
  }
  const gap = firstBlank !== undefined && firstBlank < last(lines) ? firstBlank : undefined;
  return {
    layout,
    unnamedFirst,
    columns: columns.filter(({ filled, name }) => filled > 0 || name),
    lines,
    gap,
    skipped,
  };
}
