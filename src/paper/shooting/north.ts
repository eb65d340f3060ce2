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
/** No switching is deeper than the junction. To look for one there is slow, but within this margin we do. */
const DEPTH_MARGIN = 1e-6;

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
  /** Where a singular arc ends, if the curve ends at a junction. */
  junction: () => Corner | undefined;
}

/** The extremal that goes from the start to a switching curve, and follows the maximum principle from there. */
export function extremalFrom(initial: Vector, delta: number, curve: SwitchingCurve): Corner {
  const likelier = Math.sign(initial[1]) || Math.sign(initial[0]);
  // A junction has the depth Δ + |x₁|, and the arcs that lead to a singular arc are deeper than that.
  const junction = Math.abs(initial[0]) > delta * initial[2] ? curve.junction() : undefined;
  const routes: Route[] = [];
  for (const control of [likelier, -likelier]) {
    const wanted = depth(initial, control, delta);
    if (junction && wanted > (delta + Math.abs(junction.state[0])) * (1 + DEPTH_MARGIN)) continue;
    const corner = curve.switchingAt(wanted, control);
    const route = corner && routeTo(withControl(corner, control), initial, delta);
    // By the theorem, an extremal that stays in the north is the only optimum: there is no need to look further.
    if (route?.overshoot === 0 && route.north) return route.start;
    if (route) routes.push(route);
  }
  if (junction) routes.push(...singularRoutes(junction, initial, delta));
  if (routes.length === 0)
    throw new Error(`no extremal was found from (${initial.join(', ')}) for Δ = ${delta}`);
  // Just before (±1,0,0), waiting on the equator costs more than the short cut through the north only below rounding.
  const optimal = routes.filter(({ start }) => !unmetOnArcs(initial, start, delta));
  return cheapest(optimal.length > 0 ? optimal : routes).start;
}
