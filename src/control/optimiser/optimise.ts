// The optimiser from end to end: search for minima on a coarse grid, then refine the lowest grid by grid.
import { makeGrid, type Candidate, type Effort } from './grid.ts';
import type { Kernel } from './kernel.ts';
import { plainKernel } from './plain/kernel.ts';
import { refine } from './refine.ts';
import type { Solvable } from './strategy.ts';
import type { Transcription } from './transcription.ts';
import { unrolledKernel } from './unrolled/kernel.ts';

export interface Progress {
  /** The steps of the grid in hand. They grow to the problem's own. */
  steps: number;
  /** Newton iterations so far, over all starts and grids. */
  iterations: number;
  objective: number;
}

/** The search needs this many cells, and this many for each radian that the state turns: a dozen in a period. */
const SEARCH_CELLS = 50;
const CELLS_PER_RADIAN = 2;
/** A grid has at most about this many times the cells of the one before. Each coarse cell at a switching frees that many. */
const REFINEMENT = 6;
/** The most minima that are carried to a finer grid. */
const MAX_CANDIDATES = 6;
/**
 * What a minimum of the search may still gain on another. A cell of half a radian costs a few percent of the objective,
 * and the search's barrier about ten times its own strength, on Φ's scale.
 */
const GRID_MARGIN = 0.1;
const BARRIER_MARGIN = 1e-3;

/** The steps in a cell, from the search's grid to the problem's own, which may be the same again. */
function strides({ steps, finalTime, frequency }: Transcription): number[] {
  const cells = Math.max(SEARCH_CELLS, CELLS_PER_RADIAN * frequency * finalTime);
  const coarsest = Math.max(1, Math.floor(steps / cells));
  const count = Math.max(1, Math.ceil(Math.log(coarsest) / Math.log(REFINEMENT)));
  return Array.from({ length: count + 1 }, (_, i) =>
    Math.round(Math.exp(Math.log(coarsest) * (1 - i / count))),
  );
}

/** The candidates that may yet turn out lowest, if each can still gain `margin` on the others. */
function candidates<T extends Candidate>(all: T[], margin: number): T[] {
  const sorted = all.toSorted((a, b) => a.objective - b.objective);
  return sorted.filter(({ objective }) => objective <= sorted[0].objective + margin).slice(0, MAX_CANDIDATES);
}

export function optimise(
  problem: Solvable,
  maxIterations: number,
  onProgress?: (progress: Progress) => void,
  kernel: Kernel = unrolledKernel(problem) ?? plainKernel(problem),
): Candidate {
  const [coarsest, ...finer] = strides(problem);
  const isRough = coarsest > 1 || problem.strategy.isAlwaysRough;
  let grid = makeGrid(problem, kernel, coarsest, isRough);
  let iterations = 0;
  const effort: Effort = {
    maxIterations,
    report: (objective) =>
      onProgress?.({ steps: grid.intervals.length, iterations: ++iterations, objective }),
  };

  const found = problem.strategy.search(grid, effort);
  const lowest = Math.min(...found.map(({ objective }) => objective));
  let coarse = candidates(found, GRID_MARGIN * lowest + BARRIER_MARGIN * problem.scales.atMinimum);
  for (const stride of finer) {
    coarse = problem.strategy.select(coarse);
    if (stride < grid.stride || isRough) grid = makeGrid(problem, kernel, stride);
    if (stride === 1) break;
    const refined = coarse.map((candidate) => refine(candidate, grid, effort));
    // From here on, a candidate may gain what the last refinement changed.
    coarse = candidates(
      refined,
      Math.max(...refined.map(({ objective }, i) => Math.abs(objective - coarse[i].objective))),
    );
  }
  return problem.strategy.finish(coarse, grid, effort);
}
