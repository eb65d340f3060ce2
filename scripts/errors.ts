// What the direct method's stored controls really achieve: each is replayed with the exact dynamics.
import { CONVERGENCE_COLUMNS, convergenceRow } from '../src/direct/convergence.ts';
import { trueOutcome } from '../src/direct/solve.ts';
import { checkDelta, checkState, type Problem } from '../src/model/problem.ts';
import { groupBy } from '../src/numerics/sequence.ts';
import type { About, Checks, Stage } from '../src/pipeline/script.ts';
import type { RunRow } from './direct.ts';
import type { ControlRow, ConvergenceRow } from './tables.ts';

interface Inputs {
  optimal: { cost: number };
  controls: ControlRow[];
  runs: RunRow[];
}

interface Outputs {
  convergence: ConvergenceRow[];
}

export const checks: Checks<Problem> = { delta: checkDelta, initial: checkState };

export const about: About = {
  convergence: {
    description: "The direct method's controls against the exact optimum, for each N.",
    columns: CONVERGENCE_COLUMNS,
  },
};

const errors: Stage<Problem, Inputs, Outputs> = ({ params, inputs: { optimal, controls, runs } }) => {
  const initial = checkState(params.initial, 'initial');
  const rowsBySteps = groupBy(controls, ({ steps }) => steps);
  return {
    convergence: runs.map(({ steps, finalTime, objective }) => {
      const rows = rowsBySteps.get(steps);
      if (rows?.length !== steps + 1) throw new Error(`The controls need ${steps + 1} rows for N = ${steps}`);
      const control = rows.slice(0, steps).map((row) => row.control);
      const outcome = trueOutcome({ delta: params.delta, initial, finalTime }, control);
      return convergenceRow({ steps, objective, ...outcome }, optimal.cost);
    }),
  };
};

export default errors;
