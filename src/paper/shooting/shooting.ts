// Shooting: the member of a family of extremals that has a corner on the start's circle.
// A bang arc keeps its depth, so that is one equation in the family's one parameter.
import { ALPHA } from '../model/fuller.ts';
import { narrow, type Sample } from '../../base/numerics/roots.ts';
import { norm } from '../../base/numerics/vector.ts';
import { depth } from './circle.ts';
import { cornersFrom, fullerSeed, pointBefore, type Corner } from './extremal.ts';

/** The last corner of each member of a family of extremals. */
export type Family = (parameter: number) => Corner;

/** At this x₂, Fuller's switching curve is the quantum one to rounding, and the time to go is below 1e-9. */
export const SEED = 1e-10;

/** The relative error in a circle's depth that rounding accounts for. */
const DEPTH_TOLERANCE = 32 * Number.EPSILON;
/** The search in the parameter tries for this part of that tolerance, which gains the last digit of the cost. */
const SEARCH_SHARE = 1 / 8;
/** The part of |L| below which Φ is zero. */
const PHI_TOLERANCE = 1e-12;
/** From an error of 1e-8, two are enough unless the depth is flat along the arc. */
const NEWTON_STEPS = 8;

/**
 * The extremals that chatter into the target. Multiplying the seed by α gives the mirror image of the same extremal
 * with one switching less, so parameters from 0 to 1 cover them all.
 */
export const chatteringFamily =
  (delta: number, smallestSeed = SEED): Family =>
  (parameter) =>
    fullerSeed(smallestSeed * Math.exp(parameter * Math.log(ALPHA)), delta);

/** One member's corner, and by how much it is too deep. */
export interface Trial extends Sample {
  corner: Corner | undefined;
}

/** The depth of the arc that ends at a corner. */
export const depthOf = ({ state, control }: Pick<Corner, 'state' | 'control'>, delta: number): number =>
  depth(state, control, delta);

/** The corner at the wanted depth, between two trials on either side of it. There is none if they frame a jump. */
export function shootToDepth(
  trial: (parameter: number) => Trial,
  [from, to]: readonly [Trial, Trial],
  wanted: number,
  delta: number,
): Corner | undefined {
  const tolerance = DEPTH_TOLERANCE * Math.abs(wanted);
  const ends = narrow(trial, from, to, tolerance * SEARCH_SHARE);
  for (const { corner } of ends) {
    const adjusted = corner && adjustArc(corner, wanted, tolerance, delta);
    if (adjusted) return adjusted;
  }
  // A large Δ has hundreds of arcs, whose rounding errors add up like a random walk.
  const [{ corner }] = ends;
  return corner &&
    Math.abs(depthOf(corner, delta) - wanted) <= tolerance * Math.sqrt(cornersFrom(corner).length)
    ? corner
    : undefined;
}

/**
 * Beside a double zero of Φ, as at the junction J, a corner moves like the square root of the parameter: one unit in
 * the last place moves it by 1e-8. The parameter is then right, and the arc's length is the unknown that is left.
 * Newton's method sets it by the depth, and Φ must still be zero there.
 */
function adjustArc(corner: Corner, wanted: number, tolerance: number, delta: number): Corner | undefined {
  const { next } = corner;
  for (let step = 0; step < NEWTON_STEPS; step++) {
    if (!(Math.abs(corner.costate[0]) <= PHI_TOLERANCE * norm(corner.costate))) break;
    const excess = depthOf(corner, delta) - wanted;
    if (Math.abs(excess) <= tolerance) return corner;
    const change = excess / (2 * delta * corner.control * corner.state[1]);
    if (!next || !(Math.abs(change) < corner.duration)) break;
    corner = pointBefore(next, corner.duration + change, delta);
  }
  return undefined;
}
