// On given steps: the most faithful pulse, and the cheapest one that meets a constraint.
import { minBy } from '../../../base/sequence.ts';
import type { Member } from '../../../control/hardware.ts';
import type { Propagator } from '../../../control/propagator.ts';
import { costScaleOf, hasCost, withCostOver, type Timing } from '../goal.ts';
import { plainPrice, type Price } from '../penalty.ts';
import { BARRIER, Task, type Minimum, type Report } from '../task.ts';
import { aimOf, converge, priceOf, type Attempt } from './multipliers.ts';

export interface Constraint {
  propagator: Propagator;
  /** The systems on which the fidelity is required. The first is the nominal one, whose cost counts. */
  members: Member[];
  /** The infidelity that each may have. */
  allowed: number;
  report: Report;
}

/** An earlier pulse, played faster or slower to fill other steps. */
function stretched({ variables, timing }: Attempt, steps: number): Float64Array {
  const m = variables.length / timing.steps;
  const stepOf = (variable: number) => Math.floor(((Math.floor(variable / m) + 0.5) * timing.steps) / steps);
  return new Float64Array(m * steps).map((_, variable) => variables[m * stepOf(variable) + (variable % m)]);
}

/** The minima that each start leads to: an earlier attempt, or else a search. The cost plays no part. */
export function mostFaithful(
  constraint: Constraint,
  timing: Timing,
  starts: (Attempt | 'search')[],
  roughness?: number,
): Attempt[] {
  const { propagator, members, allowed, report } = constraint;
  const task = new Task(withCostOver(propagator, Infinity), timing, report, members);
  const even = members.map(() => 1 / members.length);
  function from(variables: Float64Array, loss: number, multipliers: number[], move: number): Attempt {
    // The barrier must be strong enough to let the switchings move as far as they need to.
    const barrier = Math.min(BARRIER.far, BARRIER.near + Math.abs(move));
    const distance = Math.sqrt(Math.max(allowed, loss));
    const [price, size] = [priceOf(multipliers, distance, 0), Math.min(distance, 1 - distance)];
    return converge(task, allowed, { variables, price, barrier, size, roughness });
  }
  return starts.map((start) => {
    if (start === 'search') {
      const { variables, objective } = task.search(plainPrice(1, members));
      return from(variables, objective, even, 0);
    }
    const move = timing.finalTime / start.timing.finalTime - 1;
    const isNear = start.members === members && Math.abs(move) < BARRIER.far;
    return from(stretched(start, timing.steps), start.worst, isNear ? start.multipliers : even, move);
  });
}

/**
 * In units of the cost's scale. Under the first, a search can still cross from valley to valley, but giving up the
 * target does not pay. The second keeps a pulse that meets the constraint from leaving it.
 */
const STIFFNESS = { search: 3, holding: 1e3 };

/** Failing that, the most faithful one. `earlier` is a pulse on the same steps that meets the constraint, or nearly. */
export function cheapest(constraint: Constraint, timing: Timing, earlier?: Attempt): Attempt {
  const { propagator, members, allowed, report } = constraint;
  const faithful = (): Attempt =>
    minBy(mostFaithful(constraint, timing, earlier ? [earlier, 'search'] : ['search']), ({ worst }) => worst);
  if (!hasCost(propagator)) return faithful();
  const task = new Task(propagator, timing, report, members);
  const scale = costScaleOf(propagator, timing.finalTime);
  const priceAt = (stiffness: number, multipliers = members.map(() => 0)): Price =>
    priceOf(multipliers, aimOf(allowed), stiffness * scale);
  const from = ({ variables }: Minimum, price: Price, size = scale): Attempt =>
    converge(task, allowed, { variables, price, barrier: BARRIER.near, size });

  const near = earlier && from(earlier, priceAt(STIFFNESS.holding));
  if (near && near.worst <= allowed) return near;
  const first = task.search(priceAt(STIFFNESS.search));
  let best = from(first, priceAt(STIFFNESS.search), first.objective);
  if (best.worst > allowed) {
    const fallback = faithful();
    if (fallback.worst <= allowed) best = from(fallback, priceAt(STIFFNESS.holding));
    if (best.worst > allowed) return fallback;
  }
  // No pulse that meets the constraint costs less than the least penalised objective. If that leaves room, search again
  // at the multipliers, where the price ranks the minima as the constraint does.
  if (first.objective >= (1 - BARRIER.near) * best.cost) return best;
  const price = priceAt(STIFFNESS.search, best.multipliers);
  const other = from(task.search(price), price, best.cost);
  return other.worst <= allowed && other.cost < best.cost ? other : best;
}
