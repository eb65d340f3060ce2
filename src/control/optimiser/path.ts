// A control and the trajectory that it produces. The states are never variables: they follow from the control.
import type { Horizon, Iterate } from './kernel.ts';
import type { Guess } from './transcription.ts';

export class Path implements Iterate {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly states: Float64Array;
  objective = NaN;
  /** −Σ log(1 − u²) */
  barrier = NaN;

  constructor({ intervals: { length: intervals }, initial: { length: n } }: Horizon) {
    const memory = new Float64Array((n + 2) * intervals + n);
    this.lower = memory.subarray(0, intervals);
    this.upper = memory.subarray(intervals, 2 * intervals);
    this.states = memory.subarray(2 * intervals);
  }

  control(k: number): number {
    return this.lower[k] < 1 ? this.lower[k] - 1 : 1 - this.upper[k];
  }

  /** Sets interval k's control to that of another path plus `change`, and keeps the digits of the smaller slack. */
  move(k: number, from: Path, change: number): void {
    const lower = from.lower[k] + change;
    const upper = from.upper[k] - change;
    this.lower[k] = lower < upper ? lower : 2 - upper;
    this.upper[k] = lower < upper ? 2 - lower : upper;
  }
}

/** A step of Newton's method: at interval k the control changes by rate·offset + gain·δX. */
export interface Correction {
  /** For each interval the offset, then a gain for each coordinate. */
  policy: Float64Array;
  /** The part of its slack that a control must keep. */
  keep: number;
}

/** Below this, a product of slacks is moved into the sum of logarithms before it can underflow. */
const TINY_PRODUCT = 1e-150;

/** Fills the path interval by interval. `steer` sets the slacks of interval k, and may read the state before it. */
function travel(
  { kernel, initial, target, weights, intervals }: Horizon,
  path: Path,
  steer: (k: number) => void,
): void {
  const { lower, upper, states } = path;
  states.set(initial);
  let cost = 0;
  let logarithms = 0;
  let product = 1;
  for (let k = 0; k < intervals.length; k++) {
    steer(k);
    cost += kernel.cross(intervals[k], path.control(k), states, k);
    product *= lower[k] * upper[k];
    if (product < TINY_PRODUCT) {
      logarithms += Math.log(product);
      product = 1;
    }
  }
  for (let i = 0; i < target.length; i++) {
    const miss = states[target.length * intervals.length + i] - target[i];
    cost += weights[i] * miss * miss;
  }
  path.objective = cost;
  path.barrier = -logarithms - Math.log(product);
}

export function startPath(horizon: Horizon, guess: Guess): Path {
  const path = new Path(horizon);
  travel(horizon, path, (k) => {
    const u = guess(k, path.states, horizon.initial.length * k);
    path.lower[k] = Math.max(1 + u, Number.EPSILON);
    path.upper[k] = Math.max(1 - u, Number.EPSILON);
  });
  return path;
}

/** Runs the true dynamics under the corrected control, from the path `from` into the path `to`. */
export function rollOut(
  horizon: Horizon,
  from: Path,
  { policy, keep }: Correction,
  rate: number,
  to: Path,
): void {
  const [before, after] = [from.states, to.states];
  const n = horizon.initial.length;
  travel(horizon, to, (k) => {
    const at = n * k;
    const row = at + k + 1;
    let change = rate * policy[row - 1];
    for (let i = 0; i < n; i++) change += policy[row + i] * (after[at + i] - before[at + i]);
    to.move(k, from, Math.max((keep - 1) * from.lower[k], Math.min((1 - keep) * from.upper[k], change)));
  });
}
