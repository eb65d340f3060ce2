// The optimum from a start in the closed north hemisphere.
import type { Vector } from '../../base/numerics/vector.ts';
import { switchingAtDepth } from './branch.ts';
import { depth } from './circle.ts';
import { withControl, type Corner } from './extremal.ts';
import { fullerSize } from './flow.ts';
import { cheapest, routeTo, singularRoutes, type Route } from './route.ts';
import { SEED, chatteringFamily } from './shooting.ts';
import { junctionCorner } from './singular.ts';
import { unmetOnArcs } from './theorem.ts';

/** The seed is at least this many times nearer to the target than the start is. */
const SEED_MARGIN = 100;

export function solveNorth(initial: Vector, delta: number): Corner {
  const seed = Math.min(SEED, fullerSize(initial, delta) / SEED_MARGIN);
  const family = chatteringFamily(delta, seed);
  return extremalFrom(initial, delta, {
    switchingAt: (wanted) => switchingAtDepth(wanted, delta, family),
    junction: () => junctionCorner(delta),
  });
}

/** Where the first arc can end. */
export interface SwitchingCurve {
  /** The switching at this depth, or its mirror image, for a first arc with this control. */
  switchingAt: (depth: number, control: number) => Corner | undefined;
  /** Where a singular arc ends. It is asked for only if neither control leads to a switching. */
  junction: () => Corner | undefined;
}

/** The extremal that goes from the start to a switching curve, and follows the maximum principle from there. */
export function extremalFrom(initial: Vector, delta: number, curve: SwitchingCurve): Corner {
  const likelier = Math.sign(initial[1]) || Math.sign(initial[0]);
  const routes: Route[] = [];
  for (const control of [likelier, -likelier]) {
    const corner = curve.switchingAt(depth(initial, control, delta), control);
    const route = corner && routeTo(withControl(corner, control), initial, delta);
    // By the theorem, an extremal that stays in the north is the only optimum: there is no need to look further.
    if (route?.overshoot === 0 && route.north) return route.start;
    if (route) routes.push(route);
  }
  const junction = curve.junction();
  if (junction) routes.push(...singularRoutes(junction, initial, delta));
  if (routes.length === 0)
    throw new Error(`no extremal was found from (${initial.join(', ')}) for Δ = ${delta}`);
  // Just before (±1,0,0), waiting on the equator costs more than the short cut through the north only below rounding.
  const optimal = routes.filter(({ start }) => !unmetOnArcs(initial, start, delta));
  return cheapest(optimal.length > 0 ? optimal : routes).start;
}
