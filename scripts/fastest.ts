// What the fastest pulse costs over the optimum, for a range of Δ.
import { significant } from '../src/base/numerics/rounding.ts';
import { linspace } from '../src/base/sequence.ts';
import { deadlineSolver } from '../src/paper/deadline/solve.ts';
import { checkState, type Problem } from '../src/paper/model/problem.ts';
import { NOISE, RESOLUTION } from '../src/paper/switchings/solve.ts';
import type { About, Checks, Stage } from '../src/pipeline/script.ts';

export interface FastestRow {
  delta: number;
  relativeExcess: number;
  switchings: number;
  guaranteed: boolean;
}

type Params = Pick<Problem, 'initial'>;

/** In steps of 1/8. From |2⟩ the excess has a peak for every 4/π of Δ, so each has ten points. */
const DELTAS = linspace(0.5, 14, 108);
const MOST_DIGITS = 4;

export const checks: Checks<Params> = { initial: checkState };

export const about: About = {
  excess: {
    description:
      'What the fastest pulse costs over the optimum, wherever double precision resolves it. A southern start is ' +
      'replaced by its opposite, which is the same physical state.',
    columns: {
      delta: 'The coupling delta',
      relativeExcess: "The fastest pulse's integral of x1^2 over the optimum's, less 1",
      switchings: "The fastest pulse's number of switchings",
      guaranteed: 'Whether both pulses met the conditions for optimality',
    },
  },
};

const fastest: Stage<Params, object, { excess: FastestRow[] }> = ({ params }) => {
  const initial = params.initial[2] < 0 ? params.initial.map((x) => 0 - x) : params.initial;
  const excess = DELTAS.flatMap((exact) => {
    const delta = significant(exact, 6);
    const { optimum, solve } = deadlineSolver({ delta, initial });
    const { cost, switchings, guaranteed } = solve('least');
    const part = cost / optimum.cost - 1;
    if (!(part > NOISE)) return [];
    const digits = Math.min(MOST_DIGITS, Math.ceil(Math.log10(part / RESOLUTION)) - 1);
    return {
      delta,
      relativeExcess: significant(part, digits),
      switchings: switchings.length,
      guaranteed: guaranteed && optimum.guaranteed,
    };
  });
  return { excess };
};

export default fastest;
