// The direct method: the best piecewise-constant control for each N. Only t_f comes from the shooting solution.
import { CONTROL_DECIMALS } from '../src/direct/convergence.ts';
import { checkFinalTimeOrAuto, checkStepList, solveSeries, type Series } from '../src/direct/series.ts';
import { checkScheme, checkWeight } from '../src/direct/solve.ts';
import { checkDelta, checkState } from '../src/model/problem.ts';
import { decimals } from '../src/numerics/rounding.ts';
import { linspace } from '../src/numerics/sequence.ts';
import type { About, Checks, Stage } from '../src/pipeline/script.ts';
import type { ControlRow } from './tables.ts';

export interface RunRow {
  steps: number;
  finalTime: number;
  objective: number;
}

type Params = Required<Series>;

interface Inputs {
  optimal: { finalTime: number };
}

interface Outputs {
  controls: ControlRow[];
  runs: RunRow[];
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
    description: 'The best control that the direct method finds on N equal steps, for each N.',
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
      objective: 'Cost plus weight times squared distance to the target, as the scheme computes them',
    },
  },
};

const direct: Stage<Params, Inputs, Outputs> = ({ params, inputs }) => {
  const runs = solveSeries(params, inputs.optimal.finalTime);
  return {
    controls: runs.flatMap(({ steps, finalTime, control }) =>
      linspace(0, finalTime, steps).map((time, k) => ({
        steps,
        time,
        control: decimals(control[Math.min(k, steps - 1)], CONTROL_DECIMALS),
      })),
    ),
    runs: runs.map(({ steps, finalTime, objective }) => ({ steps, finalTime, objective })),
  };
};

export default direct;
