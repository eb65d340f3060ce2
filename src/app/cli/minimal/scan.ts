// A stage computes. This one finds the optimum for each Δ.
import { solveOptimal } from '../../../index.ts';
import type { About, Stage } from '../../../stage.ts';

export const about: About = {
  costs: {
    description: 'The optimum for each value of the coupling.',
    columns: {
      delta: 'The coupling',
      cost: 'The least integral of x1^2',
      finalTime: 'The time to the target',
    },
  },
};

const scan: Stage<{ deltas: number[]; initial: number[] }> = ({ params: { deltas, initial } }) => ({
  costs: deltas.map((delta) => {
    const { cost, finalTime } = solveOptimal({ delta, initial });
    return { delta, cost, finalTime };
  }),
});

export default scan;
