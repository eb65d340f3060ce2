// Designs to a required fidelity, against our own weighted design of the same length.
import { designPulse, type DesignCase } from '../src/lab/design/design.ts';
import { referencesIn } from './reference.ts';
import { formatSeconds, median, seconds, warmMedian, type Row } from './row.ts';

const MOST_SLOWDOWN = { fixed: 10, least: 40 };
const ROUNDS = 7;

function fixedTimeRow(name: string, given: DesignCase): Row {
  const { weight, converged } = designPulse(given);
  const [ours, plain] = [given, { ...given, fidelity: undefined, weight }].map((one) =>
    warmMedian(() => designPulse(one)),
  );
  return {
    name: `Goal, ${name}`,
    measured: `${formatSeconds(ours)} against ${formatSeconds(plain)}: ${(ours / plain).toFixed(1)}×`,
    target: `at most ${MOST_SLOWDOWN.fixed}× slower than with a weight`,
    met: converged && ours / plain <= MOST_SLOWDOWN.fixed,
  };
}

function leastTimeRow(cases: DesignCase[]): Row {
  const designs = cases.map((given) => designPulse(given));
  const ratios = cases.map((given, k) => {
    const weighted = { ...given, fidelity: undefined, finalTime: designs[k].finalTime };
    const timeOf = (one: DesignCase) =>
      median(Array.from({ length: ROUNDS }, () => seconds(() => designPulse(one))));
    return timeOf(given) / timeOf(weighted);
  });
  return {
    name: `Least time, ${cases.length} cases`,
    measured: `${median(ratios).toFixed(1)}× in the median, ${Math.max(...ratios).toFixed(1)}× at most`,
    target: `at most ${MOST_SLOWDOWN.least}× slower than one design of that length`,
    met: designs.every(({ converged }) => converged) && Math.max(...ratios) <= MOST_SLOWDOWN.least,
  };
}

export function benchGoals(): Row[] {
  const goals = [...referencesIn('controls'), ...referencesIn('least-time')].filter(
    (one) => 'fidelity' in one.case,
  );
  return [
    ...goals.filter((one) => one.case.finalTime !== 'least').map((one) => fixedTimeRow(one.name, one.case)),
    leastTimeRow(goals.map((one) => one.case).filter(({ finalTime }) => finalTime === 'least')),
  ];
}
