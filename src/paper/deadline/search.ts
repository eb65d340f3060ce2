// The extremal that leaves a northern start and reaches |3⟩ at a given time. The extremals from one start form a curve,
// along which the time grows from the least time to t_f. So this is one equation, in a parameter of that curve.
import { ALPHA } from '../model/fuller.ts';
import { narrow } from '../../base/numerics/roots.ts';
import { last } from '../../base/sequence.ts';
import type { Vector } from '../../base/numerics/vector.ts';
import { cornerAtDepth, switchingAtDepth } from '../shooting/branch.ts';
import { frequency } from '../shooting/circle.ts';
import { controlAfter, cornersFrom, shotFrom, type Corner } from '../shooting/extremal.ts';
import { fullerSize } from '../shooting/flow.ts';
import { extremalFrom } from '../shooting/north.ts';
import type { Family } from '../shooting/shooting.ts';
import { junctionOf } from '../shooting/singular.ts';
import type { Transfer } from '../switchings/bangs.ts';
import { deadlineFamily, fastestFamily, halfTurn } from './family.ts';
import { SAME_TIME, byNewton } from './newton.ts';

/** No family has a junction above this Δ. The chattering one has the last, at Δ* = 1.256. */
const JUNCTIONS_BELOW = 1.26;
/** At Δ = 1 a last arc of half a turn begins at (1,0,0), where L has no direction. The families stop this short of it. */
const NEARLY_ALL = 1 - 1e-6;
/** Near the target, no arc of the fastest pulse is longer than this many times the start's size. */
const ARC_OVER_SIZE = 8;
/** For a deadline that saves less than this part of what the fastest pulse does, we try before we look for folds. */
const FAR_FROM_FOLDS = 0.5;

/** The extremals from one start, for a parameter from 0 to 1. */
type Curve = (parameter: number) => Corner;

/** Two extremals from one start. One of them arrives at the deadline, or else doubles resolve none between them. */
export type Bracket = readonly [nearer: Corner, other: Corner];

function arrivingAt(deadline: number, curve: Curve, first: Corner, final: Corner): Bracket {
  const lateness = (at: number, start: Corner) => ({ at, start, value: start.timeToGo - deadline });
  const ends = [lateness(0, first), lateness(1, final)] as const;
  const [nearer, other] = narrow((at) => lateness(at, curve(at)), ...ends, SAME_TIME * deadline);
  return [nearer.start, other.start];
}

function memberFrom({ initial, delta }: Transfer, family: Family): Corner {
  // Beside the last arc, the time grows like the root of the depth. So a depth that is only rounding must count as zero.
  const rounding = 4 * Number.EPSILON * Math.abs(initial[0]);
  return extremalFrom(initial, delta, {
    switchingAt: (depth) => switchingAtDepth(Math.abs(depth) < rounding ? 0 : depth, delta, family),
    junction: () => (delta < JUNCTIONS_BELOW ? junctionOf(family, delta) : undefined),
  });
}

const longestArc = (initial: Vector, delta: number): number =>
  Math.min(halfTurn(delta), ARC_OVER_SIZE * fullerSize(initial, delta));

export const fastestExtremal = (transfer: Transfer): Corner =>
  memberFrom(transfer, fastestFamily(longestArc(transfer.initial, transfer.delta), transfer.delta));

/**
 * Up to this longest last arc, a family has one member through each start.
 *
 * For Δ ≤ 1 that holds until the last arc reaches the equator, and by then the member is the fastest pulse. For Δ > 1
 * the switching curve folds in the families beyond 0.6 of a half turn at a large Δ, and beyond ever more as Δ falls to 1.
 * The formula stays short of those, and takes in all the families that have singular arcs.
 */
const longestWithoutFolds = (delta: number): number =>
  delta <= 1
    ? Math.acos(-delta * delta) / frequency(delta)
    : (halfTurn(delta) * (1 + 1 / (delta * delta * delta))) / 2;

/**
 * The curve from the fastest extremal to `slower`, the member of the family `from`. Its parameter is the last arc's
 * share, which keeps growing where the families fold, and the shooting varies the family. As the share passes 1 it
 * begins again from 0, with one more switching.
 */
function acrossFamilies(transfer: Transfer, from: number, fastest: Corner, slower: Corner): Curve {
  const { initial, delta } = transfer;
  const to = halfTurn(delta);
  const [fast, slow] = [cornersFrom(fastest), cornersFrom(slower)];
  const firstShare = fast[fast.length - 2].duration / to;
  const lastShare =
    slow[slow.length - 2].duration / from + (last(fast).control === last(slow).control ? 0 : 1);
  // The first control changes when a short first arc vanishes, or when a new arc appears before a long one.
  const onChange = fastest.duration < to / 2 ? -1 : 1;
  return (parameter) => {
    const share = firstShare + parameter * (lastShare - firstShare);
    const switchingAt = (depth: number, control: number): Corner | undefined => {
      const before = fast.length - 3 + Math.floor(share) + (control === controlAfter(fastest) ? 0 : onChange);
      const piece = (at: number): Corner | undefined =>
        shotFrom(deadlineFamily(to - (1 - at) * (to - from), delta)(share % 1), delta)(before);
      return cornerAtDepth(depth, delta, piece);
    };
    return extremalFrom(initial, delta, { switchingAt, junction: () => undefined });
  };
}

/** The longest last arc of the families that are searched by their name, and whether there are folded ones beyond. */
function unfolded({ initial, delta }: Transfer): { longest: number; canFold: boolean } {
  const longest = Math.min(NEARLY_ALL * longestWithoutFolds(delta), longestArc(initial, delta));
  return { longest, canFold: delta > 1 && longest < longestArc(initial, delta) };
}

/** The deadline must lie between the times of the fastest extremal and the chattering one. */
export function extremalArrivingAt(
  deadline: number,
  transfer: Transfer,
  fastest: Corner,
  chattering: Corner,
): Bracket {
  const { longest, canFold } = unfolded(transfer);
  const byFamily: Curve = (parameter) => {
    const member = memberFrom(transfer, deadlineFamily(parameter * longest, transfer.delta));
    return byNewton(deadline, transfer, member, parameter * longest) ?? member;
  };
  // By Fuller's scaling, the time saved is about proportional to the family's longest arc.
  const saving = (chattering.timeToGo - deadline) / (chattering.timeToGo - fastest.timeToGo);
  const guess = canFold && saving < FAR_FROM_FOLDS ? byFamily(saving) : undefined;
  if (guess && Math.abs(guess.timeToGo - deadline) <= SAME_TIME * deadline) return [guess, chattering];

  const beforeFolds = canFold ? byFamily(1) : fastest;
  return deadline >= beforeFolds.timeToGo * (1 - SAME_TIME)
    ? arrivingAt(deadline, byFamily, chattering, beforeFolds)
    : arrivingAt(deadline, acrossFamilies(transfer, longest, fastest, beforeFolds), fastest, beforeFolds);
}

/**
 * Extremals for ever later deadlines, without end: `count` of them for each further switching. The times are whatever
 * they turn out to be, which is ten times cheaper than to ask for them. Neighbours may be the same pulse.
 */
export function* extremalsAfter(
  fastest: Corner,
  transfer: Transfer,
  count: number,
): Generator<Corner, never> {
  const { longest, canFold } = unfolded(transfer);
  const member = (index: number): Corner =>
    memberFrom(
      transfer,
      deadlineFamily(longest * Math.exp((-index / count) * Math.log(ALPHA)), transfer.delta),
    );
  const beforeFolds = member(0);
  if (canFold && beforeFolds.timeToGo > fastest.timeToGo * (1 + SAME_TIME)) {
    const across = acrossFamilies(transfer, longest, fastest, beforeFolds);
    for (let index = 2; index < count; index += 2) yield across(index / count);
  }
  yield beforeFolds;
  for (let index = 1; ; index++) yield member(index);
}
