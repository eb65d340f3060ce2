// The optimum from a start in the closed north hemisphere.
import type { Vector } from '../../base/numerics/vector.ts';
import { switchingAtDepth } from './branch.ts';
import { depth } from './circle.ts';
import { withControl, type Corner } from './extremal.ts';
import { fullerSize } from './flow.ts';
import { cheapest, routeTo, singularRoutes, type Route } from './route.ts';
import { SEED } from './shooting.ts';
import { junctionCorner } from './singular.ts';
import { unmetCondition } from './theorem.ts';

/** The seed is at least this many times nearer to the target than the start is. */
const SEED_MARGIN = 100;

export function solveNorth(initial: Vector, delta: number): Corner {
  const seed = Math.min(SEED, fullerSize(initial, delta) / SEED_MARGIN);
  const likelier = Math.sign(initial[1]) || Math.sign(initial[0]);
  const routes: Route[] = [];
  for (const control of [likelier, -likelier]) {
    const corner = switchingAtDepth(depth(initial, control, delta), delta, seed);
    const route = corner && routeTo(withControl(corner, control), initial, delta);
    // By the theorem, an extremal that stays in the north is the only optimum: there is no need to look further.
    if (route?.overshoot === 0 && route.north) return route.start;
    if (route) routes.push(route);
  }
  const junction = junctionCorner(delta);
  if (junction) routes.push(...singularRoutes(junction, initial, delta));
  if (routes.length === 0)
    throw new Error(`no extremal was found from (${initial.join(', ')}) for Δ = ${delta}`);
  // Just before (±1,0,0), waiting on the equator costs more than the short cut through the north only below rounding.
  const optimal = routes.filter(({ start }) => !unmetCondition(initial, start, delta));
  return cheapest(optimal.length > 0 ? optimal : routes).start;
}
