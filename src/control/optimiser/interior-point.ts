// A primal-dual interior-point method. It minimises objective − μΣ log(1 − u²) by Newton steps, for ever smaller μ.
import type { Effort } from './grid.ts';
import { workspace, type Horizon, type Workspace } from './kernel.ts';
import { Path, rollOut, startPath, type Correction } from './path.ts';
import type { Guess } from './transcription.ts';

export interface Schedule extends Effort {
  /** The first and the last strength μ of the barrier. */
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
  /** Whether to skip the unshifted Hessian while the last one needed a shift and the minimum is far. That saves failed sweeps. */
  keepsShift?: boolean;
  /** Levenberg and Marquardt's method, for an objective that can reach 0: the shift is at least this times its square root. */
  damping?: number;
  /** The descent has converged once the objective is below `floor`, and ends early once its minimum must lie above `ceiling`. */
  floor?: number;
  ceiling?: number;
  /** Ends the descent, as not converged, on a path that leads to nothing new. */
  isKnown?: (path: Path) => boolean;
}

export interface Minimum {
  path: Path;
  /** The gradient of the cost to go, after each interval. */
  costates: Float64Array;
  iterations: number;
  converged: boolean;
  /** The last strength of the barrier. */
  mu: number;
}

/** μ is divided by CUT once the squared Newton decrement is below CENTRED·μ for each active interval, by default. */
const CUT = 10;
const CENTRED = 10;
/** The barrier raises the objective by about μ for each active interval, and by no more than this many times that. */
const GAP = 2;
/** The part of its value that a slack or a multiplier keeps in one iteration, at least. */
const KEEP = 0.03;
/** A multiplier stays within this factor of μ/slack. */
const MULTIPLIER_RANGE = 1e6;
/** Armijo's rule: a step must gain this part of what its slope promises. */
const SUFFICIENT_GAIN = 1e-4;
const SMALLEST_RATE = 1e-9;
/** A shift of the Hessian starts from a part of the last one, and grows until it is enough. */
const SHIFT_GROWTH = 4;
const SHIFT_DECAY = 4;
/** A guess is far from any minimum, so its first shift is this many times μ. */
const FIRST_SHIFT = 16;
/** Iterations at one μ with nothing but rounding error left to gain, after which we move on. */
const PATIENCE = 12;
/** The part of its slack by which a control is pushed off a saddle. */
const NUDGE = 0.1;

/** Newton's step for multiplier·slack = μ, when the slack has moved from `before` to `after`. */
function nextMultiplier(multiplier: number, before: number, after: number, mu: number): number {
  const newton = Math.max((mu - multiplier * (after - before)) / before, KEEP * multiplier);
  if (newton * after > MULTIPLIER_RANGE * mu) return (MULTIPLIER_RANGE * mu) / after;
  if (newton * after * MULTIPLIER_RANGE < mu) return mu / (MULTIPLIER_RANGE * after);
  return newton;
}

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
  rollOut(horizon, from, correction, NUDGE, to);
}

/** Halves Newton's step until `trial` gains enough on `path`, and returns the part that it took, or else 0. */
function searchLine(
  horizon: Horizon,
  path: Path,
  correction: Correction,
  trial: Path,
  mu: number,
  decrement: number,
  noise: number,
): number {
  for (let rate = 1; rate >= SMALLEST_RATE; rate /= 2) {
    rollOut(horizon, path, correction, rate, trial);
    const gain = path.objective - trial.objective + mu * (path.barrier - trial.barrier);
    if (gain >= SUFFICIENT_GAIN * rate * decrement - noise) return rate;
  }
  return 0;
}

export function minimise(horizon: Horizon, guess: Guess, schedule: Schedule): Minimum {
  const { cut = CUT, damping = 0, floor = -Infinity, ceiling = Infinity } = schedule;
  const weight = Math.max(...horizon.weights);
  const work = workspace(horizon);
  const correction = { policy: work.policy, keep: (KEEP * CUT) / cut };
  let [path, trial] = [startPath(horizon, guess), new Path(horizon)];
  let [mu, lastShift, leastShift, idle, iterations] = [schedule.from, 0, 0, 0, 0];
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
    // Where the problem is not convex, shift the Hessian's diagonal until it is.
    let shift = Math.max(leastShift, damping * Math.sqrt(Math.abs(path.objective)));
    let decrement = horizon.kernel.sweep(horizon, path, work, mu, shift);
    const isAtGuess = schedule.keepsShift && iterations === 1;
    while (Number.isNaN(decrement)) {
      shift =
        shift > 0
          ? shift * SHIFT_GROWTH
          : Math.max(lastShift / SHIFT_DECAY, isAtGuess ? FIRST_SHIFT * mu : mu);
      if (shift === Infinity) return result(false);
      decrement = horizon.kernel.sweep(horizon, path, work, mu, shift);
    }
    if (shift > 0) lastShift = shift;

    const noise = roundingError(weight, path, mu);
    const rate = searchLine(horizon, path, correction, trial, mu, decrement, noise);
    if (rate === 0) {
      // A step that promises more than there is to gain comes from a pivot near zero, and a shift mends that.
      // With a cascade to resolve, the descent from there takes many times the usual work.
      if (!schedule.negligible || !(decrement > path.objective + noise)) return result(false);
      leastShift = SHIFT_GROWTH * Math.max(shift, mu);
      continue;
    }
    leastShift = 0;
    updateMultipliers(work, path, trial, mu);
    [path, trial] = [trial, path];
    schedule.report?.(path.objective);
    if (schedule.isKnown?.(path)) break;
    if (path.objective < floor) return result(true);

    const isLast = mu <= schedule.to;
    const allowed =
      (isLast ? schedule.tolerance : (schedule.centring ?? CENTRED)) * mu * activeIntervals(path);
    const isFlat = Math.max(decrement, shift) < (schedule.negligible ?? 0);
    const centred = isFlat || (shift === 0 && decrement < allowed);
    if (schedule.keepsShift && decrement > allowed && shift > SHIFT_DECAY * mu)
      // With several controls a sweep hardly ever fails, so it is a short step that shows a shift to be too small.
      leastShift = horizon.controls > 1 && rate < 1 / 2 ? 2 * shift : shift / SHIFT_DECAY;
    idle = decrement < noise ? idle + 1 : 0;
    const isSaddle = shift > noise + Number.EPSILON * weight; // a smaller shift only mends rounding
    if (idle > PATIENCE && isSaddle) {
      nudge(horizon, path, correction, trial);
      [path, trial, idle] = [trial, path, 0];
    } else if (centred || idle > PATIENCE) {
      if (isLast || path.objective - GAP * mu * activeIntervals(path) - decrement > ceiling)
        return result(true);
      [mu, idle] = [Math.max(mu / cut, schedule.to), 0];
    }
  }
  return result(false);
}
