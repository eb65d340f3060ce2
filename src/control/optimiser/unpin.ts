// Close local minima of a bang-bang control. A switching normally lies inside a step, whose control is then between the
// bounds. But if the objective is concave in that control, the step goes to one bound or the other, and the switching is
// *pinned* to an edge of the step. Each nearby edge can then be a local minimum, and Newton's method cannot cross from one
// to the next. So we move each switching a little, fix it there, let the others adjust, and keep the result if it is lower.
import { mayFix, sideOf, type ActiveSet } from './arcs.ts';
import { FINE_GRID, horizonOf, type Candidate, type Effort } from './grid.ts';
import { workspace } from './kernel.ts';
import { settle, type Settled } from './refine.ts';

/** A gain or a curvature below this part of the switching function's size does not count. */
const SLIGHT = 1e-9;
/** The switchings mostly shift together, whichever one is moved. So after this many failures in a row, the rest would fail too. */
const MOST_FAILURES = 24;

/** Fixes the steps that are on a bound, but for those within `reach` of a change. */
function activeSetOf({ grid, control }: Candidate, reach: number): ActiveSet {
  const bounds = Int8Array.from(control, sideOf);
  const active = bounds.map((bound, k) => (mayFix(grid, k) ? bound : 0));
  for (let k = 1; k < bounds.length; k++) {
    if (bounds[k] !== bounds[k - 1]) active.fill(0, Math.max(0, k - reach), k + reach);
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

/** Gives the steps from `first` to `last`, in either order, to the bound `side`, and lets the other switchings follow. */
function move(known: Settled, first: number, last: number, side: number, effort: Effort): Settled {
  const [from, to] = [Math.min(first, last), Math.max(first, last) + 1];
  const active = activeSetOf(known, 2 * (to - from) - 1).fill(side, from, to);
  return settle(known.grid, known.control.slice().fill(side, from, to), active, {
    ...effort,
    incumbent: known,
    moved: last,
  });
}

/** Tries the moves in turn, round and round, until none lowers the objective or they have had the iterations that a descent may take. */
export function unpin(start: Settled, effort: Effort): Candidate {
  const {
    grid,
    layout,
    control: { length: steps },
  } = start;
  // Each move costs a descent over the steps that are free, so a long stretch inside the bounds makes it too dear.
  if (!grid.kernel.arcs || layout.intervals.length > 2 * FINE_GRID) return start;
  if (!start.converged || isLowestNearby(start)) return start;

  let [best, failures, iterations] = [start, 0, 0];
  // Two moves for each step: it takes the bound of the step before it, or of the one after it.
  for (let turn = 0, untried = 2 * steps; untried > 0 && failures < MOST_FAILURES; turn++, untried--) {
    const [k, ahead] = [(turn >> 1) % steps, turn % 2 === 0 ? 1 : -1];
    const side = sideOf(best.control[k - ahead]);
    if (side === 0 || side === sideOf(best.control[k])) continue;
    failures++;
    // On a very fine grid, one step would gain less than the pinning hides. A move that gains goes on twice as far.
    for (let length = Math.ceil(steps / (2 * FINE_GRID)); iterations < effort.maxIterations; length *= 2) {
      const last = k + ahead * (length - 1);
      if (last < 0 || !mayFix(grid, k) || !mayFix(grid, last)) break;
      const found = move(best, k, last, side, effort);
      iterations += found.iterations;
      if (!found.converged || found.objective > best.objective - SLIGHT * grid.problem.scales.atMinimum)
        break;
      [best, untried, failures] = [found, 2 * steps, 0];
    }
  }
  return best;
}
