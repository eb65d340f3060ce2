// The optimiser from end to end: search for minima on a coarse grid, then refine the lowest grid by grid.
import { makeGrid, type Candidate, type Effort } from './grid.ts';
import { refine } from './refine.ts';
import { search } from './search.ts';
import type { Transcription } from './step.ts';

export interface Progress {
  /** The steps of the grid in hand. They grow to the problem's own. */
  steps: number;
  /** Newton iterations so far, over all starts and grids. */
  iterations: number;
  objective: number;
}

/** The search needs this many cells, and this many for each radian that the state turns. */
const SEARCH_CELLS = 50;
const CELLS_PER_RADIAN = 2;
/** A grid has at most about this many times the cells of the one before. */
const REFINEMENT = 6;
/** The most minima that are carried to a finer grid. */
const MAX_RIVALS = 6;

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
function rivals(candidates: Candidate[], margin: number): Candidate[] {
  const sorted = candidates.toSorted((a, b) => a.objective - b.objective);
  return sorted.filter(({ objective }) => objective <= sorted[0].objective + margin).slice(0, MAX_RIVALS);
}

export function optimise(
  problem: Transcription,
  maxIterations: number,
  onProgress?: (progress: Progress) => void,
): Candidate {
  const [coarsest, ...finer] = strides(problem);
  let grid = makeGrid(problem, coarsest);
  let iterations = 0;
  const effort: Effort = {
    maxIterations,
    report: (objective) => onProgress?.({ steps: grid.links.length, iterations: ++iterations, objective }),
  };

  let candidates = search(grid, effort);
  // A rival may gain what the coarse grid and the barrier cost it; later, what the last refinement changed.
  let margin = 0.1 * Math.min(...candidates.map(({ objective }) => objective)) + 1e-3;
  for (const stride of finer) {
    if (stride < grid.stride) grid = makeGrid(problem, stride);
    const coarse = rivals(candidates, margin);
    candidates = coarse.map((candidate) => refine(candidate, grid, effort));
    margin = Math.max(...candidates.map(({ objective }, i) => Math.abs(objective - coarse[i].objective)));
  }
  return rivals(candidates, 0)[0];
}
