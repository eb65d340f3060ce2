// The least objective at a given weight.
import { optimise } from '../../control/optimiser/optimise.ts';
import { membersOf } from '../../control/hardware.ts';
import type { Propagator } from '../../control/propagator.ts';
import { MAX_ITERATIONS } from '../../paper/direct/solve.ts';
import { Follower, startFrom, type Report } from './follow.ts';
import { costScaleOf, type Goal } from './goal.ts';
import { elsewhereOf, meanPrice } from './penalty.ts';
import { transcribe } from './transcribe.ts';

/** A pulse in the optimiser's variables, with the steps and the weight that it is for. */
export interface Found extends Goal {
  variables: Float64Array;
  converged: boolean;
}

/**
 * A weight above this many times the cost's scale makes a valley so narrow that a search from afar crawls along it.
 * So the search takes a LIGHT one, and the weight then grows by GROWTH at a time.
 */
const HEAVY = 1e4;
const LIGHT = 1e2;
const GROWTH = 100;
/** The barrier's blur while the weight grows, and at the end, as parts of the objective. */
const [PASSING_BLUR, LAST_BLUR] = [1e-5, 1e-12];
/** An objective below this part of the cost's scale is as good as 0. */
const LEAST_OBJECTIVE = 1e-6;

export function leastObjective(propagator: Propagator, goal: Goal, report: Report): Found {
  const scale = costScaleOf(propagator, goal.finalTime);
  let weight = goal.weight > HEAVY * scale ? LIGHT * scale : goal.weight;
  const problem = transcribe(propagator, { ...goal, weight });
  const best = optimise(problem, MAX_ITERATIONS, ({ steps, objective }) => report(steps, objective));
  if (weight === goal.weight) return { ...goal, variables: best.control, converged: best.converged };

  const members = membersOf(propagator.hardware).length;
  const follower = new Follower(problem, elsewhereOf(propagator.form), members, report);
  let [guess, size] = [startFrom(best.control, PASSING_BLUR), best.objective];
  while (true) {
    weight = Math.min(goal.weight, GROWTH * weight);
    const [price, isLast] = [meanPrice(weight), weight === goal.weight];
    const [from, to] = [PASSING_BLUR, isLast ? LAST_BLUR : PASSING_BLUR].map(
      (part) => part * Math.max(size, LEAST_OBJECTIVE * scale),
    );
    const { variables, cost, losses, converged } = follower.descend(guess, {
      price,
      stiffness: weight,
      from,
      to,
    });
    if (isLast) return { ...goal, variables, converged };
    [guess, size] = [startFrom(variables), cost + price(losses).value];
  }
}
