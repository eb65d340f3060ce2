// Whatever its layout, a file holds some series of numbers: columns, rows or variables, with or without names.
// A bad cell is only noted, since its series may not be needed.
import { checkRows, excerpt } from '../../base/input/text.ts';
import { last } from '../../base/sequence.ts';
import { noteMark, realOf, type Marks } from '../../base/table/cells.ts';
import type { Samples } from './options.ts';

export interface Series extends Marks {
  /** Such as "column 2". */
  place: string;
  /** Undefined where the file names nothing. */
  name?: string;
  values: number[];
  /** A binary file has no lines. */
  lineOf?: (index: number) => number;
  /** The first cell that is no finite number. */
  bad?: { text: string; index: number; line?: number };
}

/** The series of a file, and what its layout says of them. */
export interface Found extends Pick<Rows, 'format' | 'samples' | 'warnings'> {
  series: Series[];
  /** Where the names stand, or else the first numbers. */
  line?: number;
  /** Guesses that are safe enough to need no warning. */
  notes?: string[];
}

/** The series chosen as the time and a control, before any reading of what its rows mean. */
export interface Rows {
  /** How the file was understood, in words. */
  format: string;
  /** One for each value, or one more if they can only be the steps' edges. A single column has none. */
  times?: number[];
  values: number[];
  /** The reading that the format or the header implies. */
  samples?: Samples;
  /** Where the steps' lengths are read, the times that stand beside them. Any other reading goes by those. */
  starts?: number[];
  /** The line on which a time stands. */
  lineOf?: (row: number) => number;
  /** What to add to a complaint about the times, if they may be something else. */
  doubt?: string;
  warnings: string[];
  /** What the solver that wrote the file says of its run. */
  solver?: { status: number; objective: number | null };
}

export const MAX_SERIES = 64;
export const TOO_MANY_SERIES = `the table has more than ${MAX_SERIES} rows and more than ${MAX_SERIES} columns`;

export function append(series: Series, text: string, line: number): void {
  const value = realOf(text);
  checkRows(series.values.push(value), line);
  if (Number.isFinite(value)) noteMark(series, text, line);
  else series.bad ??= { line, text, index: series.values.length - 1 };
}

export const label = ({ name, place }: Series): string => (name ? excerpt(name) : place);
export const labels = (series: readonly Series[]): string => series.map(label).join(', ');

export const increases = (values: readonly number[]): boolean =>
  values.every((value, k) => k === 0 || value > values[k - 1]);

export const rises = (values: readonly number[]): boolean =>
  last(values) > values[0] && values.every((value, k) => k === 0 || value >= values[k - 1]);

export const countsUp = (values: readonly number[]): boolean =>
  (values[0] === 0 || values[0] === 1) && values.every((value, k) => value === values[0] + k);
