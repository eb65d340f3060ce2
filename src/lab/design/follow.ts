// Follows one local minimum while the penalty on the final state changes. Each descent starts where the last one ended,
// under the same barrier, so it takes only a few of Newton's steps.
import { horizonOf, makeGrid } from '../../control/optimiser/grid.ts';
import { minimise } from '../../control/optimiser/interior-point.ts';
import type { Horizon } from '../../control/optimiser/kernel.ts';
import { plainKernel } from '../../control/optimiser/plain/kernel.ts';
import type { Guess, Transcription } from '../../control/optimiser/transcription.ts';
import { unrolledKernel } from '../../control/optimiser/unrolled/kernel.ts';
import { MAX_ITERATIONS } from '../../paper/direct/solve.ts';
import { lossesOf, penaltyOf, type Loss, type Price } from './penalty.ts';

/** Where a descent has ended. */
export interface Point {
  variables: Float64Array;
  cost: number;
  /** One for each member. */
  losses: number[];
  /** What the barrier may add to the objective there. */
  blur: number;
  converged: boolean;
}

/** Is told of each Newton iteration. */
export type Report = (steps: number, objective: number) => void;

export interface Descent {
  price: Price;
  /** About the penalty's curvature, which sets the size of its rounding error. */
  stiffness: number;
  /** The first and the last blur. */
  from: number;
  to: number;
  /** Ends the descent early. */
  isEnough?: (losses: number[]) => boolean;
}

/** The last squared Newton decrement, as a part of the blur. */
const TOLERANCE = 0.1;

export class Follower {
  private readonly horizon: Horizon;

  constructor(
    readonly problem: Transcription,
    private readonly loss: Loss,
    private readonly members: number,
    private readonly report: Report,
  ) {
    const grid = makeGrid(problem, unrolledKernel(problem) ?? plainKernel(problem), 1);
    this.horizon = horizonOf(grid, grid.intervals);
  }

  descend(guess: Guess, { price, stiffness, from, to, isEnough }: Descent): Point {
    const { problem, loss, members, horizon } = this;
    const count = horizon.controls * problem.steps;
    const lossesAt = (states: Float64Array): number[] =>
      lossesOf(loss, members, states, states.length - problem.initial.length);
    let isCutShort = false;
    const { path, converged } = minimise(
      { ...horizon, weights: [stiffness], penalty: penaltyOf(loss, members, price) },
      (variable, states, at) => (variable < count ? guess(variable, states, at) : 0), // the ring-down has no control
      {
        maxIterations: MAX_ITERATIONS,
        from: from / count,
        to: to / count,
        tolerance: TOLERANCE,
        negligible: (TOLERANCE * to) / count,
        report: (objective) => this.report(problem.steps, objective),
        isKnown: isEnough && (({ states }) => (isCutShort = isEnough(lossesAt(states)))),
      },
    );
    const losses = lossesAt(path.states);
    return {
      variables: Float64Array.from({ length: count }, (_, variable) => path.control(variable)),
      cost: path.objective - price(losses).value,
      losses,
      blur: to,
      converged: converged || isCutShort,
    };
  }
}

/** A known control as a guess. One that ended under a fainter barrier is drawn in from its bounds by the part `slack`. */
export const startFrom =
  (variables: Float64Array, slack = 0): Guess =>
  (variable) =>
    (1 - slack) * variables[variable];
