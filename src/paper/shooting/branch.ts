// The switching curve in the north hemisphere. Along each branch the depth grows from the pole to the equator,
// so a circle meets the branch on which its arcs end once at most.
import { narrow } from '../../base/numerics/roots.ts';
import { shotFrom, type Corner, type Shot } from './extremal.ts';
import { shootToDepth, chatteringFamily, depthOf, type Trial } from './shooting.ts';

/** How far below the equator rounding may put a point of it. */
const EQUATOR_TOLERANCE = 16 * Number.EPSILON;

function judge(at: number, corner: Corner | undefined, wanted: number, delta: number): Trial {
  const excess = corner ? depthOf(corner, delta) - wanted : 1;
  // An extremal that has been south is past the branch's end, even if it has come back. The depth can turn
  // back there and pass the wanted one again, so the latitude is added to keep that from looking like a root.
  return { at, corner, value: corner?.north ? excess : Math.abs(excess) + Math.abs(corner?.state[2] ?? 1) };
}

/** The northern corner at a given depth, on a piece of the switching curve whose parameter runs from 0 to 1. */
export function cornerAtDepth(
  wanted: number,
  delta: number,
  piece: (parameter: number) => Corner | undefined,
  [first, last] = [piece(0), piece(1)],
): Corner | undefined {
  const [from, to] = [judge(0, first, wanted, delta), judge(1, last, wanted, delta)];
  if (from.value > 0 || to.value < 0) return undefined;
  const corner = shootToDepth((at) => judge(at, piece(at), wanted, delta), [from, to], wanted, delta);
  return corner && corner.state[2] >= -EQUATOR_TOLERANCE * Math.max(1, delta) && (corner.next?.north ?? true)
    ? corner
    : undefined;
}

/** The switching point at a given depth, on either branch. There is none if the curve ends before that. */
export function switchingAtDepth(
  wanted: number,
  delta: number,
  family = chatteringFamily(delta),
): Corner | undefined {
  const shot = shotFrom(family(0), delta);
  let switchings = 0;
  while (judge(0, shot(switchings + 1), wanted, delta).value < 0) switchings++;
  // The family closes: its last member is the mirror image of its first, with one switching less.
  const piece = (at: number): Corner | undefined => shotFrom(family(at), delta)(switchings);
  return cornerAtDepth(wanted, delta, piece, [shot(switchings), shot(switchings + 1)]);
}

/**
 * The last switching point before the extremals go south. If the branch ends at a junction, this point is about 1e-8
 * short of it. `beyond` is the next extremal's.
 *
 * It is found by bisection, or faster if the corner after it has a `remoteness` that falls to zero at the branch's end.
 */
export function endOfBranch(
  delta: number,
  family = chatteringFamily(delta),
  remoteness: (next: Corner) => number = () => 1,
): { corner: Corner; beyond: Corner | undefined } {
  const first = shotFrom(family(0), delta);
  let switchings = 0;
  while (first(switchings + 1)?.north) switchings++;
  const side = (at: number, shot: Shot, count: number): Trial => {
    const [corner, next] = [shot(count), count > 0 ? shot(count - 1) : shot(0)?.next];
    return { at, corner, value: (corner?.north ? -1 : 1) * ((next && remoteness(next)) || Number.EPSILON) };
  };
  const ends = narrow(
    (at) => side(at, shotFrom(family(at), delta), switchings),
    side(0, first, switchings),
    side(1, first, switchings + 1),
  );
  const [north, south] = ends[0].value < 0 ? ends : ends.toReversed();
  return { corner: north.corner ?? family(north.at), beyond: south.corner };
}
