// All that the optimiser knows of a system. It minimises Σ XᵀQ(u)X + Σᵢ wᵢ(Xᵢ − targetᵢ)² at the end, with |u| ≤ 1.
//
// A *step* is one of the problem's N equal steps, and a *cell* is a group of them that share one control.
// The state is a row of *blocks* of one size, which move apart from each other under the same control.
// Behind a filter it has one more entry at its end, the *field*: the control as it arrives at the system.
import type { Step } from '../step.ts';
import type { Strategy } from './strategy.ts';

/** A control for cell k, from −1 to 1. The state before that cell begins at `states[at]`. */
export type Guess = (k: number, states: Float64Array, at: number) => number;

/** Uniform in (−1, 1). */
export type Random = () => number;

/** The unit of time must be such that a control of 1 turns the state by at most about a radian in it. */
export interface Transcription {
  initial: readonly number[];
  target: readonly number[];
  weights: readonly number[];
  finalTime: number;
  steps: number;
  /** Each block's motion over a cell of `steps` steps. Behind a filter it depends on the field at its start. */
  cell: (steps: number, control: number, field: number) => Step[];
  filter?: {
    /** The field follows the control with this time constant. */
    timeConstant: number;
    /** Each block's motion after the last step, while the field dies away. */
    ringDown: (field: number) => Step[];
  };
  /** The state turns by at most this many radians in unit time. */
  frequency: number;
  landscape: Landscape;
  scales: Scales;
  strategy: Strategy;
}

/** What a search for the lowest minimum should know. */
export interface Landscape {
  /** Where to start on a grid of these cells, the likeliest first. */
  guesses: (grid: { cells: number; duration: number }, random: Random) => Generator<Guess, never>;
  /** How many of them are always tried. If they disagree, many more are. */
  firstStarts: number;
  /** Whether a minimum that ends in this state, and on which the first starts all agree, ends the search. By default it does. */
  isBenign?: (end: Float64Array) => boolean;
  /** Whether −u is as good as u. */
  isEven?: boolean;
  /** Whether the target stays put at no cost under u = 0, so that a shorter pulse is a good start. */
  rests?: boolean;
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
  /** Below this, Newton's step is rounding error. */
  faintest: number;
}
