// A primal-dual interior-point method. It minimises objective − μΣ log(1 − u²) by Newton steps, for ever smaller μ.
import type { Effort } from './grid.ts';
import { workspace, type Horizon, type Workspace } from './kernel.ts';
import { Path, rollOut, startPath, type Correction } from './path.ts';
import type { Guess } from './transcription.ts';

export interface Schedule extends Effort {
  /** The first and the last barrier parameter μ. */
  from: number;
  to: number;
  /** At the last μ, the squared Newton decrement must fall below this, times μ for each active interval. */
  tolerance: number;
  /** The same at each μ before the last. */
  centring?: number;
  /** A decrement and a shift that are both below this are as good as none. */
  negligible?: number;
  /** μ is divided by this at each cut. A faster fall than the default's loses the last arcs of a chattering control. */
  cut?: number;
  /** The descent has converged once the objective is below `floor`, and ends early once its minimum must lie above `ceiling`. */
  floor?: number;
  ceiling?: number;
  /** Ends the descent, as not converged, on a path that leads to nothing new. */
  isKnown?: (path: Path, mu: number) => boolean;
}

export interface Minimum {
  path: Path;
  /** The gradient of the cost to go, after each interval. */
  costates: Float64Array;
  iterations: number;
  converged: boolean;
  /** The last barrier parameter. */
  mu: number;
}

/** μ is divided by CUT once the squared Newton decrement is below CUT·μ for each active interval, by default. */
const CUT = 10;
/** The part of its value that a slack or a multiplier keeps in one iteration. It is below 1/CUT, so that they can follow μ. */
const KEEP = 0.03;
/** A shift of the Hessian grows by this factor until it is enough, so it is never far too large. */
const SHIFT_GROWTH = 3;
/** Newton's step is halved down to this part. If even that gains nothing, its direction is at fault. */
const SMALLEST_RATE = 1e-3;
/** Iterations at one μ with nothing but rounding error left to gain, after which we move on. */
const PATIENCE = 12;

/** Newton's step for multiplier·slack = μ, when the slack has moved from `before` to `after`. */
const nextMultiplier = (multiplier: number, before: number, after: number, mu: number): number =>
  Math.max((mu - multiplier * (after - before)) / before, KEEP * multiplier);

function updateMultipliers({ multipliers }: Workspace, before: Path, after: Path, mu: number): void {
  for (let k = 0; k < before.lower.length; k++) {
    multipliers[2 * k] = nextMultiplier(multipliers[2 * k], before.lower[k], after.lower[k], mu);
    multipliers[2 * k + 1] = nextMultiplier(multipliers[2 * k + 1], before.upper[k], after.upper[k], mu);
  }
}

/**
 * About how many controls lean on a bound: 1 + Σu². Counting the others too would let a long rest at the target
 * hide the few last arcs, and μ would fall faster than they can follow.
 */
function activeIntervals({ lower, upper }: Path): number {
  let count = 1;
  for (let k = 0; k < lower.length; k++) count += 1 - lower[k] * upper[k];
  return count;
}

/** The rounding error of J + μ·barrier, where J is the objective and the state is off by ε√intervals. */
function roundingError(weight: number, { lower, objective, barrier }: Path, mu: number): number {
  const error = 8 * Number.EPSILON * Math.sqrt(lower.length);
  const J = Math.abs(objective);
  return error * (J + Math.sqrt((1 + weight) * J) + weight * error + mu * (1 + barrier));
}

/** At a saddle, such as u = 0 at the south pole, Newton's step vanishes. An irregular push gets it going again. */
function nudge(horizon: Horizon, from: Path, correction: Correction, to: Path): void {
  correction.policy.fill(0);
  const row = horizon.initial.length + horizon.controls;
  from.lower.forEach((lower, k) => (correction.policy[row * k] = lower * from.upper[k] * Math.cos(k * k)));
  rollOut(horizon, from, correction, KEEP, to);
}

/** Halves Newton's step until `trial` is lower than `path`, or within `noise` of it, and says whether it is. */
function searchLine(
  horizon: Horizon,
  path: Path,
  correction: Correction,
  trial: Path,
  mu: number,
  noise: number,
): boolean {
  for (let rate = 1; rate >= SMALLEST_RATE; rate /= 2) {
    rollOut(horizon, path, correction, rate, trial);
    if (path.objective - trial.objective + mu * (path.barrier - trial.barrier) >= -noise) return true;
  }
  return false;
}

export function minimise(horizon: Horizon, guess: Guess, schedule: Schedule): Minimum {
  const { cut = CUT, centring = CUT, negligible = 0, floor = -Infinity, ceiling = Infinity } = schedule;
  const weight = Math.max(...horizon.weights);
  const work = workspace(horizon);
  const correction = { policy: work.policy, keep: (KEEP * CUT) / cut };
  let [path, trial] = [startPath(horizon, guess), new Path(horizon)];
  let [mu, lastShift, idle, iterations] = [schedule.from, 0, 0, 0];
  const result = (converged: boolean): Minimum => ({
    path,
    costates: work.costates,
    iterations,
    converged,
    mu,
  });
  updateMultipliers(work, path, path, mu);

  while (iterations < schedule.maxIterations) {
    iterations++;
    const factorise = horizon.kernel.linearise(horizon, path, work);
    const noise = roundingError(weight, path, mu);
    // The one rule for regularisation: shift the Hessian's diagonal until it is positive definite and its step goes
    // downhill. The first try has no shift, and the second a little less than the last iterate needed.
    let [shift, decrement] = [0, factorise(mu, 0)];
    while (Number.isNaN(decrement) || !searchLine(horizon, path, correction, trial, mu, noise)) {
      lastShift = shift = shift > 0 ? shift * SHIFT_GROWTH : Math.max(lastShift / SHIFT_GROWTH, mu);
      if (shift === Infinity) return result(false);
      decrement = factorise(mu, shift);
    }
    updateMultipliers(work, path, trial, mu);
    [path, trial] = [trial, path];
    schedule.report?.(path.objective);
    if (path.objective < floor) return result(true);
    if (schedule.isKnown?.(path, mu)) break;

    const isLast = mu <= schedule.to;
    const allowed = (isLast ? schedule.tolerance : centring) * mu * activeIntervals(path);
    const isCentred = Math.max(decrement, shift) < negligible || (shift === 0 && decrement < allowed);
    idle = decrement < noise ? idle + 1 : 0;
    const isSaddle = shift > noise + Number.EPSILON * weight; // a smaller shift only mends rounding
    if (idle > PATIENCE && isSaddle) {
      nudge(horizon, path, correction, trial);
      [path, trial, idle] = [trial, path, 0];
    } else if (isCentred || idle > PATIENCE) {
      // The barrier raises the objective by at most about μ for each variable.
      if (isLast || path.objective - mu * path.lower.length - decrement > ceiling) return result(true);
      [mu, idle] = [Math.max(mu / cut, schedule.to), 0];
    }
  }
  return result(false);
}
