// The switching curve in the north hemisphere. Along each branch the depth grows from the pole to the equator,
// so a circle meets the branch on which its arcs end once at most.
import { narrow } from '../../base/numerics/roots.ts';
import { shotFrom, type Corner } from './extremal.ts';
import { SEED, shootToDepth, chatteringFamily, depthOf, type Trial } from './shooting.ts';

/** How far below the equator rounding may put a point of it. */
const EQUATOR_TOLERANCE = 16 * Number.EPSILON;

/** Two successive corners of one extremal, whose depths lie on either side of the wanted one. */
interface Bracket {
  /** The corner that lies between them on the branch, for a parameter from 0 to 1. */
  trial: (parameter: number) => Trial;
  ends: [Trial, Trial];
}

function bracketOf(wanted: number, delta: number, seed: number): Bracket | undefined {
  const family = chatteringFamily(delta, seed);
  const judge = (at: number, corner: Corner | undefined): Trial => {
    const excess = corner ? depthOf(corner, delta) - wanted : 1;
    // An extremal that has been south is past the branch's end, even if it has come back. The depth can turn
    // back there and pass the wanted one again, so the latitude is added to keep that from looking like a root.
    return { at, corner, value: corner?.north ? excess : Math.abs(excess) + Math.abs(corner?.state[2] ?? 1) };
  };
  const shot = shotFrom(family(0), delta);
  if (judge(0, shot(0)).value >= 0) return undefined;
  let switchings = 0;
  while (judge(0, shot(switchings + 1)).value < 0) switchings++;
  return {
    trial: (at) => judge(at, shotFrom(family(at), delta)(switchings)),
    ends: [judge(0, shot(switchings)), judge(1, shot(switchings + 1))],
  };
}

/** The switching point at a given depth, on either branch. There is none if the curve ends before that. */
export function switchingAtDepth(wanted: number, delta: number, seed = SEED): Corner | undefined {
  const bracket = bracketOf(wanted, delta, seed);
  const corner = bracket && shootToDepth(bracket.trial, bracket.ends, wanted, delta);
  return corner && corner.state[2] >= -EQUATOR_TOLERANCE * Math.max(1, delta) && (corner.next?.north ?? true)
    ? corner
    : undefined;
}

/**
 * The last switching point before the extremals go south, found by bisection.
 * If the branch ends at a junction, this point is about 1e-8 short of it. `beyond` is the next extremal's.
 */
export function endOfBranch(delta: number): { corner: Corner; beyond: Corner | undefined } {
  const family = chatteringFamily(delta);
  const shot = shotFrom(family(0), delta);
  let switchings = 0;
  while (shot(switchings + 1)?.north) switchings++;
  const side = (at: number, corner: Corner | undefined): Trial => ({
    at,
    corner,
    value: corner?.north ? -1 : 1,
  });
  const ends = narrow(
    (at) => side(at, shotFrom(family(at), delta)(switchings)),
    side(0, shot(switchings)),
    side(1, shot(switchings + 1)),
  );
  const [north, south] = ends[0].value < 0 ? ends : ends.toReversed();
  return { corner: north.corner ?? family(north.at), beyond: south.corner };
}
