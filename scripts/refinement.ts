// Beyond the paper: the direct method on ever finer grids, against the shooting solution.
import { CONVERGENCE_COLUMNS, convergenceRow, fitPowerLaw } from '../src/paper/direct/convergence.ts';
import {
  checkFinalTimeOrAuto,
  checkStepList,
  droppedGridWarning,
  solveSeries,
  type Run,
  type Series,
} from '../src/paper/direct/series.ts';
import { checkWeight } from '../src/paper/direct/solve.ts';
import { checkDelta, checkState } from '../src/paper/model/problem.ts';
import { decimals } from '../src/base/numerics/rounding.ts';
import { last } from '../src/base/sequence.ts';
import type { About, Checks, Stage } from '../src/pipeline/script.ts';
import type { ConvergenceRow, TailRow } from './tables.ts';

/** log₁₀(excess) ≈ intercept + slope·log₁₀(N). Both are null if fewer than two excesses are positive. */
export interface RefinementFit {
  slope: number | null;
  intercept: number | null;
  /** The N of the finest control that converged, whose end is the tail. It is 0 if none did. */
  steps: number;
  /** The N that did not converge, and have no row. A file of release 1 lacks the list, since all its runs did. */
  unconverged?: number[];
}

type Params = Omit<Series, 'scheme'>;

interface Inputs {
  optimal: { cost: number; finalTime: number; switchings: { time: number; timeToGo: number }[] };
}

interface Outputs {
  convergence: ConvergenceRow[];
  tail: TailRow[];
  fit: RefinementFit;
}

/** The tail covers this many arcs before the last switching that the grid resolves. */
const TAIL_ARCS = 8;
const TAIL_DECIMALS = 3;
const FIT_DECIMALS = 3;

export const checks: Checks<Params> = {
  delta: checkDelta,
  initial: checkState,
  steps: checkStepList,
  weight: checkWeight,
  finalTime: checkFinalTimeOrAuto,
};

export const about: About = {
  convergence: {
    description:
      'The direct method with the exact scheme on ever finer grids, against the shooting solution, for each N that converged.',
    columns: CONVERGENCE_COLUMNS,
  },
  tail: {
    description: `The finest control that converged, from ${TAIL_ARCS} arcs before its last resolved switching, with equal steps merged.`,
    columns: {
      time: 'Time since the start; the last row only marks the final time',
      control: `The control u to ${TAIL_DECIMALS} decimals, which holds until the next row`,
    },
  },
  fit: {
    description:
      'The least-squares line log10(excess) = intercept + slope log10(N) through the positive excess costs ' +
      '(null without two of them), the number of steps of the finest control that converged (0 if none did), and ' +
      'the N that did not converge within the limit on work.',
  },
};

function tailOf({ steps, finalTime, control }: Run, { switchings }: Inputs['optimal']): TailRow[] {
  const h = finalTime / steps;
  const resolved = switchings.filter(({ timeToGo }) => timeToGo > h);
  const start = resolved.at(-1 - TAIL_ARCS)?.time ?? 0;
  const rows: TailRow[] = [];
  for (let k = start < finalTime ? Math.min(Math.floor(start / h), steps - 1) : 0; k < steps; k++) {
    if (rows.length > 0 && control[k] === control[k - 1]) continue;
    const value = decimals(control[k], TAIL_DECIMALS);
    if (value !== rows.at(-1)?.control) rows.push({ time: k * h, control: value });
  }
  return [...rows, { time: finalTime, control: last(rows).control }];
}

const refinement: Stage<Params, Inputs, Outputs> = ({ params, inputs: { optimal } }) => {
  const { runs, unconverged } = solveSeries(params, optimal.finalTime);
  for (const steps of unconverged) console.warn(droppedGridWarning(steps));
  const finest = runs.at(-1);
  const convergence = runs.map((run) => convergenceRow(run, optimal.cost));
  const line = fitPowerLaw(convergence);
  return {
    convergence,
    tail: finest ? tailOf(finest, optimal) : [],
    fit: {
      slope: line ? decimals(line.slope, FIT_DECIMALS) : null,
      intercept: line ? decimals(line.intercept, FIT_DECIMALS) : null,
      steps: finest?.steps ?? 0,
      unconverged,
    },
  };
};

export default refinement;
