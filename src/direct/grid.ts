// A coarser view of a problem: its steps are grouped into cells, and all steps of a cell share one control.
// The steps themselves stay as they are, so a control on any grid has the objective that it has in the problem itself.
import type { Chain } from './path.ts';
import { repeat, type Step, type Transcription } from './step.ts';
import { tabulate, type Table } from './table.ts';

export interface Grid {
  problem: Transcription;
  /** The steps in each cell but the last, which may have fewer. */
  stride: number;
  /** The duration of such a cell. */
  duration: number;
  cell: (control: number) => Step;
  /** One for each cell. */
  links: Table[];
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

export function makeGrid(problem: Transcription, stride: number): Grid {
  const h = problem.finalTime / problem.steps;
  const cellOf = (steps: number) => (u: number) => repeat(problem.step(u), steps);
  const tableOf = (steps: number) => tabulate(cellOf(steps), steps * h);
  const links = new Array<Table>(Math.floor(problem.steps / stride)).fill(tableOf(stride));
  if (problem.steps % stride > 0) links.push(tableOf(problem.steps % stride));
  return { problem, stride, duration: stride * h, cell: cellOf(stride), links };
}

export function chainOf({ problem: { initial, target, weight } }: Grid, links: readonly Table[]): Chain {
  return { initial, target, weight, links };
}
