// Designs to a required fidelity, against our own design at the weight and the time that they end with.
import { designPulse } from '../src/lab/design/design.ts';
import { referencesIn } from './reference.ts';
import { formatSeconds, warmMedian, type Row } from './row.ts';

const MOST_SLOWDOWN = 10;

export const benchGoals = (): Row[] =>
  referencesIn('controls')
    .filter((one) => 'fidelity' in one.case)
    .map(({ name, case: given }) => {
      const { weight, finalTime, converged } = designPulse(given);
      const weighted = { ...given, fidelity: undefined, weight, finalTime };
      const [ours, plain] = [given, weighted].map((one) => warmMedian(() => designPulse(one)));
      return {
        name: `Goal, ${name}`,
        measured: `${formatSeconds(ours)} against ${formatSeconds(plain)}: ${(ours / plain).toFixed(1)}×`,
        target: `at most ${MOST_SLOWDOWN}× slower than with a weight`,
        met: converged && ours / plain <= MOST_SLOWDOWN,
      };
    });
