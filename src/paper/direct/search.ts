// The search for the lowest minimum of the paper's problem. From the north, eight starts nearly always agree. From the
// south there are many minima close together, and an iteration is cheap, so every further start is run to its end.
import { distance } from '../../base/numerics/vector.ts';
import {
  descend,
  furtherStarts,
  guessesOn,
  isTooCoarse,
  lowestOf,
  mutation,
  type Descent,
} from '../../control/optimiser/descent.ts';
import type { Candidate, Effort, Grid } from '../../control/optimiser/grid.ts';
import { randomNumbers } from '../../control/optimiser/guesses.ts';
import type { Path } from '../../control/optimiser/path.ts';
import { refine } from '../../control/optimiser/refine.ts';
import { searchBarriers } from '../../control/optimiser/schedule.ts';
import type { Strategy } from '../../control/optimiser/strategy.ts';
import type { Guess } from '../../control/optimiser/transcription.ts';
import { TARGET } from '../model/three-level.ts';

/** An end this close to the target, with a fidelity of about 0.99, counts as an arrival. */
export const ARRIVAL = 0.1;

const FIRST_STARTS = 8;
/** For the squared Newton decrement, in units of the barrier. */
const TOLERANCE = 0.1;
/** Two controls that nowhere differ by this much belong to one minimum. */
const SAME_CONTROL = 0.2;

const isAmong = (minima: readonly Candidate[], controlAt: (k: number) => number): boolean =>
  minima.some(({ control }) => control.every((u, k) => Math.abs(u - controlAt(k)) < SAME_CONTROL));

/** Adds a minimum to the list, and says so, unless the list has it. */
function addIfNew(minima: Descent[], found: Descent): boolean {
  const isKnown = isAmong(minima, (k) => found.control[k]);
  if (!isKnown) minima.push(found);
  return !isKnown;
}

/** Minima multiply if the start is southern, the cells are too long, or the target is out of reach. */
function isBenign({ grid, states }: Descent): boolean {
  const [x1, x2, x3] = states.subarray(-3);
  return grid.problem.initial[2] >= 0 && !isTooCoarse(grid) && distance([x1, x2, x3], TARGET) < ARRIVAL;
}

function search(grid: Grid, effort: Effort): Candidate[] {
  const random = randomNumbers();
  const starts = guessesOn(grid, random);
  const { strong, weak } = searchBarriers(grid);
  const run = (guess: Guess, from: number, to: number, isKnown?: (path: Path) => boolean): Descent =>
    descend(grid, guess, { ...effort, from, to, tolerance: TOLERANCE, isKnown });

  // The strong barrier smooths the problem. Most starts fall into one basin, and only one of them need go on.
  const [basins, minima]: Descent[][] = [[], []];
  for (let start = 0; start < FIRST_STARTS; start++) {
    const basin = run(starts.next().value, strong, strong, (path) => isAmong(basins, (k) => path.control(k)));
    const onward: Guess = (k) => basin.control[k];
    if (addIfNew(basins, basin)) addIfNew(minima, run(onward, strong, weak));
  }
  if (minima.length === 1 && isBenign(minima[0])) return minima;

  // It also hides shallow minima, so most further starts do without it. The last half vary the best so far.
  const further = furtherStarts(grid);
  for (let start = 0; start < further; start++) {
    const guess = start < further / 2 ? starts.next().value : mutation(lowestOf(minima), random);
    addIfNew(minima, run(guess, start % 4 === 0 ? strong : weak, weak));
  }
  return minima;
}

export const PAPER_STRATEGY: Strategy = {
  isAlwaysRough: false,
  search,
  select: (candidates) => candidates,
  finish: (candidates, grid, effort) => lowestOf(candidates.map((one) => refine(one, grid, effort))),
};
