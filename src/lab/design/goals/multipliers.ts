// The method of multipliers, for a bound on each member's distance d = √(1 − fidelity) from the target. It finds either
// the least cost with every d at most the aim, or, on a system without a cost, the least bound that every d can keep.
import { sum } from '../../../base/sequence.ts';
import type { Member } from '../../../control/hardware.ts';
import { costScaleOf, hasCost, type Timing } from '../goal.ts';
import type { Price } from '../penalty.ts';
import { BARRIER, type Point, type Task } from '../task.ts';

export interface Attempt extends Point {
  timing: Timing;
  members: Member[];
  /** The largest infidelity of a member. */
  worst: number;
  /** What the objective would gain for each unit of a member's distance. */
  multipliers: number[];
}

/** How far below the allowed infidelity an answer may end: six digits, unless rounding takes them. */
export const toleranceOf = (allowed: number): number =>
  Math.max(1e-14, 1e-6 * Math.min(allowed, 1 - allowed));
/** The distance in the middle of that. */
export const aimOf = (allowed: number): number => Math.sqrt(allowed - toleranceOf(allowed) / 2);

/** The price that these multipliers put on a distance of `bound`. It is stiffened until no offset is negative. */
export function priceOf(multipliers: number[], bound: number, least: number): Price {
  const stiffness = Math.max(least, Math.max(...multipliers) / (2 * bound));
  return { stiffness, offsets: multipliers.map((one) => Math.max(0, bound - one / (2 * stiffness))) };
}

/** A round should gain a digit on the constraints, and two on the barrier. If it does not, the price is this much stiffer. */
const GAIN = 10;
/** By then the stiffness has run through all the digits that there are. */
const MOST_ROUNDS = 30;

interface Start {
  variables: Float64Array;
  price: Price;
  /** The first barrier, as a part of `size`: about the cost, or without one the distance. */
  barrier: number;
  size: number;
  /** The least bound is needed only to this part of its gap from the aim. */
  roughness?: number;
}

/** If no pulse near the start meets the constraint, the attempt's `worst` shows that. */
export function converge(task: Task, allowed: number, start: Start): Attempt {
  const { propagator, timing, members } = task;
  const [isCheapest, aim, scale] = [
    hasCost(propagator),
    aimOf(allowed),
    costScaleOf(propagator, timing.finalTime),
  ];
  // The fidelity matters beside 0 as much as beside 1.
  const sizeOf = (distance: number): number => Math.min(distance, 1 - distance);
  const floor = isCheapest ? BARRIER.near * scale : sizeOf(aim);
  let { price, barrier } = start;
  let [variables, size] = [task.drawnIn(start.variables, barrier), Math.max(start.size, floor)];
  for (let round = 1, lastMiss = Infinity, from = barrier * size; ; round++) {
    // With room to spare there is a whole valley of answers, along which a descent would only drift.
    const isAmple = (losses: number[]): boolean => !isCheapest && Math.max(...losses) < allowed / GAIN;
    const point = task.descend(variables, price, from, barrier * size, isAmple);
    const [distances, worst] = [point.losses.map(Math.sqrt), Math.max(...point.losses)];
    const excesses = distances.map((d, m) => Math.max(Number.EPSILON * aim, d - price.offsets[m]));
    // Without a cost the objective is the bound itself, so the multipliers sum to 1.
    const multipliers = excesses.map(
      (excess) => excess * (isCheapest ? 2 * price.stiffness : 1 / sum(excesses)),
    );
    const bound = isCheapest ? aim : sum(multipliers.map((one, m) => one * distances[m]));
    // A member must keep the bound, and may stay clear of it only if it has no multiplier.
    const miss = Math.max(...distances.map((d, m) => Math.max(d - bound, Math.min(excesses[m], bound - d))));

    const gap = Math.min(Math.abs(bound - aim), 1 - bound);
    const wanted = Math.max(toleranceOf(allowed) / (8 * aim), (start.roughness ?? 0) * gap);
    const next = Math.max(floor, isCheapest ? point.cost : sizeOf(bound));
    const last = isCheapest ? BARRIER.last : wanted / next / GAIN;
    const isDone = isAmple(point.losses) || (miss <= wanted && barrier <= last && size < GAIN * next);
    // A pulse nearby that met the constraint would have a far lower objective than this minimum. So there is none.
    const isHopeless = isCheapest && sum(multipliers) * miss > GAIN * scale;
    if (isDone || isHopeless || round === MOST_ROUNDS)
      return { ...point, timing, members, worst, multipliers, converged: isDone && point.converged };

    price = priceOf(
      multipliers,
      bound,
      price.stiffness * (miss > Math.max(wanted, lastMiss / GAIN) ? GAIN : 1),
    );
    [variables, lastMiss, from, size] = [point.variables, miss, barrier * size, next];
    // The barrier stays while the pulse still has far to move.
    if (sum(multipliers) * miss < GAIN * GAIN * from) barrier = Math.max(last / 2, barrier / (GAIN * GAIN));
  }
}
