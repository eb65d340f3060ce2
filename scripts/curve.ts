// The switching curve for one value of Δ (the paper's Figure 4).
import { switchingCurve } from '../src/paper/shooting/curve.ts';
import { checkDelta } from '../src/paper/model/problem.ts';
import type { About, Checks, Stage } from '../src/pipeline/script.ts';
import type { CurveRow } from './tables.ts';

interface Params {
  delta: number;
}

export const checks: Checks<Params> = { delta: checkDelta };

export const about: About = {
  curve: {
    description:
      'Both branches of the switching curve, each from the pole to the equator: to (1,0,0) and (-1,0,0), or to ' +
      'the junctions with the singular arcs if delta is below the critical value.',
    columns: {
      branch: 'Sign of x2 near the pole, which is also the control after a switching on this branch',
      x1: 'Amplitude of |1>',
      x2: 'Amplitude of |2>',
      x3: 'Amplitude of |3>, the target',
    },
  },
};

const curve: Stage<Params, object, { curve: CurveRow[] }> = ({ params: { delta } }) => ({
  curve: switchingCurve(delta),
});

export default curve;
