// The least objective at a given weight.
import type { Propagator } from '../../control/propagator.ts';
import { costScaleOf, type Goal } from './goal.ts';
import { plainPrice } from './penalty.ts';
import { BARRIER, Task, type Found, type Replay, type Report } from './task.ts';

/**
 * A weight above the square of this, times the cost's scale, makes a valley so narrow that a search from afar crawls along it.
 * So the search takes this times the scale, and the weight then grows by this factor at a time.
 */
const GROWTH = 100;

export function leastObjective(propagator: Propagator, goal: Goal, report: Report, replay: Replay): Found {
  const { weight: wanted, ...timing } = goal;
  const task = new Task(propagator, timing, report);
  const scale = costScaleOf(propagator, timing.finalTime);
  let weight = wanted > GROWTH * GROWTH * scale ? GROWTH * scale : wanted;
  let found = task.search(plainPrice(weight, task.members));
  while (weight < wanted) {
    weight = Math.min(wanted, GROWTH * weight);
    const size = Math.max(found.objective, BARRIER.near * scale);
    const to = weight < wanted ? BARRIER.near : BARRIER.last / GROWTH;
    const start = task.drawnIn(found.variables, BARRIER.near);
    found = task.descend(start, plainPrice(weight, task.members), BARRIER.near * size, to * size);
  }
  return { timing, weight, converged: found.converged, performance: replay(found.variables, timing) };
}
