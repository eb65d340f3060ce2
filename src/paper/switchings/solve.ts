// A control for the laboratory: u = ±1 only, and at most a given number of switchings.
import type { Problem } from '../model/problem.ts';
import { advance } from '../model/three-level.ts';
import type { Units } from '../model/units.ts';
import { integerIn, type Check } from '../../base/input/checks.ts';
import { controlOn, type Propagated } from './bangs.ts';
import { NOISE, bestControls, type Ending } from './search.ts';
import { solveExtremal, solveInUnits, type Solution, type Switching } from '../shooting/solve.ts';

/** The limit on the number of switchings. No start needs more than about 1600 for any Δ in range. */
export const MAX_SWITCHINGS = 2000;

const checkSwitchings: Check<number> = integerIn(0, MAX_SWITCHINGS);

export interface BudgetProblem extends Problem, Units {
  /** The most switchings allowed. */
  switchings: number;
}

/**
 * The pulse is the best found, and `switchings` lists all of its switchings. `guaranteed` is not about the pulse: it
 * says that `optimalCost` is the least cost of any control, so that no pulse can gain more than `excess`.
 */
export interface BudgetSolution extends Solution {
  optimalCost: number;
  /** The cost over the optimum's. */
  excess: number;
  /** From the target at the final time: 1e-10 at most. */
  distance: number;
}

function notesOn({ guaranteed, cost: optimalCost }: Solution, { cost, durations }: Propagated): string[] {
  if (durations.length === 0)
    return optimalCost > 0 ? ['The start is within 1e-10 of the target, and needs no pulse.'] : [];
  const found = 'This pulse is the best found with so few switchings, and a cheaper one may exist.';
  if (guaranteed) return [`${found} What is guaranteed is the optimal cost, which no control can undercut.`];
  const isCheaper = cost - optimalCost < -NOISE * optimalCost;
  return [
    isCheaper ? `${found} It is cheaper than that extremal, which is therefore not the optimum.` : found,
  ];
}

function describe(control: Propagated, optimum: Solution): BudgetSolution {
  const { firstControl, durations, cost, distance } = control;
  const switchings: Switching[] = [];
  let [state, time] = [optimum.initial, 0];
  for (let arc = 0; arc < durations.length - 1; arc++) {
    state = advance(state, controlOn(control, arc), optimum.delta, durations[arc]).state;
    time += durations[arc];
    const timeToGo = durations.slice(arc + 1).reduceRight((sum, duration) => sum + duration);
    switchings.push({ time, timeToGo, state, controlAfter: controlOn(control, arc + 1) });
  }
  return {
    ...optimum,
    cost,
    finalTime: time + (durations.at(-1) ?? 0),
    firstControl,
    singular: false,
    switchings,
    optimalCost: optimum.cost,
    excess: cost - optimum.cost,
    distance,
    notes: [...optimum.notes, ...notesOn(optimum, control)],
  };
}

/** The best control found for each number of switchings allowed, from the fewest that work until more are useless. */
export function* solutionsByBudget(
  problem: Problem,
): Generator<{ allowed: number; solution: BudgetSolution }, Ending> {
  const optimum = solveExtremal(problem).solution;
  const controls = bestControls(optimum, optimum.cost);
  for (;;) {
    const { done, value } = controls.next();
    if (done) return value;
    yield { allowed: value.allowed, solution: describe(value.best, optimum) };
  }
}

function bestWithin(problem: Problem, limit: number): BudgetSolution {
  const none = `no pulse with at most ${limit} switching${limit === 1 ? '' : 's'} was found that reaches the target`;
  let best: BudgetSolution | undefined;
  for (const { allowed, solution } of solutionsByBudget(problem)) {
    if (allowed > limit) throw new Error(`${none}; the smallest number that worked is ${allowed}`);
    best = solution;
    if (allowed === limit) break;
  }
  if (!best) throw new Error(none);
  return best;
}

/**
 * The best control found that uses only u = ±bound, switches at most `switchings` times and ends within 1e-10 of the
 * target. It has fewer switchings if more would not lower the cost in double precision.
 */
export const solveWithSwitchings = (problem: BudgetProblem): BudgetSolution & Required<Units> =>
  solveInUnits(
    problem,
    (reduced) => bestWithin(reduced, checkSwitchings(problem.switchings, 'switchings')),
    'switchings',
  );
