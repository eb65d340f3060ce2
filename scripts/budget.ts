// What it costs to switch only a few times: the best control with u = ±1 for each number of switchings.
import { solutionsByBudget } from '../src/budget/solve.ts';
import { RESOLUTION } from '../src/budget/search.ts';
import { checkDelta, checkState, type Problem } from '../src/model/problem.ts';
import { significant } from '../src/numerics/rounding.ts';
import type { About, Checks, Stage } from '../src/pipeline/script.ts';
import type { BudgetRow } from './tables.ts';

/** Only an optimum with a singular arc needs more rows than this to reach rounding. */
const MOST_ROWS = 12;
const MOST_DIGITS = 6;
/** At a minimum the cost is flat in the arcs' lengths, so they have about half of its digits. */
const TIME_DIGITS = 7;

export const checks: Checks<Problem> = { delta: checkDelta, initial: checkState };

export const about: About = {
  budget: {
    description:
      'The best control found that uses only u = 1 and u = -1 and reaches the target, for each number of ' +
      'switchings from the fewest that work, for as long as double precision resolves its excess cost.',
    columns: {
      switchings: 'Most switchings allowed',
      cost: 'Integral of x1^2',
      finalTime: 'Time to reach the target',
      excess: 'Cost over that of the optimum, to the digits that rounding leaves',
    },
  },
};

const budget: Stage<Problem, object, { budget: BudgetRow[] }> = ({ params }) => {
  const rows: BudgetRow[] = [];
  for (const { allowed, solution } of solutionsByBudget(params)) {
    const { cost, finalTime, excess, optimalCost } = solution;
    const resolved = excess / (RESOLUTION * optimalCost);
    if (!(resolved > 1) && rows.length > 0) break;
    rows.push({
      switchings: allowed,
      cost,
      finalTime: significant(finalTime, TIME_DIGITS),
      excess: resolved > 1 ? significant(excess, Math.min(Math.ceil(Math.log10(resolved)), MOST_DIGITS)) : 0,
    });
    if (rows.length === MOST_ROWS) break;
  }
  return { budget: rows };
};

export default budget;
