// A short cut for search.ts: Newton's method in both numbers that fix an extremal, where the search nests two equations.
// It needs a good guess, and may fail. What it returns meets the theorem's conditions, and so is the one optimum.
import { depth, timeBetween } from '../shooting/circle.ts';
import { cornersFrom, shotFrom, withControl, type Corner } from '../shooting/extremal.ts';
import { routeTo, singularRoutes } from '../shooting/route.ts';
import { depthOf } from '../shooting/shooting.ts';
import { asJunction, equatorBefore } from '../shooting/singular.ts';
import { unmetOnArcs } from '../shooting/theorem.ts';
import type { Transfer } from '../switchings/bangs.ts';
import { deadlineFamily, halfTurn } from './family.ts';

/** Times that differ by less than this, relatively, are equal but for the rounding of their arcs. */
export const SAME_TIME = 1e-14;

const MOST_STEPS = 12;
/** The step of the difference quotients, about the root of the rounding. */
const DIFFERENCE = 1e-7;
/** A longer step, in the share or in the logarithm of the longest arc, is cut to this. */
const LONGEST_STEP = 0.5;

interface Trial {
  /** Where the first arc ends, or the singular arc if there is one. */
  corner: Corner;
  /** By how much that is off the start's circle, or from being a junction. */
  miss: number;
  lateness: number;
}

/** Tries the extremals that begin as `guess` does. A share beyond 1 stands for one more switching. */
function trialsLike(guess: Corner, deadline: number, { initial, delta }: Transfer) {
  const corners = cornersFrom(guess);
  const junction = corners.findLastIndex(({ control }, index) => index > 0 && control === 0);
  const [joint, model] = junction > 0 ? [corners[junction], junction + 1] : [corners[1], 1];
  const { control } = corners[model];
  const wanted = depth(initial, control, delta);

  return (share: number, logLongest: number): Trial | undefined => {
    const [longest, more] = [Math.exp(logLongest), Math.floor(share)];
    const switchings = corners.length - 2 - model + more;
    if (!(longest < halfTurn(delta) && switchings >= 0)) return undefined;
    const found = shotFrom(deadlineFamily(longest, delta)(share - more), delta)(switchings);
    if (!found) return undefined;
    const turned = withControl(found, control);
    const { corner, tilt } =
      junction > 0 ? equatorBefore(turned, delta) : { corner: turned, tilt: undefined };
    const approach =
      guess.timeToGo - joint.timeToGo + timeBetween(joint.state, corner.state, joint.control, delta);
    const miss = tilt ?? depthOf(corner, delta) / wanted - 1;
    return {
      corner: junction > 0 ? asJunction(corner) : corner,
      miss,
      lateness: (approach + corner.timeToGo) / deadline - 1,
    };
  };
}

function optimumThrough(corner: Corner, { initial, delta }: Transfer): Corner | undefined {
  const routes =
    corner.control === 0 ? singularRoutes(corner, initial, delta) : [routeTo(corner, initial, delta)];
  return routes.find((route) => route?.overshoot === 0 && !unmetOnArcs(initial, route.start, delta))?.start;
}

/** The extremal that arrives at the deadline, from a guess that is a member of the family `longest`. */
export function byNewton(
  deadline: number,
  transfer: Transfer,
  guess: Corner,
  longest: number,
): Corner | undefined {
  const trial = trialsLike(guess, deadline, transfer);
  let [share, logLongest] = [(cornersFrom(guess).at(-2)?.duration ?? 0) / longest, Math.log(longest)];
  for (let step = 0; step < MOST_STEPS; step++) {
    const here = trial(share, logLongest);
    if (!here) break;
    const { corner, miss, lateness } = here;
    if (Math.max(Math.abs(miss), Math.abs(lateness)) < SAME_TIME / 2) {
      const start = optimumThrough(corner, transfer);
      return start && Math.abs(start.timeToGo - deadline) <= SAME_TIME * deadline ? start : undefined;
    }
    const [p, q] = [trial(share + DIFFERENCE, logLongest), trial(share, logLongest + DIFFERENCE)];
    if (!p || !q) break;
    const [a, b, c, d] = [p.miss - miss, q.miss - miss, p.lateness - lateness, q.lateness - lateness];
    const move = [d * miss - b * lateness, a * lateness - c * miss].map(
      (x) => (DIFFERENCE * x) / (a * d - b * c),
    );
    // The slopes jump where the share is a whole number, so a step ends just past that.
    const toKink = (move[0] > 0 ? share - Math.floor(share) : Math.ceil(share) - share) + 2 * DIFFERENCE;
    const cut = Math.min(1, LONGEST_STEP / Math.hypot(...move), toKink / Math.abs(move[0]));
    [share, logLongest] = [share - cut * move[0], logLongest - cut * move[1]];
  }
  return undefined;
}
