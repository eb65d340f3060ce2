// The arithmetic of the optimiser's inner loops. There are two kernels: plain/ for any problem, and unrolled/ for speed.
// Each keeps a cell's matrices as polynomials in the control, in a form of its own that is called an *interval*.
import type { Step } from '../step.ts';

/** What Newton's method sees: intervals, each with one control, and a penalty at the end. */
export interface Horizon<Interval = unknown> {
  kernel: Kernel<Interval>;
  initial: readonly number[];
  target: readonly number[];
  weights: readonly number[];
  intervals: readonly Interval[];
}

/** The part of a path that a sweep reads. */
export interface Iterate {
  /** The slacks 1 + u and 1 − u. They get far smaller than the rounding of u, so both are stored. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The state before each interval, and after the last. */
  readonly states: Float64Array;
  control(k: number): number;
}

/** The arrays that a sweep reads and writes besides the path. */
export interface Workspace {
  /** The multipliers of u ≥ −1 and u ≤ 1, side by side for each interval. */
  multipliers: Float64Array;
  /** Written: for each interval the offset −g/H, then the gains −c/H. */
  policy: Float64Array;
  /** Written: p after each interval. */
  costates: Float64Array;
}

export function workspace({ intervals: { length }, initial: { length: n } }: Horizon): Workspace {
  const memory = new Float64Array((2 * n + 3) * length);
  return {
    multipliers: memory.subarray(0, 2 * length),
    policy: memory.subarray(2 * length, (n + 3) * length),
    costates: memory.subarray((n + 3) * length),
  };
}

/** Gives ∂(objective)/∂u in each cell of an arc, from the state before the arc and the costate after it. */
export type Slopes = (state: Float64Array, costate: Float64Array, cells: number) => Float64Array;

export interface Kernel<Interval = unknown> {
  /** The interval of a cell of this many steps. A rough one need only tell one minimum from another. */
  cell(steps: number, isRough: boolean): Interval;
  /** The interval of a motion that the control does not affect. */
  fixed(blocks: Step[]): Interval;
  /** Intervals without a control that follow the last cell. */
  ringDown: Interval[];
  /**
   * For an arc of such intervals at the control u. The costate is p = p⁺ + Dᵀp⁺ + 2QX, and the slope is XᵀQ′X + p⁺·D′X.
   * It is not for a problem with a filter, where no cell is fixed at a bound.
   */
  slopesAlong(interval: Interval, u: number): Slopes;
  /** Writes the state after interval k, X + DX, and returns the interval's cost XᵀQX. */
  cross(interval: Interval, u: number, states: Float64Array, k: number): number;
  /**
   * Newton's step for the barrier problem, in one backward sweep. The cost to go is expanded about the path as
   * p·δX + ½δXᵀPδX. With R = I + D, b = R′X and primes for ∂/∂u, each interval does
   *
   *     g = XᵀQ′X + p·b + barrier′      H = XᵀQ″X + p·R″X + bᵀPb + barrier″      c = 2Q′X + R′ᵀp + RᵀPb
   *     δu = −(g + c·δX)/H              p ← 2QX + Rᵀp − cg/H                     P ← 2Q + RᵀPR − ccᵀ/H
   *
   * Returns the squared Newton decrement Σg²/H for the barrier's strength μ, with `shift` added to every H.
   * It is NaN if some H is not positive, which happens just when the whole Hessian is not positive definite.
   */
  sweep(horizon: Horizon<Interval>, path: Iterate, work: Workspace, mu: number, shift: number): number;
}
