// How far a direct solution is from the exact optimum, in the digits that mean something.
import { decimals, significant } from '../numerics/rounding.ts';

/** A stored control has nine decimals, which fix the final state to about 1e-11. */
export const CONTROL_DECIMALS = 9;
const DISTANCE_DECIMALS = 11;
const DISTANCE_DIGITS = 6;
/** The optimal cost is stored to twelve digits. */
const COST_DECIMALS = 12;

export const CONVERGENCE_COLUMNS = {
  steps: 'The number of steps N',
  objective: 'Cost plus weight times squared distance to the target, as the scheme computes them',
  cost: 'The integral of x1 squared under the exact dynamics',
  distance: 'Distance to the target at the final time under the exact dynamics; 0 if below 5e-12',
  excess: 'The cost minus the optimal cost; a control that stops short of the target can make it negative',
};

type Row = Record<keyof typeof CONVERGENCE_COLUMNS, number>;

export function convergenceRow(
  { steps, objective, cost, distance }: Omit<Row, 'excess'>,
  optimalCost: number,
): Row {
  return {
    steps,
    objective,
    cost,
    distance: significant(decimals(distance, DISTANCE_DECIMALS), DISTANCE_DIGITS),
    excess: decimals(cost - optimalCost, COST_DECIMALS),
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
