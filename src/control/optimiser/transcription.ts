// All that the optimiser knows of a system. It minimises Σ XᵀQ(u)X plus a penalty on the final state, within bounds on u.
//
// A *step* is one of the problem's N equal steps, and a *cell* is a group of them that share their controls.
// The state is a row of *blocks* of one size, which move apart from each other under the same controls.
// Behind a filter it has one more entry for each control, its *field*: the control as it arrives at the system.
//
// The optimiser's *variables* run from −1 at the low bound to 1 at the high one. With m controls, the variable
// m·k + j is control j in cell k.
import type { Matrix } from '../../base/numerics/matrix.ts';
import type { Step } from '../step.ts';

/** A value for one variable, from −1 to 1. The state before its cell begins at `states[at]`. */
export type Guess = (variable: number, states: Float64Array, at: number) => number;

/** Uniform in (−1, 1). */
export type Random = () => number;

/** A smooth function of the final state, which begins at `states[at]`. */
export interface Penalty {
  value(states: Float64Array, at: number): number;
  /** Adds the gradient to p, and the Hessian to P, whose rows are `stride` apart. */
  expand(states: Float64Array, at: number, p: Float64Array, P: Float64Array, stride: number): void;
}

export interface OneControl {
  /** Each block's motion over a cell of `steps` steps. Behind a filter it depends on the field at its start. */
  cell: (steps: number, control: number, field: number) => Step[];
  /** Behind a filter: each block's motion after the last step, while the field dies away. */
  ringDown?: (field: number) => Step[];
}

/** ẋ = (free + Σ uⱼ·controls[j])x, at the cost ∫Σ cost[i]·xᵢ² dt. */
export interface Block {
  free: Matrix;
  controls: Matrix[];
  cost: number[];
}

export interface SeveralControls {
  cell?: undefined;
  blocks: Block[];
  /** Behind a filter: the blocks after the last step, if they differ. */
  ringDown?: Block[];
  /** No block turns or shrinks faster than this, for any controls within the bounds. */
  rate: number;
}

export type Bounds = readonly [low: number, high: number];

/** The unit of time must be such that the controls at their bounds turn the state by at most about a radian in it. */
export type Transcription = (OneControl | SeveralControls) & {
  initial: readonly number[];
  /** The penalty is Σᵢ wᵢ(Xᵢ − targetᵢ)². A `penalty` takes its place, and the weights then only tell its size. */
  target: readonly number[];
  weights: readonly number[];
  penalty?: Penalty;
  finalTime: number;
  steps: number;
  /** Of each control, within −1 and 1. By default there is one control, with those two bounds. */
  bounds?: readonly Bounds[];
  /** A factor from 0 to 1 on all bounds, for each step. */
  envelope?: (step: number) => number;
  /** Each field follows its control with this time constant. */
  filter?: { timeConstant: number };
  /** The state turns by at most this many radians in unit time. */
  frequency: number;
  landscape: Landscape;
  scales: Scales;
};

export const boundsOf = ({ bounds }: Transcription): readonly Bounds[] => bounds ?? [[-1, 1]];

export const scaleOf = ({ landscape: { scales } }: Transcription, variable: number): number =>
  scales ? scales[variable % scales.length] : 1;

/** What a search for the lowest minimum should know. */
export interface Landscape {
  /** Where to start on a grid of these cells, the likeliest first. */
  guesses: (grid: { cells: number; duration: number }, random: Random) => Generator<Guess, never>;
  /** For each control, the part of its range that a pulse is likely to need. It is 1 by default, and at most. */
  scales?: number[];
}

/** Sizes of the switching function Φ, the objective's slope in u for each unit of time. The barrier is set by them. */
export interface Scales {
  /** At a guess. */
  atGuess: number;
  /** Near a minimum. */
  atMinimum: number;
  /** On an arc of this length beside the target, if the control chatters. */
  onArc?: (duration: number) => number;
  /** Whether that falls faster than the length's fourth power, as in Fuller's problem of order 3 or more. */
  isSteep?: boolean;
  /** The relative error that the barrier may leave in the objective. */
  accuracy: number;
  /** No objective is negative, so one below this leaves nothing to gain. */
  zero?: number;
}
