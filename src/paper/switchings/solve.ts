// A control for the laboratory: u = ±1 only, and at most a given number of switchings.
//
// We seek the best control for each number of switchings in turn, by three strategies: shooting, geometry and growth.
// What is tried for one number depends only on the smaller ones, and the best so far is kept: so the cost never rises
// with the number allowed.
import type { Problem } from '../model/problem.ts';
import { advance, TARGET } from '../model/three-level.ts';
import type { Units } from '../model/units.ts';
import { integerIn } from '../../base/input/checks.ts';
import { solveExtremal, solveInUnits, type Solution, type Switching } from '../shooting/solve.ts';
import { minBy } from '../../base/sequence.ts';
import { distance } from '../../base/numerics/vector.ts';
import { controlOn, propagate, type Propagated } from './bangs.ts';
import { byGeometry, fewestSwitchings } from './by-geometry.ts';
import { byGrowth } from './by-growth.ts';
import { shooter } from './by-shooting.ts';
import { MOST_POLISHED } from './polish.ts';

/** The limit on the number of switchings. No start needs more than about 1600 for any Δ in range. */
export const MAX_SWITCHINGS = 2000;

const checkSwitchings = integerIn(0, MAX_SWITCHINGS);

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

/** How near to the target a control must end. */
const ARRIVAL = 1e-10;
/** An excess below this part of the cost is rounding, and further switchings gain nothing. */
export const RESOLUTION = 1e-14;
/** Rounding can be larger. An excess below this part of the cost that no longer halves is rounding too. */
export const NOISE = 1e-12;

/** Shooting goes this many switchings beyond the fewest: without a singular arc, far more than doubles resolve. */
const SHOOTING_RANGE = 12;
/** Geometry goes this many beyond the fewest. From there on the best control resembles the one before. */
const GEOMETRY_RANGE = 2;
/** One more arc of chattering divides the excess by about α⁵. Shooting that gains this much has found it. */
const CHATTERING_GAIN = 200;

function cheapestOf(controls: readonly Propagated[]): Propagated | undefined {
  const arriving = controls.filter(
    (control) => control.distance <= ARRIVAL && control.durations.every((duration) => duration > 0),
  );
  return arriving.length > 0 ? minBy(arriving, ({ cost }) => cost) : undefined;
}

/** For each first control, the cheapest that uses all the switchings allowed. */
const worthGrowing = (controls: readonly Propagated[], allowed: number): Propagated[] =>
  [1, -1].flatMap(
    (first) =>
      cheapestOf(
        controls.filter((bangs) => bangs.firstControl === first && bangs.durations.length > allowed),
      ) ?? [],
  );

/** Why a search ends: the excess is rounding or less, or the strategies have all come to the end of their range. */
type Ending = 'precision' | 'search';

/** The best control found for each number of switchings allowed, from the fewest that work until more are useless. */
export function* solutionsByBudget(
  problem: Problem,
): Generator<{ allowed: number; solution: BudgetSolution }, Ending> {
  const optimum = solveExtremal(problem).solution;
  const optimalCost = optimum.cost;
  if (distance(optimum.initial, TARGET) <= ARRIVAL) {
    yield { allowed: 0, solution: describe(propagate({ firstControl: 0, durations: [] }, optimum), optimum) };
    return 'precision';
  }
  const excess = (control: Propagated): number => control.cost - optimalCost;
  // Very near the target, a control can end within the tolerance and yet be cheaper only because it misses.
  const isCredible = (control: Propagated): boolean =>
    optimum.initial[2] < 0 || excess(control) > -NOISE * optimalCost;

  const fewest = Math.min(fewestSwitchings(optimum, 1), fewestSwitchings(optimum, -1));
  const byShooting = shooter(optimum);
  let [twoFewer, oneFewer]: Propagated[][] = [[], []];
  let best: Propagated | undefined;

  for (let allowed = fewest; allowed <= Math.max(MOST_POLISHED, fewest + SHOOTING_RANGE); allowed++) {
    const tried = allowed <= fewest + SHOOTING_RANGE ? byShooting(allowed, best?.cost ?? Infinity) : [];
    const shot = cheapestOf(tried);
    if (!(best && shot && CHATTERING_GAIN * excess(shot) < excess(best))) {
      if (allowed <= fewest + GEOMETRY_RANGE) tried.push(...byGeometry(optimum, allowed));
      if (allowed <= MOST_POLISHED) tried.push(...byGrowth(optimum, oneFewer, twoFewer));
    }
    const found = tried.filter(isCredible);
    [twoFewer, oneFewer] = [oneFewer, worthGrowing(found, allowed)];

    const before = best;
    best = cheapestOf(before ? [before, ...found] : found);
    if (!best) continue;
    if (before && excess(before) <= NOISE * optimalCost && 2 * excess(best) > excess(before))
      return 'precision';
    yield { allowed, solution: describe(best, optimum) };
    if (excess(best) <= RESOLUTION * optimalCost) return 'precision';
  }
  return 'search';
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
