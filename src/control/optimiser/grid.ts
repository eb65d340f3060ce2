// A coarser view of a problem: its steps are grouped into cells, and all steps of a cell share their controls.
// The steps themselves stay as they are, so a control on any grid has the objective that it has in the problem itself.
// Only an envelope is coarser: a cell takes its mean.
import type { Horizon, Kernel } from './kernel.ts';
import { boundsOf, type Transcription } from './transcription.ts';

/** From this many cells on, a grid resolves many arcs, and a switching's place within a cell hardly matters. */
export const FINE_GRID = 1000;

export interface Grid {
  problem: Transcription;
  kernel: Kernel;
  /** The steps in each cell but the last, which may have fewer. */
  stride: number;
  /** The duration of such a cell. */
  duration: number;
  /** The number of variables in each cell. */
  controls: number;
  /** One for each cell. */
  intervals: unknown[];
}

/** A control on a grid. */
export interface Candidate {
  grid: Grid;
  /** The variables, cell by cell. */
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
  /** The best minimum so far on the same grid. A refinement gives up once it clearly cannot beat that. */
  incumbent?: Candidate;
}

/** The mean factor on the bounds in a cell. */
export function envelopeOn({ envelope, steps }: Transcription, stride: number, cell: number): number {
  if (!envelope) return 1;
  const [first, end] = [stride * cell, Math.min(steps, stride * (cell + 1))];
  let sum = 0;
  for (let step = first; step < end; step++) sum += envelope(step);
  return sum / (end - first);
}

export function makeGrid(problem: Transcription, kernel: Kernel, stride: number, isRough = false): Grid {
  const h = problem.finalTime / problem.steps;
  const intervals = new Array<unknown>(Math.floor(problem.steps / stride)).fill(kernel.cell(stride, isRough));
  if (problem.steps % stride > 0) intervals.push(kernel.cell(problem.steps % stride, isRough));
  if (problem.envelope) {
    intervals.forEach((interval, cell) => {
      const factor = envelopeOn(problem, stride, cell);
      if (factor < 1) intervals[cell] = kernel.within?.(interval, factor);
    });
  }
  return { problem, kernel, stride, duration: stride * h, controls: boundsOf(problem).length, intervals };
}

export function horizonOf(
  { problem: { initial, target, weights, penalty }, kernel, controls }: Grid,
  intervals: readonly unknown[],
): Horizon {
  return {
    kernel,
    initial,
    target,
    weights,
    penalty,
    controls,
    intervals: intervals.concat(kernel.ringDown),
  };
}
