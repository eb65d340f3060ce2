// The search over starts. It goes on until many have led to the lowest minimum, because a lower one with a basin of
// a like size would then have turned up too. Most problems have one clear minimum, and a very coarse grid shows that.
// Any other problem is searched again on cells of half the length, also from the best pulse shifted in time.
import { Descents, MARGIN } from './descents.ts';
import type { Candidate, Effort, Grid } from './grid.ts';
import { onto, randomNumbers, shifted } from './guesses.ts';
import { isNearlyZero } from './schedule.ts';
import type { Transcription } from './transcription.ts';

/** The first grid has a cell for each radian that the state turns, and this many at least, to give a pulse its shape. */
const LEAST_CELLS = 20;
/** So many starts must lead to the lowest minimum. Nine times in ten, they find one that draws a fifth of all starts. */
const HITS = 10;
/** Where minima never run out, the starts are this over the square root of the cells: 85 on 50 cells, and 19 on 1000. */
const MOST_STARTS = 600;
/** Finer cells sharpen a pulse's corners, which adds up to a third to its variation. This much more is a new shape. */
const NEW_SHAPE = 1.5;

/** The sum of all jumps of all controls. */
const variationOf = ({ control, grid }: Candidate): number =>
  control.subarray(grid.controls).reduce((sum, value, before) => sum + Math.abs(value - control[before]), 0);

/** Whether the lowest minimum has no close rival, and draws most of the starts. Any other minimum doubles their number. */
function isClear(descents: Descents): boolean {
  for (let start = 0; start < 3 * HITS; start++) {
    descents.afresh();
    const [lowest, rival] = [descents.minima[0], descents.minima.at(1)];
    if (isNearlyZero(lowest)) return true;
    if (rival && rival.objective < (1 + MARGIN) * lowest.objective) return false;
    if (descents.hits >= (rival ? 2 * HITS : HITS)) return true;
  }
  return false;
}

/** The different minima that were found, with the lowest first. */
export function search(
  problem: Transcription,
  gridOf: (stride: number) => Grid,
  effort: Effort,
): Candidate[] {
  const random = randomNumbers();
  const stride = Math.max(
    1,
    Math.floor(problem.steps / Math.max(LEAST_CELLS, problem.frequency * problem.finalTime)),
  );
  const first = new Descents(gridOf(stride), effort, random);
  const wasClear = isClear(first);
  const [lowest] = first.minima;
  if (wasClear && (isNearlyZero(lowest) || stride === 1 || first.grid.controls === 1)) return first.minima;

  const grid = gridOf(Math.ceil(stride / 2));
  const second = new Descents(grid, effort, random);
  for (const minimum of wasClear ? [lowest] : first.minima) second.from(onto(grid, minimum), 'weak');
  // Two controls that take turns act like a third. That makes many minima, which only cells short enough for it can show.
  if (wasClear && variationOf(second.minima[0]) < NEW_SHAPE * variationOf(lowest)) return second.minima;

  // A cell's work grows as the square of the state's length, once that is over a dozen.
  const most = MOST_STARTS / Math.sqrt(grid.intervals.length) / Math.max(1, problem.initial.length / 12);
  for (let start = 0; start < most && second.hits < HITS && !isNearlyZero(second.minima[0]); start++) {
    // The strong barrier of a fresh start hides the minima that differ from the lowest only in their timing.
    if (start % 3 === 1) second.from(shifted(second.minima[0], random), 'weak');
    else second.afresh();
  }
  return second.minima;
}
