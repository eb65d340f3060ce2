// One problem on several grids, as the stages of the pipeline solve it.
import type { Problem } from '../model/problem.ts';
import { listOf, type Check } from '../input/checks.ts';
import {
  autoFinalTime,
  checkFinalTime,
  checkSteps,
  solveDirect,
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

/** One run for each different N, in rising order. Throws if one does not converge. */
export function solveSeries(series: Series, optimalTime: number): Run[] {
  const finalTime = series.finalTime === 'auto' ? autoFinalTime(optimalTime) : series.finalTime;
  return [...new Set(series.steps)]
    .sort((a, b) => a - b)
    .map((steps) => {
      const solution = solveDirect({ ...series, finalTime, steps });
      if (!solution.converged) throw new Error(`The direct method did not converge with ${steps} steps`);
      return { steps, finalTime, ...solution };
    });
}
