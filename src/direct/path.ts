// A control and the trajectory that it produces. The states are never variables: they follow from the control.
import type { Vector } from '../numerics/vector.ts';
import { ENTRIES, lookUp, type Table } from './table.ts';

/** What the optimiser sees: a chain of links, each a step with one control, and a penalty at the end. */
export interface Chain {
  initial: Vector;
  target: Vector;
  weight: number;
  links: readonly Table[];
}

export class Path {
  /** The slacks 1 + u and 1 − u. They get far smaller than the rounding of u, so both are stored. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** x₁, x₂, x₃ before each link, and after the last. */
  readonly states: Float64Array;
  objective = NaN;
  /** −Σ log(1 − u²) */
  barrier = NaN;

  constructor(links: number) {
    const memory = new Float64Array(5 * links + 3);
    this.lower = memory.subarray(0, links);
    this.upper = memory.subarray(links, 2 * links);
    this.states = memory.subarray(2 * links);
  }

  control(k: number): number {
    return this.lower[k] < 1 ? this.lower[k] - 1 : 1 - this.upper[k];
  }

  /** Sets link k's control to that of another path plus `change`, and keeps the digits of the smaller slack. */
  move(k: number, from: Path, change: number): void {
    const lower = from.lower[k] + change;
    const upper = from.upper[k] - change;
    this.lower[k] = lower < upper ? lower : 2 - upper;
    this.upper[k] = lower < upper ? 2 - lower : upper;
  }
}

/** The k-th of the vectors that lie end to end in a list. */
export const vectorAt = (list: Float64Array, k: number): Vector => [
  list[3 * k],
  list[3 * k + 1],
  list[3 * k + 2],
];

/** A step of Newton's method: at link k the control changes by rate·offset + gain·δX. */
export interface Correction {
  /** For each link the offset, then the three gains. */
  policy: Float64Array;
  /** The part of its slack that a control must keep. */
  keep: number;
}

const entries = new Float64Array(ENTRIES);

/** Writes the state after link k, X + DX, and returns the link's cost XᵀQX. */
function crossLink(link: Table, u: number, states: Float64Array, k: number): number {
  const m = entries;
  lookUp(link, u, m);
  const x = states[3 * k];
  const y = states[3 * k + 1];
  const z = states[3 * k + 2];
  states[3 * k + 3] = x + (m[0] * x + m[1] * y + m[2] * z);
  states[3 * k + 4] = y + (m[3] * x + m[4] * y + m[5] * z);
  states[3 * k + 5] = z + (m[6] * x + m[7] * y + m[8] * z);
  return x * (m[9] * x + 2 * (m[10] * y + m[11] * z)) + y * (m[12] * y + 2 * m[13] * z) + m[14] * z * z;
}

/** Below this, a product of slacks is moved into the sum of logarithms before it can underflow. */
const TINY_PRODUCT = 1e-150;

/** Fills the path link by link. `steer` sets the slacks of link k, and may read the state before it. */
function travel({ initial, target, weight, links }: Chain, path: Path, steer: (k: number) => void): void {
  const { lower, upper, states } = path;
  states.set(initial);
  let cost = 0;
  let logarithms = 0;
  let product = 1;
  for (let k = 0; k < links.length; k++) {
    steer(k);
    cost += crossLink(links[k], path.control(k), states, k);
    product *= lower[k] * upper[k];
    if (product < TINY_PRODUCT) {
      logarithms += Math.log(product);
      product = 1;
    }
  }
  for (let i = 0; i < 3; i++) {
    const miss = states[3 * links.length + i] - target[i];
    cost += weight * miss * miss;
  }
  path.objective = cost;
  path.barrier = -logarithms - Math.log(product);
}

/** A control for link k, from −1 to 1, which may depend on the state before it. */
export type Guess = (k: number, x1: number, x2: number) => number;

export function startPath(chain: Chain, guess: Guess): Path {
  const path = new Path(chain.links.length);
  travel(chain, path, (k) => {
    const u = guess(k, path.states[3 * k], path.states[3 * k + 1]);
    path.lower[k] = Math.max(1 + u, Number.EPSILON);
    path.upper[k] = Math.max(1 - u, Number.EPSILON);
  });
  return path;
}

/** Runs the true dynamics under the corrected control, from the path `from` into the path `to`. */
export function rollOut(
  chain: Chain,
  from: Path,
  { policy, keep }: Correction,
  rate: number,
  to: Path,
): void {
  const [before, after] = [from.states, to.states];
  travel(chain, to, (k) => {
    const change =
      rate * policy[4 * k] +
      policy[4 * k + 1] * (after[3 * k] - before[3 * k]) +
      policy[4 * k + 2] * (after[3 * k + 1] - before[3 * k + 1]) +
      policy[4 * k + 3] * (after[3 * k + 2] - before[3 * k + 2]);
    to.move(k, from, Math.max((keep - 1) * from.lower[k], Math.min((1 - keep) * from.upper[k], change)));
  });
}
