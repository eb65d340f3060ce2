import { fault } from './text.ts';

/** What a file says, before any reading of what its rows mean. */
export interface Rows {
  /** How the file was understood, in words. */
  format: string;
  /** One for each value, never decreasing. A single column has none. */
  times?: number[];
  values: number[];
  warnings: string[];
  /** What the solver that wrote the file says of its run. */
  solver?: { status: number; objective: number | null };
}

/** Refuses times that go backward. Equal times are allowed: that is how a step plot is saved. */
export function checkOrder(times: readonly number[], lines: readonly number[], advice = ''): void {
  const row = times.findIndex((time, k) => k > 0 && time < times[k - 1]);
  if (row > 0) fault(`the time goes backward, from ${times[row - 1]} to ${times[row]}${advice}`, lines[row]);
}
