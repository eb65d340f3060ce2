// The optimum from one start, or the best extremal found from a southern one, by backward shooting (the paper's Section 4).
import { fullerSize } from '../src/paper/shooting/flow.ts';
import type { Solution } from '../src/paper/shooting/solve.ts';
import { optimalTrajectory } from '../src/paper/shooting/trajectory.ts';
import { checkDelta, checkState, type Problem } from '../src/paper/model/problem.ts';
import type { Vector } from '../src/base/numerics/vector.ts';
import type { About, Checks, Stage } from '../src/pipeline/script.ts';
import type { StateRow, TrajectoryRow } from './tables.ts';

export interface SwitchingRow extends StateRow {
  time: number;
  timeToGo: number;
  controlAfter: number;
}

interface Outputs {
  optimal: Solution;
  trajectory: TrajectoryRow[];
  switchings: SwitchingRow[];
}

/** A value below this part of its natural scale is zero but for rounding. */
const ROUNDING = 1e-13;

export const checks: Checks<Problem> = { delta: checkDelta, initial: checkState };

const columns = {
  time: 'Time since the start',
  timeToGo: 'Time left until the target; near the end it has the digits that time lacks',
  x1: 'Amplitude of |1>',
  x2: 'Amplitude of |2>',
  x3: 'Amplitude of |3>, the target',
};

export const about: About = {
  optimal: {
    description:
      'The shooting solution: its cost, final time and first control, whether it has a singular arc, and its switchings ' +
      'down to a time to go of 1e-9. It is the optimum if guaranteed is true, and else, as from a southern start, the best found.',
  },
  trajectory: {
    description:
      "The shooting solution's trajectory, with its control and switching function. The last row is the target.",
    columns: {
      ...columns,
      control: 'Control u; each switching has a row for either side',
      phi: 'Switching function, whose sign is the control; zero on a singular arc',
    },
  },
  switchings: {
    description: "The shooting solution's switchings, down to a time to go of 1e-9.",
    columns: { ...columns, controlAfter: 'Control u from this switching to the next' },
  },
};

const unlessRounding = (value: number, scale: number): number =>
  Math.abs(value) <= ROUNDING * scale ? 0 : value;

/** Near the target x₂ scales like the size, x₁ like its square and Φ like its fourth power. */
function tidy(state: Vector, delta: number, phi = 0): StateRow & { phi: number } {
  const size = fullerSize(state, delta);
  const x1Scale = Math.min(1, delta * size * size);
  return {
    x1: unlessRounding(state[0], x1Scale),
    x2: unlessRounding(state[1], size),
    x3: unlessRounding(state[2], 1),
    phi: unlessRounding(phi, (x1Scale * x1Scale) / Math.max(1, delta)),
  };
}

const shoot: Stage<Problem, object, Outputs> = ({ params }) => {
  const { solution, trajectory } = optimalTrajectory(params);
  const switchings = solution.switchings.map((switching) => {
    const { x1, x2, x3 } = tidy(switching.state, solution.delta);
    return { ...switching, state: [x1, x2, x3] as const };
  });
  return {
    optimal: { ...solution, switchings },
    trajectory: trajectory.map((row) => ({
      ...row,
      ...tidy([row.x1, row.x2, row.x3], solution.delta, row.phi),
    })),
    switchings: switchings.map(({ time, timeToGo, state: [x1, x2, x3], controlAfter }) => ({
      time,
      timeToGo,
      x1,
      x2,
      x3,
      controlAfter,
    })),
  };
};

export default shoot;
