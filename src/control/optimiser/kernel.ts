// The arithmetic of the optimiser's inner loops. There are two kernels: plain/ for any problem, and unrolled/ for speed.
// An *interval* is a stretch of time with constant controls. Each kernel keeps its motion in a form of its own.
import type { Step } from '../step.ts';
import type { Transcription } from './transcription.ts';

/** What Newton's method sees: intervals, each with one variable for each control, and a penalty at the end. */
export interface Horizon<Interval = unknown> extends Pick<
  Transcription,
  'initial' | 'target' | 'weights' | 'penalty'
> {
  kernel: Kernel<Interval>;
  controls: number;
  intervals: readonly Interval[];
}

/** The part of a path that a kernel works on. */
export interface Iterate {
  /** The slacks 1 + v and 1 − v of each variable. They get far smaller than the rounding of v, so both are stored. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The state before each interval, and after the last. */
  readonly states: Float64Array;
  control(variable: number): number;
}

/** The arrays that a sweep reads and writes besides the path. */
export interface Workspace {
  /** The multipliers of v ≥ −1 and v ≤ 1, side by side for each variable. */
  multipliers: Float64Array;
  /** Written for each variable: the offset −g/H, then the gains −c/H on the state and on the interval's earlier variables. */
  policy: Float64Array;
  /** Written: p after each interval. */
  costates: Float64Array;
}

export function workspace({ intervals: { length }, initial: { length: n }, controls }: Horizon): Workspace {
  const [multipliers, policy] = [2 * controls * length, (n + controls) * controls * length];
  const memory = new Float64Array(multipliers + policy + n * length);
  return {
    multipliers: memory.subarray(0, multipliers),
    policy: memory.subarray(multipliers, multipliers + policy),
    costates: memory.subarray(multipliers + policy),
  };
}

/** Writes the final penalty's gradient p and its Hessian P, whose rows are `stride` apart. */
export function expandPenalty(
  { target, weights, penalty, intervals }: Horizon,
  states: Float64Array,
  p: Float64Array,
  P: Float64Array,
  stride: number,
): void {
  const end = target.length * intervals.length;
  P.fill(0);
  p.fill(0);
  if (penalty) {
    penalty.expand(states, end, p, P, stride);
    return;
  }
  for (let i = 0; i < target.length; i++) {
    P[stride * i + i] = 2 * weights[i];
    p[i] = 2 * weights[i] * (states[end + i] - target[i]);
  }
}

/** Gives ∂(objective)/∂v in each cell of an arc, from the state before the arc and the costate after it. */
export type Slopes = (state: Float64Array, costate: Float64Array, cells: number) => Float64Array;

/** What it takes to treat a bang arc, on which the variable is −1 or 1, as one interval. */
export interface Arcs<Interval> {
  /** Each block's motion over a cell of this many steps. */
  motion(steps: number, v: number): Step[];
  /** The interval of a motion that the control does not affect. */
  fixed(blocks: Step[]): Interval;
  /** For an arc of such intervals. The costate is p = p⁺ + Dᵀp⁺ + 2QX, and the slope is XᵀQ′X + p⁺·D′X. */
  slopesAlong(interval: Interval, v: number): Slopes;
}

export interface Kernel<Interval = unknown> {
  /** The interval of a cell of this many steps. A rough one need only tell one minimum from another. */
  cell(steps: number, isRough: boolean): Interval;
  /** The same interval with its bounds multiplied by a factor. The kernel of a problem with an envelope has this. */
  within?(interval: Interval, envelope: number): Interval;
  /** Intervals without a control that follow the last cell. */
  ringDown: Interval[];
  /** There are none for several controls, or behind a filter. */
  arcs?: Arcs<Interval>;
  /** Writes the path's state after interval k, X + DX, and returns the interval's cost XᵀQX. */
  cross(interval: Interval, path: Iterate, k: number): number;
  /**
   * Takes the derivatives along a path, and returns a function that factorises them, as often as need be until the next call.
   * That gives Newton's step for the barrier problem, in one backward sweep. The cost to go is expanded about the path as
   * p·δX + ½δXᵀPδX. With R = I + D, b = R′X and primes for ∂/∂u, an interval with one control does
   *
   *     g = XᵀQ′X + p·b + barrier′      H = XᵀQ″X + p·R″X + bᵀPb + barrier″      c = 2Q′X + R′ᵀp + RᵀPb
   *     δu = −(g + c·δX)/H              p ← 2QX + Rᵀp − cg/H                     P ← 2Q + RᵀPR − ccᵀ/H
   *
   * It returns the squared Newton decrement Σg²/H for the barrier parameter μ, with each control's share of `shift` added to its H.
   * It is NaN if some H is not positive, which happens just when the whole Hessian is not positive definite.
   */
  linearise(
    horizon: Horizon<Interval>,
    path: Iterate,
    work: Workspace,
  ): (mu: number, shift: number) => number;
}
