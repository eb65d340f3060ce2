// Close local minima of a bang-bang control. A switching normally lies inside a step, whose control is then between the
// bounds. But if the objective is concave in that control, the step goes to one bound or the other, and the switching is
// *pinned* to an edge of the step. Each nearby edge can then be a local minimum, and Newton's method cannot cross from one
// to the next. So we move each switching by one step, fix it there, let the others adjust, and keep the result if it is lower.
import { mayFix, sideOf, type ActiveSet } from './arcs.ts';
import { FINE_GRID, horizonOf, type Candidate, type Effort, type Grid } from './grid.ts';
import { workspace } from './kernel.ts';
import { settle, type Settled } from './refine.ts';

/** A gain or a curvature below this part of the switching function's size does not count. */
const SLIGHT = 1e-9;
/** The switchings mostly shift together, whichever one is moved. So after this many failures in a row, the rest would fail too. */
const MOST_FAILURES = 12;

/** Fixes the steps whose two neighbours are on the same bound. */
function activeSetOf(grid: Grid, bounds: ActiveSet): ActiveSet {
  const active = bounds.map((bound, k) => (mayFix(grid, k) ? bound : 0));
  for (let k = 1; k < bounds.length; k++) {
    if (bounds[k] !== bounds[k - 1]) active.fill(0, k - 1, k + 1);
  }
  return active;
}

/**
 * Whether the objective's quadratic model has no lower point anywhere within the bounds, so that no move can help.
 * A control that leaves its bound by δ raises the objective by zδ, where z = μ/slack is that bound's multiplier.
 * Since δ ≤ 2, this is at least zδ²/2. So it is enough that the Hessian plus diag(z) is positive definite. A sweep adds
 * multiplier/slack to the diagonal, so one with all multipliers at μ tests just that.
 */
function isLowestNearby({ grid, layout, path, mu }: Settled): boolean {
  const horizon = horizonOf(grid, layout.intervals);
  const work = workspace(horizon);
  work.multipliers.fill(mu);
  return !Number.isNaN(
    grid.kernel.linearise(horizon, path, work)(mu, SLIGHT * grid.problem.scales.atMinimum),
  );
}

/** Tries the moves in turn, round and round, until none of them lowers the objective. */
export function unpin(start: Settled, effort: Effort): Candidate {
  const { grid } = start;
  const steps = start.control.length;
  // The close minima differ like the square of a step's length, which on a very fine grid is not worth the work.
  if (!grid.kernel.arcs || steps > 2 * FINE_GRID || !start.converged || isLowestNearby(start)) return start;

  let [best, bounds, failures] = [start, Int8Array.from(start.control, sideOf), 0];
  // Two moves for each step: it takes the bound of the step before it, or of the one after it.
  for (let move = 0, untried = 2 * steps; untried > 0 && failures < MOST_FAILURES; move++, untried--) {
    const k = (move >> 1) % steps;
    const other = bounds[move % 2 === 0 ? k - 1 : k + 1];
    if (!mayFix(grid, k) || !other || other === bounds[k]) continue;
    failures++;
    const active = activeSetOf(grid, bounds).fill(other, k, k + 1);
    const found = settle(grid, best.control.with(k, other), active, { ...effort, incumbent: best, moved: k });
    if (found.converged && found.objective < best.objective - SLIGHT * grid.problem.scales.atMinimum) {
      [best, bounds, untried, failures] = [found, Int8Array.from(found.control, sideOf), 2 * steps, 0];
    }
  }
  return best;
}
