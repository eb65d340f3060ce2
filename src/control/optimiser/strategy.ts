// What a problem may add to the refinement of its minima. The paper's problem adds nothing; unpin.ts has the one for designs.
import type { Candidate, Effort } from './grid.ts';
import type { Settled } from './refine.ts';

export interface Strategy {
  /** The candidates that are worth a finer grid. They are given, and returned, with the lowest first. */
  select: (candidates: Candidate[]) => Candidate[];
  /** Whether a refinement to this many cells frees one more coarse cell on either side of each switching. */
  widensSwitchings: (cells: number) => boolean;
  /** A last improvement of the best minimum on the problem's own steps. */
  polish: (best: Settled, effort: Effort) => Candidate;
}

export const REFINE_ONLY: Strategy = {
  select: (candidates) => candidates,
  widensSwitchings: () => false,
  polish: (best) => best,
};
