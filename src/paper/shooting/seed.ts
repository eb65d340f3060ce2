// The paper's own procedure (its Section 4): one backward shot from a point of Fuller's curve at a finite x₂.
import { XI } from '../model/fuller.ts';
import { checkDelta, checkState, type Problem } from '../model/problem.ts';
import { advance } from '../model/three-level.ts';
import { InputError } from '../../base/input/error.ts';
import { minBy } from '../../base/sequence.ts';
import { distance, type Vector } from '../../base/numerics/vector.ts';
import { timeForward } from './circle.ts';
import { fullerSeed, switchingBefore } from './extremal.ts';

export interface BackwardShot {
  /** The seed, and then each switching point before it, up to the first after the shot has been south. */
  switchings: Vector[];
  /** The least distance between the shot and the start. */
  miss: number;
  /** The paper's τ: the time from that closest point to the seed. */
  time: number;
  /** Fuller's time from the seed to the target. */
  fullerTime: number;
}

/**
 * Shoots backward from x₂ = `seed` toward the problem's start.
 * The seed's x₁ is `offCurve` times that of Fuller's curve: the flow forgets this error, as the paper says.
 */
export function shootFromSeed(problem: Problem, seed: number, offCurve = 1): BackwardShot {
  const delta = checkDelta(problem.delta, 'delta');
  const initial = checkState(problem.initial, 'initial');
  const end = fullerSeed(seed, delta, offCurve * XI * delta * seed * Math.abs(seed));
  if (!(end.state[2] > 0 && end.costate[2] > 0)) {
    throw new InputError(`the seed ${seed} gives no switching point in the north hemisphere`);
  }

  const switchings = [end.state];
  const approaches = [{ miss: distance(end.state, initial), time: 0 }];
  for (let next = end, corner; next.north && (corner = switchingBefore(next, delta)); next = corner) {
    // The circle is closest to the start at the start's own angle. Failing that, an end of the arc is.
    const back = Math.min(timeForward(initial, next.state, next.control, delta), corner.duration);
    const closest = advance(next.state, next.control, delta, -back).state;
    approaches.push({ miss: distance(closest, initial), time: next.timeToGo - end.timeToGo + back });
    switchings.push(corner.state);
  }
  return { switchings, ...minBy(approaches, ({ miss }) => miss), fullerTime: end.timeToGo };
}
