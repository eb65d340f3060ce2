// The lower bound: no control costs less than a reference path's cost, less a loss. The numbers in brackets are those of
// the equations in docs/reference/optimality.md.
import { FOUR, Interval, ONE, TWO, UNIT, ZERO } from '../../base/numerics/interval.ts';
import { ballOf, boxOf, type Path, type Progress, type Step } from './path.ts';
import { endOf, expand, rangesOf, type Box } from './series.ts';

// These four decide where a step is halved. They change how sharp the bound is, never whether it holds.
/** A loss that is nothing beside the 1e-19 which the upper bound pays to finish our pulses. */
const NEGLIGIBLE = Interval.of(1e-23).hi;
/** Otherwise a loss is wanted to one part in this many. */
const SHARPNESS = 8n;
/** The shortest part of a step, about 1e-24. To skip that much at the start costs about NEGLIGIBLE. */
const SHORTEST = UNIT >> 80n;
/** Bounds the work on a step. Closing in on a zero of Φ or on the equator takes up to a few hundred. */
const MOST_HALVINGS = 2000;

/** The loss per unit of time on a part of a step, or nothing if its denominator may vanish there. */
type Rate = (part: Interval) => Interval | undefined;
type Range = (part: Interval) => Interval;

/** (3): 2(|Φ|r − uΦ)/z², with r² = u² + (1 − u²)z². For u = ±1 and Φ of that sign, it is exactly 0. */
const northernRate =
  (u: Interval, phiOn: Range, zOn: Range): Rate =>
  (part) => {
    const [phi, z, uu] = [phiOn(part), zOn(part), u.squared()];
    if (z.lo <= 0n) return undefined;
    const r = uu.plus(ONE.minus(uu).times(z.squared())).sqrt();
    const excess = phi.times(r.minus(u)).max(phi.negated().times(r.plus(u)));
    return TWO.times(excess).over(z).over(z);
  };

/** (5): (1 + 2H)(z² + 2|uz|/Δ)/x₂². */
const lowRate =
  (u: Interval, delta: Interval, twiceH: Interval, x2On: Range, zOn: Range): Rate =>
  (part) => {
    const [x2, z] = [x2On(part), zOn(part)];
    if (x2.holdsZero()) return undefined;
    return z
      .squared()
      .plus(TWO.times(u).times(z).abs().over(delta))
      .times(ONE.plus(twiceH))
      .over(x2)
      .over(x2);
  };

/** L for the multiplier p = (−(x₁² + 2H)/2Δx₂, 0) of a low arc. It has L·X = 0. */
function lowCostate([x1, x2, z]: Box, delta: Interval, twiceH: Interval): Box {
  const l3 = x1.squared().plus(twiceH).over(TWO.times(delta));
  return [ZERO, z.times(l3).over(x2).negated(), l3];
}

/** What a jump between two values of L loses: 4|p⁺ − p⁻|, with p = (L₂, −L₁)/z. */
const jumpLoss = (before: Box, after: Box, z: Interval): Interval =>
  FOUR.times(after[0].minus(before[0]).abs().plus(after[1].minus(before[1]).abs())).over(z);

/** The L with L·X = 0 that gives the multiplier p. */
const costateOf = ([p1, p2]: Box, [x1, x2, z]: Box): Box => [
  p2.times(z).negated(),
  p1.times(z),
  p2.times(x1).minus(p1.times(x2)),
];

/** (4) and (7): what is lost by saying nothing of the reference until a time t, 4(T + |p(T)|)t(|x₂(0)| + |x₃(0)| + Δt/2). */
const skipLoss = ({ delta, start: [, x2, x3], duration }: Path, [p1, p2]: Box, t: Interval): Interval =>
  FOUR.times(duration.plus(p1.abs()).plus(p2.abs()))
    .times(t)
    .times(x2.abs().plus(x3.abs()).plus(delta.times(t).part(2n)));

/** Cuts a step into parts, from its end backward, and gives the loss on each. A part without one is the last. */
function* partsOf(
  step: Step,
  rate: Rate,
  tolerance: () => bigint,
): Generator<[tau: Interval, loss?: Interval]> {
  const pending = [new Interval(0n, UNIT)];
  for (let halvings = 0, part; (part = pending.pop());) {
    const { lo, hi } = part;
    const loss = rate(part)?.times(new Interval(hi - lo, hi - lo).times(step.duration));
    const isSharp = loss && loss.hi - loss.lo <= tolerance() + loss.hi / SHARPNESS;
    if (isSharp || hi - lo <= SHORTEST || halvings++ >= MOST_HALVINGS) yield [new Interval(hi, hi), loss];
    else pending.push(new Interval(part.centre().lo, hi), new Interval(lo, part.centre().lo));
  }
}

/** For ever earlier times t, a bound on the loss from t to the end. It stops where x₃ > 0, or x₂ ≠ 0, is not proved. */
function* lossesOf(
  { delta, steps, end }: Path,
  p: Box,
  progress?: Progress,
): Generator<[t: Interval, loss: Interval]> {
  let [costate, loss, wasLow] = [ballOf(costateOf(p, end)), ZERO, false];
  const twiceH = TWO.times(p[1].centre().abs()); // any constant that is not negative gives a true bound
  const tolerance = (): bigint => NEGLIGIBLE + loss.hi / (SHARPNESS * SHARPNESS * BigInt(steps.length));
  for (const [done, step] of steps.toReversed().entries()) {
    const { arc, u, duration, time, state } = step;
    const isLow = arc.low === true;
    if (isLow !== wasLow) {
      if (state[1].holdsZero() || state[2].lo <= 0n) return;
      const low = lowCostate(state, delta, twiceH);
      if (isLow) loss = loss.plus(jumpLoss(low, boxOf(costate), state[2]));
      else costate = ballOf(low);
      wasLow = isLow;
    }
    const motion = expand({ state, costate: costate.centre, source: state }, u, delta, duration.negated());
    const [phiOn, zOn, { radius }] = [rangesOf(motion.costate[0]), rangesOf(motion.state[2]), costate];
    const rate = isLow
      ? lowRate(u, delta, twiceH, rangesOf(motion.state[1]), zOn)
      : northernRate(u, (part) => phiOn(part).widened(radius), zOn);
    for (const [tau, more] of partsOf(step, rate, tolerance)) {
      if (!more) return;
      loss = loss.plus(more);
      yield [time.minus(tau.times(duration)), loss];
    }
    costate = ballOf(motion.costate.map(endOf), radius);
    progress?.((done + 1) / steps.length);
  }
}

export interface LowerBound {
  /** No control costs less than its lower end, which is not negative. */
  cost: Interval;
  /** What it lacks of the reference's cost. */
  loss: number;
  /** The last time at which the reference is not proved north: about 0, if all went well. Absent if that did not matter. */
  equatorAt?: number;
}

/**
 * It is true for any path, and sharp for one that stays north and nearly follows the sign of Φ. With a multiplier
 * p(T) that is not zero, it is true only of the controls that have arrived when the path ends.
 */
export function lowerBound(path: Path, progress?: Progress, p: Box = [ZERO, ZERO]): LowerBound {
  const endLoss = TWO.times(p[0].times(path.end[0]).plus(p[1].times(path.end[1]))); // (7)
  let [least, reached, isSpent] = [path.cost.lo, path.duration, false];
  for (const [time, onTheWay] of lossesOf(path, p, progress)) {
    const loss = onTheWay.plus(endLoss);
    isSpent = loss.hi >= least; // no earlier time can do better
    if (isSpent) break;
    const total = loss.plus(skipLoss(path, p, time)).hi;
    if (total < least) least = total;
    reached = time;
  }
  const loss = new Interval(least, least);
  return {
    cost: path.cost.minus(loss),
    loss: loss.roughly(),
    equatorAt: isSpent ? undefined : reached.roughly(),
  };
}
