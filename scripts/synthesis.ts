// Beyond the paper: the optimal control at every point of the north hemisphere, for one value of Δ.
import { synthesis } from '../src/paper/shooting/synthesis.ts';
import { checkDelta } from '../src/paper/model/problem.ts';
import { decimals } from '../src/base/numerics/rounding.ts';
import type { About, Checks, Stage } from '../src/pipeline/script.ts';
import type { SynthesisRow } from './tables.ts';

interface Params {
  delta: number;
}

/** These points are only for drawing. */
const DECIMALS = 6;

export const checks: Checks<Params> = { delta: checkDelta };

export const about: About = {
  synthesis: {
    description: `The optimal synthesis on the north hemisphere, as polylines for drawing, to ${DECIMALS} decimals.`,
    columns: {
      kind: 'region (a closed polygon), switching (a branch of the curve), singular (an arc with u = 0) or trajectory',
      path: 'Number of the polyline',
      control: 'Control u in the region, along the arc from this point on, or just after the switching curve',
      x1: 'Amplitude of |1>',
      x2: 'Amplitude of |2>',
      x3: 'Amplitude of |3>, the target',
    },
  },
};

const stage: Stage<Params, object, { synthesis: SynthesisRow[] }> = ({ params: { delta } }) => ({
  synthesis: synthesis(delta).flatMap(({ kind, points }, path) =>
    points.map(({ state, control }) => {
      const [x1, x2, x3] = state.map((x) => decimals(x, DECIMALS));
      return { kind, path, control, x1, x2, x3 };
    }),
  ),
});

export default stage;
