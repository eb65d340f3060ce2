// What a multistart search is made of: one descent on the coarse grid, and a limit on how many there may be.
import { minBy } from '../../base/sequence.ts';
import { horizonOf, type Candidate, type Grid } from './grid.ts';
import { AMPLITUDE } from './guesses.ts';
import { minimise, type Schedule } from './interior-point.ts';
import type { Guess, Random } from './transcription.ts';

export interface Descent extends Candidate {
  /** Before each cell, and after the last. */
  states: Float64Array;
}

/** The strengths `from` and `to` of the barrier are for each unit of time here. */
export function descend(grid: Grid, guess: Guess, schedule: Schedule): Descent {
  const variables = grid.controls * grid.intervals.length;
  const { path, iterations, converged } = minimise(
    horizonOf(grid, grid.intervals),
    (variable, states, at) => (variable < variables ? guess(variable, states, at) : 0), // the ring-down has no control
    { ...schedule, from: schedule.from * grid.duration, to: schedule.to * grid.duration },
  );
  const control = path.lower.subarray(0, variables).map((_, variable) => path.control(variable));
  return { grid, control, objective: path.objective, iterations, converged, states: path.states };
}

export const lowestOf = <T extends Candidate>(all: readonly T[]): T =>
  minBy(all, ({ objective }) => objective);

export const guessesOn = ({ problem, intervals, duration }: Grid, random: Random) =>
  problem.landscape.guesses({ cells: intervals.length, duration }, random);

/** A known control, reflected in the middle of its range over a random stretch, which is more often short than long. */
export function mutation({ control }: Candidate, random: Random): Guess {
  const centre = Math.abs(random()) * control.length;
  const reach = 0.5 + Math.abs(random() * random()) * control.length;
  return (k) => (Math.abs(k + 0.5 - centre) < reach ? -AMPLITUDE : AMPLITUDE) * control[k];
}

/** A cell of over a radian cannot follow the motion, and that makes many local minima. */
export const isTooCoarse = ({ problem, duration }: Grid): boolean => problem.frequency * duration > 1.0001;

/** A cell's work grows about as the square of the state's length. Up to this `length` it counts as 1. */
const workOf = ({ intervals, problem: { initial } }: Grid, length: number): number =>
  intervals.length * Math.max(1, (initial.length * initial.length) / (length * length));

/** The starts that may follow the first few: many where they are cheap, 48 on most grids, and none on the very largest. */
export const furtherStarts = (grid: Grid): number =>
  Math.floor(Math.min(256, Math.max(48, 5000 / workOf(grid, 3)), 50_000 / workOf(grid, 12)));
