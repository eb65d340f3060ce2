// A control and the trajectory that it produces. The states are never variables: they follow from the control.
import type { Horizon, Iterate } from './kernel.ts';
import type { Guess } from './transcription.ts';

export class Path implements Iterate {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly states: Float64Array;
  objective = NaN;
  /** −Σ log(1 − v²) */
  barrier = NaN;

  constructor({ intervals: { length }, initial: { length: n }, controls }: Horizon) {
    const variables = controls * length;
    const memory = new Float64Array(2 * variables + n * (length + 1));
    this.lower = memory.subarray(0, variables);
    this.upper = memory.subarray(variables, 2 * variables);
    this.states = memory.subarray(2 * variables);
  }

  control(k: number): number {
    return this.lower[k] < 1 ? this.lower[k] - 1 : 1 - this.upper[k];
  }

  /** Sets variable k to that of another path plus `change`, and keeps the digits of the smaller slack. */
  move(k: number, from: Path, change: number): void {
    const lower = from.lower[k] + change;
    const upper = from.upper[k] - change;
    this.lower[k] = lower < upper ? lower : 2 - upper;
    this.upper[k] = lower < upper ? 2 - lower : upper;
  }
}

/** A step of Newton's method: each variable changes by rate·offset + gain·δX. */
export interface Correction {
  /** As in a workspace. */
  policy: Float64Array;
  /** The part of its slack that a control must keep. */
  keep: number;
}

/** Below this, a product of slacks is moved into the sum of logarithms before it can underflow. */
const TINY_PRODUCT = 1e-150;

/** Fills the path interval by interval. `steer` sets a variable's slacks, and may read the state at `at` before it. */
function travel(
  { kernel, initial, target, weights, penalty, intervals, controls }: Horizon,
  path: Path,
  steer: (variable: number, at: number, control: number) => void,
): void {
  const { lower, upper, states } = path;
  const n = initial.length;
  states.set(initial);
  let cost = 0;
  let logarithms = 0;
  let product = 1;
  for (let k = 0, v = 0; k < intervals.length; k++) {
    for (let j = 0; j < controls; j++, v++) {
      steer(v, n * k, j);
      product *= lower[v] * upper[v];
      if (product < TINY_PRODUCT) {
        logarithms += Math.log(product);
        product = 1;
      }
    }
    cost += kernel.cross(intervals[k], path, k);
  }
  const end = n * intervals.length;
  if (penalty) cost += penalty.value(states, end);
  else
    for (let i = 0; i < n; i++)
      cost += weights[i] * (states[end + i] - target[i]) * (states[end + i] - target[i]);
  path.objective = cost;
  path.barrier = -logarithms - Math.log(product);
}

export function startPath(horizon: Horizon, guess: Guess): Path {
  const path = new Path(horizon);
  travel(horizon, path, (v, at) => {
    const value = guess(v, path.states, at);
    path.lower[v] = Math.max(1 + value, Number.EPSILON);
    path.upper[v] = Math.max(1 - value, Number.EPSILON);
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
  const width = n + horizon.controls;
  travel(horizon, to, (v, at, j) => {
    const row = width * v + 1;
    let change = rate * policy[row - 1];
    for (let i = 0; i < n; i++) change += policy[row + i] * (after[at + i] - before[at + i]);
    // So a later control makes up for an earlier one that its bound has stopped.
    for (let i = 0; i < j; i++) change += policy[row + n + i] * (to.lower[v - j + i] - from.lower[v - j + i]);
    to.move(v, from, Math.max((keep - 1) * from.lower[v], Math.min((1 - keep) * from.upper[v], change)));
  });
}
