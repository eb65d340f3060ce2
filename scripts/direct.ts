// The direct method: the best piecewise-constant control for each N. Only t_f comes from the shooting solution.
import { CONTROL_DECIMALS } from '../src/paper/direct/convergence.ts';
import {
  checkFinalTimeOrAuto,
  checkStepList,
  droppedGridWarning,
  solveSeries,
  type Series,
} from '../src/paper/direct/series.ts';
import { checkScheme, checkWeight } from '../src/paper/direct/solve.ts';
import { checkDelta, checkState } from '../src/paper/model/problem.ts';
import { decimals } from '../src/base/numerics/rounding.ts';
import { linspace } from '../src/base/sequence.ts';
import type { About, Checks, Stage } from '../src/pipeline/script.ts';
import type { ControlRow } from './tables.ts';

export interface RunRow {
  steps: number;
  finalTime: number;
  objective: number;
}

/** data/direct-runs*.csv has a row for every N. A file of release 1 lacks `converged`, since all its runs did. */
export type GridRow =
  (RunRow & { converged?: true }) | (Omit<RunRow, 'objective'> & { objective: null; converged: false });

type Params = Required<Series>;

interface Inputs {
  optimal: { finalTime: number };
}

interface Outputs {
  controls: ControlRow[];
  runs: GridRow[];
}

export const checks: Checks<Params> = {
  delta: checkDelta,
  initial: checkState,
  steps: checkStepList,
  scheme: checkScheme,
  weight: checkWeight,
  finalTime: checkFinalTimeOrAuto,
};

export const about: About = {
  controls: {
    description: 'The best control that the direct method finds on N equal steps, for each N that converged.',
    columns: {
      steps: 'The number of steps N',
      time: 'Start of the step; the last row of each N only marks the final time',
      control: 'The control u, which holds until the next row',
    },
  },
  runs: {
    description: 'The value that the direct method reaches for each N.',
    columns: {
      steps: 'The number of steps N',
      finalTime: 'The fixed final time',
      objective:
        'Cost plus weight times squared distance to the target, as the scheme computes them; empty unless converged',
      converged:
        'Whether a local minimum was reached within the limit on work; if not, the other tables leave this N out',
    },
  },
};

const direct: Stage<Params, Inputs, Outputs> = ({ params, inputs }) => {
  const { finalTime, runs, unconverged } = solveSeries(params, inputs.optimal.finalTime);
  if (runs.length === 0)
    throw new Error(`The direct method did not converge with ${unconverged.join(', ')} steps`);
  for (const steps of unconverged) console.warn(droppedGridWarning(steps));
  const grids: GridRow[] = [
    ...runs.map(({ steps, objective }) => ({ steps, finalTime, objective, converged: true as const })),
    ...unconverged.map((steps) => ({ steps, finalTime, objective: null, converged: false as const })),
  ];
  return {
    controls: runs.flatMap(({ steps, control }) =>
      linspace(0, finalTime, steps).map((time, k) => ({
        steps,
        time,
        control: decimals(control[Math.min(k, steps - 1)], CONTROL_DECIMALS),
      })),
    ),
    runs: grids.sort((a, b) => a.steps - b.steps),
  };
};

export default direct;
