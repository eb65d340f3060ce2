// Where the objective is not convex in the steps at the switchings, a switching can catch on the edge of a step.
// One minimum of the continuous problem then becomes several close ones, which no coarse grid can tell apart.
// Moving such a switching by one step, and holding it there while the others follow, leads from one to the next.
import type { ActiveSet } from './arcs.ts';
import { horizonOf, type Candidate, type Effort } from './grid.ts';
import { workspace } from './kernel.ts';
import { settle, type Settled } from './refine.ts';
import type { Strategy } from './strategy.ts';

/** A control this close to a bound is on it. */
const ON_BOUND = 1e-3;
/** On Φ's scale, no smaller gain or curvature counts. */
const SLIGHT = 1e-9;
/** Close minima differ like the square of a step's length, and each try costs about as much as a refinement. */
const MOST_STEPS = 2000;
const MOST_TRIES = 60;

const boundsOf = (control: Float64Array): ActiveSet =>
  Int8Array.from(control, (u) => (Math.abs(u) > 1 - ON_BOUND ? Math.sign(u) : 0));

/** Fixes the steps whose two neighbours are on the same bound. The last step is never fixed. */
function activeSetOf(bounds: ActiveSet): ActiveSet {
  const active = bounds.slice();
  for (let k = 1; k < bounds.length; k++) {
    if (bounds[k] !== bounds[k - 1]) active.fill(0, k - 1, k + 1);
  }
  return active.fill(0, -1);
}

/**
 * Whether the objective's quadratic model is nowhere lower within the bounds. A step that leaves its bound by δ ≤ 2
 * pays its slope z = μ/slack times δ, which is at least zδ²/2. So it is enough that the Hessian plus diag(z) is positive.
 */
function isLowestNearby({ grid, layout, path, mu }: Settled): boolean {
  const horizon = horizonOf(grid, layout.intervals);
  const work = workspace(horizon);
  work.multipliers.fill(mu);
  return !Number.isNaN(grid.kernel.sweep(horizon, path, work, mu, SLIGHT * grid.problem.scales.atMinimum));
}

/** The lowest minimum that such moves lead to. */
function unpin(start: Settled, effort: Effort): Candidate {
  const { grid } = start;
  const steps = start.control.length;
  if (grid.problem.filter || steps > MOST_STEPS || !start.converged || isLowestNearby(start)) return start;

  let [best, bounds] = [start, boundsOf(start.control)];
  // Two moves for each step: it takes the bound of the step before it, or of the one after it.
  for (let move = 0, untried = 2 * steps, tries = 0; untried > 0 && tries < MOST_TRIES; move++, untried--) {
    const k = (move >> 1) % steps;
    const other = bounds[move % 2 === 0 ? k - 1 : k + 1];
    if (k === steps - 1 || !other || other === bounds[k]) continue;
    tries++;
    const active = activeSetOf(bounds).fill(other, k, k + 1);
    const found = settle(grid, best.control.with(k, other), active, effort);
    if (found.converged && found.objective < best.objective - SLIGHT * grid.problem.scales.atMinimum) {
      [best, bounds, untried] = [found, boundsOf(found.control), 2 * steps];
    }
  }
  return best;
}

/** Controls that differ by less than this on average, a few steps at each switching of a fine grid, are one minimum. */
const TWINS = 0.02;

/** Drops each candidate that is an earlier one but for where it has caught, once the grid is too fine for that to matter. */
function withoutTwins(candidates: Candidate[]): Candidate[] {
  const areTwins = ({ control }: Candidate, other: Candidate): boolean =>
    control.reduce((sum, u, k) => sum + Math.abs(u - other.control[k]), 0) < TWINS * control.length;
  return candidates.filter(
    (one, index) =>
      one.control.length <= MOST_STEPS / 2 ||
      !candidates.slice(0, index).some((other) => areTwins(one, other)),
  );
}

/** From this many cells on, a few more free ones cost less than a second descent with a corrected active set. */
const FINE_CELLS = 1000;

export const UNPINNING: Strategy = {
  select: withoutTwins,
  // A switching that was pinned on the coarse grid, or that ends a steep arc, moves by more than one of its cells.
  widensSwitchings: (cells) => cells >= FINE_CELLS,
  polish: unpin,
};
