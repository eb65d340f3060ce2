// The cheapest extremal that a scan finds from a southern start. There the families fold and overlap, ever more
// densely toward the south pole, so no scan is sure to find the optimum.
import { InputError } from '../numerics/input.ts';
import { linspace } from '../numerics/sequence.ts';
import { distance, type Vector } from '../numerics/vector.ts';
import { frequency } from './circle.ts';
import type { Corner } from './extremal.ts';
import { fullerSize } from './flow.ts';
import { cheapest, routeTo, singularRoutes, type Route } from './route.ts';
import { Scanner } from './scan.ts';
import { chatteringFamily } from './shooting.ts';
import { junctionCorner, singularEntry } from './singular.ts';

export const SAME_STATE = '−X is the same physical state as X, and is in the north';

const SAMPLES = 12;
/** Neighbouring corners are at most this far apart, over the distance at which the search has to resolve them. */
const SPACING = 0.25;
/** The work, in arcs, after which the search gives up. */
const MAX_ARCS = 150_000;
/** A first arc may overshoot by this part of a radian and still count as extremal. */
const OVERSHOOT = 1e-6;

function scanners(junction: Corner | undefined, initial: Vector, delta: number): Scanner[] {
  const chattering = new Scanner(chatteringFamily(delta), linspace(0, 1, SAMPLES), initial, delta);
  if (!junction) return [chattering];
  // The parameter is the angle along the equator. Half a turn before J is −J.
  const angles = linspace(0, Math.PI, SAMPLES);
  const waiting = [1, -1].map(
    (control) =>
      new Scanner((angle) => singularEntry(junction, angle / delta, control, delta), angles, initial, delta),
  );
  return [chattering, ...waiting];
}

export function solveSouth(initial: Vector, delta: number): Corner {
  const routes: Route[] = [];
  let best = Infinity;
  const consider = (route: Route | undefined): void => {
    if (!route || route.overshoot * frequency(delta) > OVERSHOOT) return;
    routes.push(route);
    best = Math.min(best, route.start.costToGo);
  };
  const junction = junctionCorner(delta);
  if (junction) singularRoutes(junction, initial, delta).forEach(consider);

  const matters = (a?: Corner, b?: Corner): boolean => [a, b].some((end) => end && end.costToGo < best);
  const tooFar = (a?: Corner, b?: Corner): boolean => {
    if (!a || !b) return true;
    if (a.north && b.north) return false;
    const size = Math.min(fullerSize(a.state, delta), fullerSize(b.state, delta));
    return distance(a.state, b.state) > SPACING * Math.min(1, Math.max(size, fullerSize(initial, delta)));
  };

  const all = scanners(junction, initial, delta);
  for (let open = all, switchings = 1; open.length > 0; switchings++) {
    if (all.reduce((sum, { arcs }) => sum + arcs, 0) > MAX_ARCS) break;
    open = open.filter((scanner) => {
      const corners = scanner.step({ switchings, matters, tooFar });
      corners?.forEach((corner) => consider(routeTo(corner, initial, delta)));
      return corners !== undefined;
    });
  }
  if (routes.length === 0) {
    throw new InputError(
      `the search from this southern start would not end quickly. ${SAME_STATE}: start there`,
    );
  }
  return cheapest(routes).start;
}
