// A coarser view of a problem: its steps are grouped into cells, and all steps of a cell share one control.
// The steps themselves stay as they are, so a control on any grid has the objective that it has in the problem itself.
import type { Horizon, Kernel } from './kernel.ts';
import type { Transcription } from './transcription.ts';

export interface Grid {
  problem: Transcription;
  kernel: Kernel;
  /** The steps in each cell but the last, which may have fewer. */
  stride: number;
  /** The duration of such a cell. */
  duration: number;
  /** One for each cell. */
  intervals: unknown[];
}

/** A control on a grid. */
export interface Candidate {
  grid: Grid;
  control: Float64Array;
  objective: number;
  iterations: number;
  converged: boolean;
}

export interface Effort {
  /** The most Newton iterations for one candidate on one grid. */
  maxIterations: number;
  /** Called after each of them. */
  report?: (objective: number) => void;
}

export function makeGrid(problem: Transcription, kernel: Kernel, stride: number, isRough = false): Grid {
  const h = problem.finalTime / problem.steps;
  const intervals = new Array<unknown>(Math.floor(problem.steps / stride)).fill(kernel.cell(stride, isRough));
  if (problem.steps % stride > 0) intervals.push(kernel.cell(problem.steps % stride, isRough));
  return { problem, kernel, stride, duration: stride * h, intervals };
}

export function horizonOf(
  { problem: { initial, target, weights }, kernel }: Grid,
  intervals: readonly unknown[],
): Horizon {
  return { kernel, initial, target, weights, intervals: intervals.concat(kernel.ringDown) };
}
