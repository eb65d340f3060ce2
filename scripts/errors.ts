// What the direct method's stored controls really achieve: each is replayed with the exact dynamics.
import { CONVERGENCE_COLUMNS, convergenceRow } from '../src/paper/direct/convergence.ts';
import { trueOutcome } from '../src/paper/direct/solve.ts';
import { checkDelta, checkState, type Problem } from '../src/paper/model/problem.ts';
import { groupBy } from '../src/base/sequence.ts';
import type { Vector } from '../src/base/numerics/vector.ts';
import { withCheckedParams, type About, type Checks, type Stage } from '../src/pipeline/script.ts';
import type { GridRow } from './direct.ts';
import type { ControlRow, ConvergenceRow } from './tables.ts';

interface Inputs {
  optimal: { cost: number };
  controls: ControlRow[];
  runs: GridRow[];
}

interface Outputs {
  convergence: ConvergenceRow[];
}

export const checks: Checks<Problem> = { delta: checkDelta, initial: checkState };

export const about: About = {
  convergence: {
    description: "The direct method's controls against the shooting solution, for each N that converged.",
    columns: CONVERGENCE_COLUMNS,
  },
};

const errors: Stage<{ delta: number; initial: Vector }, Inputs, Outputs> = ({
  params,
  inputs: { optimal, controls, runs },
}) => {
  const rowsBySteps = groupBy(controls, ({ steps }) => steps);
  return {
    convergence: runs.flatMap(({ steps, finalTime, objective }) => {
      if (objective === null) return [];
      const rows = rowsBySteps.get(steps);
      if (rows?.length !== steps + 1) throw new Error(`The controls need ${steps + 1} rows for N = ${steps}`);
      const control = rows.slice(0, steps).map((row) => row.control);
      const outcome = trueOutcome({ ...params, finalTime }, control);
      return convergenceRow({ steps, objective, ...outcome }, optimal.cost);
    }),
  };
};

export default withCheckedParams(checks, errors);
