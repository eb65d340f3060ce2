// Fuller's approximation of the last part of the optimum, for the paper's Figure 8.
// It starts on the optimum near the target: from far away it would leave the sphere.
import { fullerSize } from '../src/paper/shooting/flow.ts';
import { fullerAdvance, solveFuller } from '../src/paper/model/fuller.ts';
import { checkDelta } from '../src/paper/model/problem.ts';
import { linspace } from '../src/base/sequence.ts';
import type { About, Checks, Stage } from '../src/pipeline/script.ts';
import type { TrajectoryRow } from './tables.ts';

export type ApproximationRow = Pick<TrajectoryRow, 'time' | 'x1' | 'x2' | 'control'>;

interface Params {
  delta: number;
}

/** The approximation's relative error is about (Δs)² at size s. From this Δs on it is small, yet visible. */
const NEAR = 0.75;
/** For a small Δ it is the sphere's curvature that limits the size. */
const LARGEST_SIZE = 0.4;
const ARCS = 7;
/** Enough for an arc to look smooth in the tightest zoom. */
const INTERVALS_PER_ARC = 100;

export const checks: Checks<Params> = { delta: checkDelta };

export const about: About = {
  approximation: {
    description: `The first ${ARCS} arcs of Fuller's approximation, from a point of the shooting solution near the target.`,
    columns: {
      time: "Time on the shooting solution's clock",
      x1: "Delta times Fuller's x",
      x2: "Minus Fuller's y",
      control: 'Control u; each switching has a row for either side',
    },
  },
};

const approximation: Stage<
  Params,
  { trajectory: TrajectoryRow[] },
  { approximation: ApproximationRow[] }
> = ({ params: { delta }, inputs: { trajectory } }) => {
  const reach = Math.min(NEAR / delta, LARGEST_SIZE);
  const isFar = ({ x1, x2, x3 }: TrajectoryRow): boolean => x3 < 0 || fullerSize([x1, x2, x3], delta) > reach;
  const from = trajectory[trajectory.findLastIndex(isFar) + 1];
  const { finalTime, arcs } = solveFuller([from.x1 / delta, -from.x2], ARCS);
  return {
    approximation: arcs.flatMap(({ start, control, duration, timeToGo }) =>
      linspace(0, duration, INTERVALS_PER_ARC).map((t) => {
        const [x, y] = fullerAdvance(start, control, t);
        return { time: from.time + (finalTime - timeToGo) + t, x1: delta * x, x2: -y, control };
      }),
    ),
  };
};

export default approximation;
