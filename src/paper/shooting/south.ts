// The cheapest extremal that a scan finds from a southern start. There the families fold and overlap, ever more
// densely toward the south pole, so no scan is sure to find the optimum.
import { InputError } from '../../base/input/error.ts';
import { linspace } from '../../base/sequence.ts';
import type { Vector } from '../../base/numerics/vector.ts';
import { frequency } from './circle.ts';
import type { Corner } from './extremal.ts';
import { fullerSize } from './flow.ts';
import { solveNorth } from './north.ts';
import { TIE, cheapest, routeTo, singularRoutes, type Route } from './route.ts';
import { Scanner } from './scan.ts';
import { SEED, chatteringFamily } from './shooting.ts';
import { junctionCorner, singularEntry } from './singular.ts';

export const SAME_STATE = '−X is the same physical state as X, and is in the north';

/** The extremals that a scan starts with: fewer for a large Δ, where each has many arcs. */
const samples = (delta: number): number => (delta < 200 ? 64 : 16);
/** The work, in arcs, after which the search gives up. */
const MAX_ARCS = 100_000;
/** A first arc may overshoot by this part of a radian and still count as extremal. */
const OVERSHOOT = 1e-6;

function refuse(reason: string): never {
  throw new InputError(`the search from this southern start ${reason}. ${SAME_STATE}: start there instead`);
}

function scanners(junction: Corner | undefined, initial: Vector, delta: number): Scanner[] {
  const chattering = new Scanner(chatteringFamily(delta), linspace(0, 1, samples(delta)), initial, delta);
  if (!junction) return [chattering];
  // The parameter is the angle along the equator. Half a turn before J is −J.
  const angles = linspace(0, Math.PI, samples(delta));
  const waiting = [1, -1].map(
    (control) =>
      new Scanner((angle) => singularEntry(junction, angle / delta, control, delta), angles, initial, delta),
  );
  return [chattering, ...waiting];
}

/** The cheapest extremal of all families. There is no scan if a singular route has a cost that `isLeast`. */
export function scanFamilies(initial: Vector, delta: number, isLeast?: (cost: number) => boolean): Corner {
  const routes: Route[] = [];
  let best = Infinity;
  const consider = (route: Route | undefined): void => {
    if (!route || route.overshoot * frequency(delta) > OVERSHOOT) return;
    routes.push(route);
    best = Math.min(best, route.start.costToGo);
  };
  const junction = junctionCorner(delta);
  if (junction) singularRoutes(junction, initial, delta).forEach(consider);
  if (routes.length > 0 && isLeast?.(best)) return cheapest(routes).start;

  const all = scanners(junction, initial, delta);
  for (let switchings = 1; !all.every(({ finished }) => finished); switchings++) {
    if (all.reduce((sum, { arcs }) => sum + arcs, 0) > MAX_ARCS) refuse('would not end quickly');
    for (const scanner of all) {
      for (const corner of scanner.step(switchings, best)) consider(routeTo(corner, initial, delta));
    }
  }
  if (routes.length === 0) refuse('found no extremal');
  return cheapest(routes).start;
}

/**
 * Reflection in the equator keeps the cost, so no start is cheaper than its northern image. It is as cheap if that
 * image's optimum has a singular arc, and then the search can stop.
 */
export function solveSouth(initial: Vector, delta: number): Corner {
  const [x1, x2, x3] = initial;
  const isLeast = (cost: number): boolean =>
    fullerSize(initial, delta) > SEED && cost <= solveNorth([x1, x2, -x3], delta).costToGo * (1 + TIE);
  return scanFamilies(initial, delta, isLeast);
}
