// How far a direct solution is from the exact optimum, in the digits that mean something.
import { DATA_DIGITS, decimals, significant } from '../../base/numerics/rounding.ts';
import { exponentOf } from '../../base/format.ts';

/** A stored control has nine decimals, which fix the final state to about 1e-11. */
export const CONTROL_DECIMALS = 9;
const DISTANCE_DECIMALS = 11;
const DISTANCE_DIGITS = 6;
/** The most that `toFixed` takes. */
const MOST_DECIMALS = 100;

export const CONVERGENCE_COLUMNS = {
  steps: 'The number of steps N',
  objective: 'Cost plus weight times squared distance to the target, as the scheme computes them',
  cost: 'The integral of x1 squared under the exact dynamics',
  distance: 'Distance to the target at the final time under the exact dynamics; 0 if below 5e-12',
  excess:
    'The cost minus that of the shooting solution; negative if the control stops short of the target, ' +
    'or beats the best extremal found from a southern start',
};

type Row = Record<keyof typeof CONVERGENCE_COLUMNS, number>;

/** The decimals of a cost as it is stored. A difference from it has no more. */
const storedDecimals = (cost: number): number =>
  Math.min(DATA_DIGITS - 1 - (cost > 0 ? exponentOf(cost) : -1), MOST_DECIMALS);

export function convergenceRow(
  { steps, objective, cost, distance }: Omit<Row, 'excess'>,
  optimalCost: number,
): Row {
  return {
    steps,
    objective,
    cost,
    distance: significant(decimals(distance, DISTANCE_DECIMALS), DISTANCE_DIGITS),
    excess: decimals(cost - optimalCost, storedDecimals(optimalCost)),
  };
}

/** The least-squares line log₁₀(excess) = intercept + slope·log₁₀(steps), if two positive excesses define it. */
export function fitPowerLaw(
  runs: readonly { steps: number; excess: number }[],
): { slope: number; intercept: number } | undefined {
  const positive = runs.filter(({ excess }) => excess > 0);
  const x = positive.map(({ steps }) => Math.log(steps) / Math.LN10);
  const y = positive.map(({ excess }) => Math.log(excess) / Math.LN10);
  if (new Set(x).size < 2) return undefined;
  const [meanX, meanY] = [mean(x), mean(y)];
  const covariance = (values: number[]) => mean(values.map((value, i) => value * (x[i] - meanX)));
  const slope = covariance(y) / covariance(x);
  return { slope, intercept: meanY - slope * meanX };
}

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value) / values.length;
