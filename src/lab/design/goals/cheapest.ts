// The cheapest pulse on given steps that meets a demand, or else the most faithful one.
import { startFrom } from '../follow.ts';
import { costScaleOf } from '../goal.ts';
import { FIRST_POWER, priceOf, smoothMaximum, weightAt } from './price.ts';
import { BLUR, type Attempt, type Task } from './task.ts';

/** A pulse that might be cheaper by less than this part is not worth another search. */
const SLIGHT_GAIN = 1e-4;
const MOST_SEARCHES = 3;
/** From a pulse that meets the demand, a penalty this many times stiffer keeps the descent from giving the goal up. */
const HOLDING = 1e3;

export const weightOf = ({ pricing, losses }: Attempt): number =>
  weightAt(pricing, smoothMaximum(pricing, losses).loss);

/** Follows an earlier answer to a demand that has changed a little, or that it meets with room to spare. */
export function cheapestNear(task: Task, known: Attempt): Attempt {
  const { allowed, propagator } = task.demand;
  const first = task.firstPricing;
  const scale = costScaleOf(propagator, task.timing.finalTime);
  const descend = (factor: number): Attempt =>
    task.cheapest(
      startFrom(known.variables, BLUR.near),
      { ...first, stiffness: factor * first.stiffness },
      Math.min(known.cost, scale),
    );
  const found = descend(Math.sqrt(HOLDING));
  return found.worst <= allowed || known.worst > allowed ? found : descend(HOLDING * HOLDING);
}

/** `known` is a pulse on the same steps that meets the demand. */
export function cheapestOn(task: Task, known?: Attempt): Attempt {
  const { allowed, propagator } = task.demand;
  if (propagator.system.cost.every((weight) => weight === 0))
    return known ?? task.mostFaithful(task.search().guess, BLUR.near, BLUR.last);

  const first = task.search(task.firstPricing);
  let best = task.cheapest(first.guess, task.firstPricing, first.objective);
  if (best.worst > allowed) {
    const faithful = known ?? task.mostFaithful(task.search().guess, BLUR.near, BLUR.last);
    if (faithful.worst > allowed) return faithful;
    best = cheapestNear(task, faithful);
    if (best.worst > allowed) return faithful;
  }

  // No pulse that meets the demand costs less than the least penalised objective. While that leaves room, search again
  // at the multiplier of the best pulse so far, where the bound is tight.
  for (let bound = first.objective, count = 1; count < MOST_SEARCHES; count++) {
    if (best.cost - bound <= SLIGHT_GAIN * best.cost) break;
    const weight = weightOf(best);
    const stiffness = Math.max(task.firstPricing.stiffness, weight);
    const pricing = {
      ...task.firstPricing,
      stiffness,
      offset: Math.sqrt(allowed) * (1 - weight / stiffness),
      power: FIRST_POWER,
    };
    const { guess, objective } = task.search(pricing);
    bound = objective - priceOf(pricing)(best.losses).value;
    if (best.cost - bound <= SLIGHT_GAIN * best.cost) break;
    const other = task.cheapest(guess, pricing, best.cost);
    if (other.worst > allowed || other.cost >= best.cost) break;
    const isSlight = best.cost - other.cost <= SLIGHT_GAIN * best.cost;
    best = other;
    if (isSlight) break;
  }
  return best;
}
