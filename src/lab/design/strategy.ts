// How the optimiser goes about a design, where nothing is known of the minima beforehand.
import type { Candidate, Effort, Grid } from '../../control/optimiser/grid.ts';
import { refine, refineToZero } from '../../control/optimiser/refine.ts';
import { isNearlyZero, search } from '../../control/optimiser/search.ts';
import type { Strategy } from '../../control/optimiser/strategy.ts';
import { unpin, withoutTwins } from '../../control/optimiser/unpin.ts';

/** With several controls, minima whose objectives agree to this part are mirror images, and one of them is enough. */
const MIRRORED = 3e-5;

const select = (candidates: Candidate[]): Candidate[] =>
  withoutTwins(candidates).filter(
    ({ grid, objective }, i, all) =>
      i === 0 || grid.controls === 1 || objective > (1 + MIRRORED) * all[i - 1].objective,
  );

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

export const DESIGN_STRATEGY: Strategy = {
  isAlwaysRough: true,
  search,
  select,
  finish,
};
