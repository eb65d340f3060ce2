// An exact answer stays what it was in each release, and an optimiser's is no worse.
import { test } from 'vitest';
import { outcomeOf } from '../support/outcome.ts';
import { expectNoBreak, fieldsOf, missingFrom } from './compare.ts';
import { isSame } from './corrections.ts';
import { designs, problems, sample } from './inputs.ts';

/** An optimiser stops this close to its minimum. */
const isNoWorse = (was, now) => now <= was + 1e-7 * Math.abs(was) + 1e-9;

const call = (name) => (code, input) => {
  const outcome = code[name] && outcomeOf(() => code[name](input));
  if (outcome?.value?.converged === false) outcome.error = 'it did not converge';
  return outcome;
};

const compare = (name, inputs, isKept) => (context) =>
  expectNoBreak(
    context,
    'solvers',
    inputs,
    call(name),
    (was, now) =>
      missingFrom(fieldsOf(now), fieldsOf({ ...was, notes: [] })).length === 0 && isKept(was, now),
  );

test(
  'solveOptimal',
  compare('solveOptimal', sample(problems, 60), (was, now) =>
    was.guaranteed
      ? isSame(was.cost, now.cost) &&
        isSame(was.finalTime, now.finalTime) &&
        was.switchings.every(({ time }, k) => isSame(time, now.switchings[k]?.time))
      : isNoWorse(was.cost, now.cost),
  ),
);

const budgets = sample(problems, 20).map((problem, k) => ({
  ...problem,
  switchings: Math.ceil(problem.delta) + 1 + (k % 3),
}));
test(
  'solveWithSwitchings',
  compare('solveWithSwitchings', budgets, (was, now) => isNoWorse(was.cost, now.cost)),
);

const grids = sample(problems, 40).map((problem, k) => ({
  ...problem,
  finalTime: 2 + (k % 7) / 2,
  steps: [50, 200, 800][k % 3],
  scheme: k % 4 ? 'exact' : 'midpoint',
}));
test(
  'solveDirect',
  compare('solveDirect', grids, (was, now) => isNoWorse(was.objective, now.objective)),
);

test(
  'designPulse',
  compare('designPulse', sample(designs, 20), (was, now) => isNoWorse(was.objective, now.objective)),
);
