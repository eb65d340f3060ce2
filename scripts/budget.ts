// What it costs to switch only a few times: the best control with u = ±1 for each number of switchings.
import { solutionsByBudget, NOISE, RESOLUTION, type BudgetSolution } from '../src/paper/switchings/solve.ts';
import { isInputError } from '../src/base/input/error.ts';
import { checkDelta, checkState, type Problem } from '../src/paper/model/problem.ts';
import { significant } from '../src/base/numerics/rounding.ts';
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
      'switchings from the fewest that work. There are no rows if the search from a southern start finds no extremal to compare with.',
    columns: {
      switchings: 'Most switchings allowed',
      cost: 'Integral of x1^2',
      finalTime: 'Time to reach the target',
      excess:
        'Cost over that of the optimum, or of the best extremal found from a southern start, to the digits that rounding leaves',
      ended:
        'In the last row, why the series ends: precision (double precision resolves no smaller excess), ' +
        `rows (the limit of ${MOST_ROWS}), search (the search for pulses ended) or cheaper (this pulse beats the extremal)`,
    },
  },
};

/** An excess to the digits that lie above rounding. */
function resolvedExcess({ excess, optimalCost, guaranteed }: BudgetSolution): number {
  const resolved = Math.abs(excess) / (RESOLUTION * optimalCost);
  // Only a start that already counts as arrived can seem cheaper than a guaranteed optimum.
  const isCheaper = !guaranteed && excess < -NOISE * optimalCost;
  if (!(resolved > 1 && (excess > 0 || isCheaper))) return 0;
  return significant(excess, Math.min(Math.ceil(Math.log10(resolved)), MOST_DIGITS));
}

function seriesOf(problem: Problem): BudgetRow[] {
  const rows: BudgetRow[] = [];
  const endedBy = (ended: BudgetRow['ended']): BudgetRow[] =>
    rows.map((row, index) => ({ ...row, ended: index === rows.length - 1 ? ended : null }));

  const solutions = solutionsByBudget(problem);
  for (;;) {
    const { done, value } = solutions.next();
    if (done) return endedBy(value);
    const { allowed, solution } = value;
    const excess = resolvedExcess(solution);
    if (excess !== 0 || rows.length === 0) {
      const { cost, finalTime } = solution;
      rows.push({ switchings: allowed, cost, finalTime: significant(finalTime, TIME_DIGITS), excess });
    }
    if (excess <= 0) return endedBy(excess < 0 ? 'cheaper' : 'precision');
    if (rows.length === MOST_ROWS) return endedBy('rows');
  }
}

const budget: Stage<Problem, object, { budget: BudgetRow[] }> = ({ params }) => {
  try {
    return { budget: seriesOf(params) };
  } catch (error) {
    // The parameters have passed their checks, so this is a refused southern search. It must not cost the run.
    if (isInputError(error) && params.initial[2] < 0) return { budget: [] };
    throw error;
  }
};

export default budget;
