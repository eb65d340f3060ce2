// The switching curve in the north hemisphere, and the singular arcs that lead to its ends, sampled for drawing.
import { checkDelta } from '../model/problem.ts';
import { TARGET } from '../model/three-level.ts';
import { last, linspace } from '../../base/sequence.ts';
import { distance, type Vector } from '../../base/numerics/vector.ts';
import { mirror } from './circle.ts';
import { shotFrom, type Shot } from './extremal.ts';
import { chatteringFamily } from './shooting.ts';
import { junction } from './singular.ts';

export interface CurvePoint {
  /** The sign of x₂ near the pole, which is also the control after a switching on this branch. */
  branch: number;
  x1: number;
  x2: number;
  x3: number;
}

const GROUND: Vector = [1, 0, 0];
/** The first point after the pole has a smaller x₂ than this. */
const INNERMOST = 1e-6;
/** The longest gap between points: absolute, and over the distance from the pole, for the sake of zooms. */
const GAP = 0.025;
const RELATIVE_GAP = 0.125;
/** The most that a gap is halved. The curve's last gap is closed by its known end instead. */
const HALVINGS = 40;

const longestGap = (point: Vector): number => Math.min(GAP, RELATIVE_GAP * distance(point, TARGET));

/** The branch with x₂ > 0 near the pole, from the pole to the equator. */
export function positiveBranch(delta: number): Vector[] {
  const end = junction(delta) ?? GROUND;
  const family = chatteringFamily(delta);
  const shots = new Map<number, Shot>();
  // The curve's parameter: its whole part counts switchings, and its fraction picks the extremal.
  const pointAt = (parameter: number): Vector => {
    const fraction = parameter % 1;
    const shot = shots.get(fraction) ?? shotFrom(family(fraction), delta);
    shots.set(fraction, shot);
    const corner = shot(Math.floor(parameter));
    if (!corner?.north) return end;
    return corner.control < 0 ? corner.state : mirror(corner.state);
  };

  let first = 0;
  while (pointAt(first + 1)[1] < INNERMOST) first++;
  const points = [TARGET, pointAt(first)];
  const extendTo = (from: number, to: number, halvings: number): void => {
    const [reached, point] = [last(points), pointAt(to)];
    const gap = distance(reached, point);
    if (gap > longestGap(reached) && halvings > 0) {
      extendTo(from, (from + to) / 2, halvings - 1);
      extendTo((from + to) / 2, to, halvings - 1);
    } else if (point === end ? reached !== end : gap > longestGap(reached) / 3) {
      points.push(point);
    }
  };
  for (let switchings = first; last(points) !== end; switchings++)
    extendTo(switchings, switchings + 1, HALVINGS);
  return points;
}

/** Both branches, each from the pole to the equator: to (±1,0,0), or to ±J for Δ below Δ*. */
export function switchingCurve(delta: number): CurvePoint[] {
  const points = positiveBranch(checkDelta(delta, 'delta'));
  return [1, -1].flatMap((branch) =>
    (branch > 0 ? points : points.map(mirror)).map(([x1, x2, x3]) => ({ branch, x1, x2, x3 })),
  );
}

/** Points of the equator between two longitudes. */
export const equator = (from: number, to: number): Vector[] =>
  linspace(from, to, Math.ceil(Math.abs(to - from) / GAP)).map((angle) => [
    Math.cos(angle),
    Math.sin(angle),
    0,
  ]);

/** The parts of the equator on which u = 0 is optimal, from (±1,0,0) to ±J. There are none above Δ*. */
export function singularArcs(delta: number): Vector[][] {
  const end = junction(delta);
  const arc = end && equator(0, Math.atan2(end[1], end[0]));
  return arc ? [arc, arc.map(mirror)] : [];
}
