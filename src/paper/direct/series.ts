// One problem on several grids, as the stages of the pipeline solve it.
import type { Problem } from '../model/problem.ts';
import { listOf, type Check } from '../../base/input/checks.ts';
import {
  autoFinalTime,
  checkFinalTime,
  checkSteps,
  solveDirect,
  type DirectProblem,
  type DirectProgress,
  type DirectSolution,
  type Scheme,
} from './solve.ts';

export interface Series extends Problem {
  steps: number[];
  scheme?: Scheme;
  weight: number;
  finalTime: number | 'auto';
}

export interface Run extends DirectSolution {
  steps: number;
  finalTime: number;
}

export const checkStepList: Check<number[]> = listOf(checkSteps, 1000);

export const checkFinalTimeOrAuto: Check<number | 'auto'> = (value, name) =>
  value === 'auto' ? value : checkFinalTime(value, `${name}, unless it is auto,`);

/**
 * The work on one grid is counted in steps times Newton iterations, so that every machine gives up at the same point.
 * It is limited to a fixed part for the search over starts, and this many iterations on all N steps.
 * From the north a grid takes under a twentieth of that. From the south pole a fine one takes most of it, or never settles.
 */
const SEARCH_WORK = 5_000_000;
const FULL_ITERATIONS = 2000;

class OutOfWork extends Error {}

function solveWithinWork(problem: DirectProblem): DirectSolution | undefined {
  let left = SEARCH_WORK + FULL_ITERATIONS * problem.steps;
  const onProgress = ({ steps }: DirectProgress): void => {
    left -= steps;
    if (left < 0) throw new OutOfWork();
  };
  try {
    return solveDirect({ ...problem, onProgress });
  } catch (error) {
    if (error instanceof OutOfWork) return undefined;
    throw error;
  }
}

/** The sentence that tells a stage's user of a grid that is missing from its tables. */
export const droppedGridWarning = (steps: number): string =>
  `warning: the direct method did not converge on ${steps} steps within its limit on work, so that grid is left out`;

/** A run for each different N that converges, and the N that do not. Both are in rising order. */
export function solveSeries(
  series: Series,
  optimalTime: number,
): { finalTime: number; runs: Run[]; unconverged: number[] } {
  const finalTime = series.finalTime === 'auto' ? autoFinalTime(optimalTime) : series.finalTime;
  const runs: Run[] = [];
  const unconverged: number[] = [];
  for (const steps of [...new Set(series.steps)].sort((a, b) => a - b)) {
    const solution = solveWithinWork({ ...series, finalTime, steps });
    if (solution?.converged) runs.push({ steps, finalTime, ...solution });
    else unconverged.push(steps);
  }
  return { finalTime, runs, unconverged };
}
