// Whatever its layout, a file holds some series of numbers: columns, rows or variables, with or without names.
// A bad cell is only noted, since its series may not be needed.
import { noteMark, type Marks } from '../../base/table/marks.ts';
import { checkRows, excerpt } from '../../base/input/text.ts';
import { last } from '../../base/sequence.ts';
import { realOf } from '../../base/table/cells.ts';
import type { Rows } from './rows.ts';

export interface Series extends Marks {
  /** Such as "column 2". */
  place: string;
  /** Undefined where the file names nothing. */
  name?: string;
  values: number[];
  /** A binary file has no lines. */
  lineOf?: (index: number) => number;
  /** How many cells are not empty, and how many of them are written as whole numbers. */
  filled: number;
  whole: number;
  /** The first cell that is no finite number. */
  bad?: { text: string; index: number; line?: number };
}

/** The series of a file, and what its layout says of them. */
export interface Found extends Pick<Rows, 'format' | 'samples' | 'warnings'> {
  series: Series[];
  /** Where the names stand, or else the first numbers. */
  line?: number;
  /** The first blank line between two rows. */
  gap?: number;
  /** Guesses that are safe enough to need no warning. */
  notes?: string[];
}

export const MAX_SERIES = 64;
export const TOO_MANY_SERIES = `the table has more than ${MAX_SERIES} rows and more than ${MAX_SERIES} columns`;

export const emptySeries = (place: string, name?: string, lineOf?: Series['lineOf']): Series => ({
  place,
  name,
  values: [],
  lineOf,
  filled: 0,
  whole: 0,
});

export function append(series: Series, text: string, line: number): void {
  const value = realOf(text);
  checkRows(series.values.push(value), line);
  if (text !== '') series.filled++;
  if (!Number.isFinite(value)) series.bad ??= { line, text, index: series.values.length - 1 };
  else if (Number.isInteger(value) && !/[.,]/.test(text)) series.whole++;
  else noteMark(series, text, line);
}

export const label = ({ name, place }: Series): string => (name ? excerpt(name) : place);
export const labels = (series: readonly Series[]): string => series.map(label).join(', ');

export const increases = (values: readonly number[]): boolean =>
  values.every((value, k) => k === 0 || value > values[k - 1]);

export const rises = (values: readonly number[]): boolean =>
  last(values) > values[0] && values.every((value, k) => k === 0 || value >= values[k - 1]);

export const countsUp = (values: readonly number[]): boolean =>
  (values[0] === 0 || values[0] === 1) && values.every((value, k) => value === values[0] + k);
