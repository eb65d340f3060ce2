// The optimiser from end to end: search for minima on a coarse grid, then refine the lowest grid by grid.
import { MARGIN, distinct } from './descents.ts';
import { makeGrid, type Candidate, type Effort, type Grid } from './grid.ts';
import type { Kernel } from './kernel.ts';
import { plainKernel } from './plain/kernel.ts';
import { refine, refineToZero } from './refine.ts';
import { isNearlyZero, searchBarriers } from './schedule.ts';
import { search } from './search.ts';
import { unpin } from './unpin.ts';
import type { Transcription } from './transcription.ts';
import { unrolledKernel } from './unrolled/kernel.ts';

export interface Progress {
  /** The steps of the grid in hand. They grow to the problem's own. */
  steps: number;
  /** Newton iterations so far, over all starts and grids. */
  iterations: number;
  objective: number;
}

/** For one start on one grid. An ordinary descent takes tens. */
export const MAX_ITERATIONS = 1000;
/** A grid has at most about this many times the cells of the one before. Each coarse cell at a switching frees that many. */
const REFINEMENT = 6;
/** The most minima that are carried to a finer grid, where each takes as long as many starts. */
const MAX_CANDIDATES = 6;

export const kernelOf = (problem: Transcription): Kernel => unrolledKernel(problem) ?? plainKernel(problem);

/** The steps in a cell of each grid between the search's and the problem's own. */
function stridesBelow(coarsest: number): number[] {
  const count = Math.ceil(Math.log(coarsest) / Math.log(REFINEMENT));
  return Array.from({ length: count - 1 }, (_, i) =>
    Math.round(Math.exp(Math.log(coarsest) * (1 - (i + 1) / count))),
  );
}

/** The minima that may yet turn out lowest, if each can still gain `margin` on the others. */
const candidates = (minima: Candidate[], margin: number): Candidate[] =>
  distinct(minima)
    .filter(({ objective }, _, [lowest]) => objective <= lowest.objective + margin)
    .slice(0, MAX_CANDIDATES);

function finish([first, ...others]: Candidate[], grid: Grid, effort: Effort): Candidate {
  const exact = isNearlyZero(first) && refineToZero(first, grid, effort);
  if (exact) return exact;
  let best = refine(first, grid, effort);
  for (const other of others) {
    const found = refine(other, grid, { ...effort, incumbent: best });
    if (found.objective < best.objective) best = found;
  }
  return unpin(best, effort);
}

export function optimise(
  problem: Transcription,
  maxIterations = MAX_ITERATIONS,
  onProgress?: (progress: Progress) => void,
  kernel = kernelOf(problem),
): Candidate {
  let [steps, iterations] = [0, 0];
  const effort: Effort = {
    maxIterations,
    report: (objective) => onProgress?.({ steps, iterations: ++iterations, objective }),
  };
  function gridOf(stride: number, isRough = false): Grid {
    steps = Math.ceil(problem.steps / stride);
    return makeGrid(problem, kernel, stride, isRough);
  }

  const found = search(problem, (stride) => gridOf(stride, true), effort);
  const [{ grid: coarsest, objective: lowest }] = found;
  // The barrier has raised each objective by up to its parameter for each unit of time.
  let minima = candidates(found, MARGIN * lowest + searchBarriers(coarsest).weak * problem.finalTime);
  for (const stride of stridesBelow(coarsest.stride)) {
    const grid = gridOf(stride);
    const refined = minima.map((minimum) => refine(minimum, grid, effort));
    // From here on, a minimum may gain what the last refinement changed.
    minima = candidates(
      refined,
      Math.max(...refined.map(({ objective }, i) => Math.abs(objective - minima[i].objective))),
    );
  }
  return finish(minima, gridOf(1), effort);
}
