// The trajectory of a pulse, enclosed. The bound on the control is 1.
import { Interval, UNIT, ZERO } from '../../base/numerics/interval.ts';
import { endOf, expand, rateOf, type Box } from './series.ts';

/** A constant control for a time. Both stand for the decimals that they print as. */
export interface Arc {
  control: number;
  duration: number;
  /** Whether the lower bound is to take the multiplier of a singular arc here. Either choice gives a true bound. */
  low?: boolean;
}

/** An arc, or an equal part of a long one. */
export interface Step {
  arc: Arc;
  u: Interval;
  duration: Interval;
  /** The time and the state at its end. */
  time: Interval;
  state: Box;
}

export interface Path {
  delta: Interval;
  start: Box;
  steps: Step[];
  duration: Interval;
  end: Box;
  cost: Interval;
}

/** Hears which part of a task is done, from 0 to 1. */
export type Progress = (done: number) => void;

/** The most that ‖hA‖ is on one step. That is enough for half a turn, in about 60 terms. */
const STEP_GROWTH = 8n * UNIT;

export const ORIGIN: Box = [ZERO, ZERO, ZERO];

/**
 * A vector is within `radius` of the point `centre`. A box that is turned again and again grows without end, but a ball
 * does not: X and L both move by maps that keep distances. So each step moves the centre, and adds its own error.
 */
export interface Ball {
  centre: Box;
  radius: bigint;
}

/** A ball that holds all points within `radius` of a box. */
export const ballOf = (box: Box, radius = 0n): Ball => ({
  centre: box.map((side) => side.centre()),
  radius: box.reduce((sum, { lo, hi }) => sum + (hi - lo), radius),
});

export const boxOf = ({ centre, radius }: Ball): Box => centre.map((side) => side.widened(radius));

/** If the arcs may end before the time `until`, the path goes on with u = 0 until it surely does not. */
export function follow(
  delta: Interval,
  start: Box,
  arcs: readonly Arc[],
  progress?: Progress,
  until = ZERO,
): Path {
  const steps: Step[] = [];
  let [ball, state, time, cost] = [ballOf(start), start, ZERO, ZERO];
  function add(arc: Arc, length: Interval): void {
    const u = Interval.of(arc.control);
    const count = 1n + rateOf(u, delta).times(length).hi / STEP_GROWTH;
    const duration = length.part(count);
    for (let n = 0n; n < count; n++) {
      const motion = expand({ state: ball.centre, costate: ORIGIN, source: state }, u, delta, duration);
      ball = ballOf(motion.state.map(endOf), ball.radius);
      [state, time, cost] = [boxOf(ball), time.plus(duration), cost.plus(endOf(motion.cost))];
      steps.push({ arc, u, duration, time, state });
    }
  }
  for (const [index, arc] of arcs.entries()) {
    if (!(Math.abs(arc.control) <= 1 && arc.duration >= 0)) throw new RangeError('an arc is not admissible');
    add(arc, Interval.of(arc.duration));
    progress?.((index + 1) / arcs.length);
  }
  const missing = until.minus(time).hi;
  if (missing > 0n && until.hi > 0n) {
    const wait = new Interval(missing, missing);
    add({ control: 0, duration: wait.roughly() }, wait);
  }
  return { delta, start, steps, duration: time, end: state, cost };
}
