// Close local minima of a bang-bang control. A switching normally lies inside a step, whose control is then between the
// bounds. But if the objective is concave in that control, the step goes to one bound or the other, and the switching is
// *pinned* to an edge of the step. Each nearby edge can then be a local minimum, and Newton's method cannot cross from one
// to the next. So we move each switching by one step, fix it there, let the others adjust, and keep the result if it is lower.
import { mayFix, type ActiveSet } from './arcs.ts';
import { horizonOf, type Candidate, type Effort, type Grid } from './grid.ts';
import { workspace } from './kernel.ts';
import { settle, type Settled } from './refine.ts';

/** A control this close to a bound is on it. */
const ON_BOUND = 1e-3;
/** A gain or a curvature below this part of the switching function's size does not count. */
const SLIGHT = 1e-9;
/** The close minima differ like the square of a step's length. Beyond this many steps, the difference is not worth the work. */
const MOST_STEPS = 2000;
/** Each move that is tried costs about as much as a refinement. */
const MOST_TRIES = 60;
/** The switchings mostly shift together, whichever one is moved. So after this many failures in a row, the rest would fail too. */
const MOST_FAILURES = 12;

/** For each step, the bound that its control is on, or 0. */
const boundsOf = (control: Float64Array): ActiveSet =>
  Int8Array.from(control, (u) => (Math.abs(u) > 1 - ON_BOUND ? Math.sign(u) : 0));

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
  return !Number.isNaN(grid.kernel.sweep(horizon, path, work, mu, SLIGHT * grid.problem.scales.atMinimum));
}

/** Tries the moves in turn, round and round, until none of them lowers the objective. */
export function unpin(start: Settled, effort: Effort): Candidate {
  const { grid } = start;
  const steps = start.control.length;
  if (!grid.kernel.arcs || steps > MOST_STEPS || !start.converged || isLowestNearby(start)) return start;

  let [best, bounds, tries, failures] = [start, boundsOf(start.control), 0, 0];
  // Two moves for each step: it takes the bound of the step before it, or of the one after it.
  for (
    let move = 0, untried = 2 * steps;
    untried > 0 && tries < MOST_TRIES && failures < MOST_FAILURES;
    move++, untried--
  ) {
    const k = (move >> 1) % steps;
    const other = bounds[move % 2 === 0 ? k - 1 : k + 1];
    if (!mayFix(grid, k) || !other || other === bounds[k]) continue;
    tries++;
    failures++;
    const active = activeSetOf(grid, bounds).fill(other, k, k + 1);
    const found = settle(grid, best.control.with(k, other), active, { ...effort, incumbent: best, moved: k });
    if (found.converged && found.objective < best.objective - SLIGHT * grid.problem.scales.atMinimum) {
      [best, bounds, untried, failures] = [found, boundsOf(found.control), 2 * steps, 0];
    }
  }
  return best;
}

/** Controls that differ by less than this on average, a few steps at each switching of a fine grid, are one minimum. */
const TWINS = 0.02;

/** On a fine grid, two minima that differ only in the steps on which their switchings fall count as one. */
export function withoutTwins(candidates: Candidate[]): Candidate[] {
  const areTwins = ({ control }: Candidate, other: Candidate): boolean =>
    control.reduce((sum, u, k) => sum + Math.abs(u - other.control[k]), 0) < TWINS * control.length;
  return candidates.filter(
    (one, index) =>
      one.control.length <= MOST_STEPS / 2 ||
      !candidates.slice(0, index).some((other) => areTwins(one, other)),
  );
}
