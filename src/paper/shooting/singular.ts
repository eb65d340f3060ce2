// Singular arcs, which the paper's solutions do not have. The equator with u = 0 is an extremal, with L = (0, 0, x₁²/2Δ).
// For Δ below Δ*, the switching curve ends on it at the junctions ±J, where Φ = Φ̇ = 0. A second family of extremals
// joins the equator, waits on it until ±J, and chatters from there.
import { checkDelta } from '../model/problem.ts';
import { findRoot } from '../../base/numerics/roots.ts';
import type { Vector } from '../../base/numerics/vector.ts';
import { endOfBranch, switchingAtDepth } from './branch.ts';
import { timeForward } from './circle.ts';
import { pointBefore, withControl, type Corner } from './extremal.ts';
import { chatteringFamily, type Family } from './shooting.ts';

/** Newton's method starts within 1e-7 of the junction. */
const NEWTON_STEPS = 2;
/** A first step longer than this shows that the curve ends at (±1,0,0), and not at a junction. */
const NEWTON_REACH = 1e-5;
/** L₂ on the extremal through (1,0,0) has opposite signs at these Δ. */
const CRITICAL_BRACKET = [1.1, 2] as const;

/** L₂ = −Φ̇/Δ where the extremal with u = 1 passes (1,0,0). Φ is zero there for any Δ, since L·X = 0. */
function slopeAtGround(delta: number): number {
  const found = switchingAtDepth(delta - 1, delta);
  if (!found) throw new Error(`no extremal passes through (1,0,0) for Δ = ${delta}`);
  const end = withControl(found, 1);
  return pointBefore(end, timeForward([1, 0, 0], end.state, 1, delta), delta).costate[1];
}

/** Δ* ≈ 1.256. Above it the switching curve crosses the equator at (±1,0,0); below it there are singular arcs. */
export const criticalDelta = (): number => findRoot(slopeAtGround, ...CRITICAL_BRACKET);

/** Whether Δ is below Δ*. */
const hasSingularArcs = (delta: number): boolean =>
  delta < CRITICAL_BRACKET[0] || (delta < CRITICAL_BRACKET[1] && slopeAtGround(delta) > 0);

/**
 * The extremal from J, with the singular control before it. Other points have Φ = Φ̇ = 0 too, but dearer extremals:
 * J is the one at which the northern switching curve ends.
 */
export const junctionCorner = (delta: number): Corner | undefined =>
  hasSingularArcs(delta) ? junctionOf(chatteringFamily(delta), delta) : undefined;

/**
 * Where the arc that ends at a corner comes from the equator, or else its lowest point. There L·X = 0 leaves L one
 * horizontal component. `tilt` is that over L₃, and is zero at a junction.
 */
export function equatorBefore(next: Corner, delta: number): { corner: Corner; tilt: number } {
  const { state, control } = next;
  const x1 = state[0] + control * delta * state[2];
  const x2 = control * Math.sqrt(Math.max(0, 1 - x1 * x1));
  const corner = pointBefore(next, timeForward([x1, x2, 0], state, control, delta), delta);
  const [l1, l2, l3] = corner.costate;
  return { corner, tilt: (l1 * x2 - l2 * x1) / l3 };
}

/** A corner that is a junction but for rounding, with the singular control before it. */
export const asJunction = (corner: Corner): Corner => ({
  ...corner,
  state: [corner.state[0], corner.state[1], 0],
  costate: [0, 0, corner.costate[2]],
  control: 0,
  north: true,
});

/** The point at which a family's switching curve ends, unless Φ̇ is not zero there. */
export function junctionOf(family: Family, delta: number): Corner | undefined {
  const remoteness = (next: Corner): number => Math.abs(equatorBefore(next, delta).tilt);
  let corner = withControl(endOfBranch(delta, family, remoteness).corner, -1);
  // Φ's zero is double, and so ill defined. That of L₂ is simple, with L̇₂ = −uL₃.
  for (let step = 0; step < NEWTON_STEPS && corner.next; step++) {
    const [, l2, l3] = corner.costate;
    if (!(Math.abs(l2) < NEWTON_REACH * l3)) return undefined;
    corner = pointBefore(corner.next, corner.duration - l2 / l3, delta);
  }
  return asJunction(corner);
}

/** The junction J, which has x₁ > 0 and x₂ > 0; −J is the other. There is none for Δ above Δ*. */
export const junction = (delta: number): Vector | undefined =>
  junctionCorner(checkDelta(delta, 'delta'))?.state;

/** The extremal that joins the equator from an arc with this control, and then waits until the junction. */
export const singularEntry = (end: Corner, wait: number, control: number, delta: number): Corner => ({
  ...pointBefore(end, wait, delta),
  control,
});

/**
 * The waits until a junction from the two points where a circle meets the equator; negative beyond it.
 * The depth folds at (±1,0,0), so a scan along the equator would lose such a pair when it is close.
 */
export function waitsFromCircle(start: Vector, control: number, end: Corner, delta: number): number[] {
  const lift = control * delta * start[2];
  const x1 = start[0] + lift;
  const x2Squared = start[1] * start[1] + start[2] * start[2] - lift * (start[0] + x1); // 1 − x₁²
  if (x2Squared < 0) return [];
  const [j1, j2] = end.state;
  const height = Math.sqrt(x2Squared);
  return [height, -height].map((x2) => Math.atan2(x1 * j2 - x2 * j1, x1 * j1 + x2 * j2) / delta);
}
