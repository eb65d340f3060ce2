import type { Samples } from './options.ts';

/** What a file says, before any reading of what its rows mean. */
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
