// The routes from a start, and the choice between them. Unlike an extremal's, a route's first arc may go against Φ.
import { minBy } from '../../base/sequence.ts';
import { distance, type Vector } from '../../base/numerics/vector.ts';
import { frequency, staysNorth, timeBetween, timeForward } from './circle.ts';
import { mirrored, pointBefore, switchingBefore, type Corner } from './extremal.ts';
import { fullerSize } from './flow.ts';
import { singularEntry, waitsFromCircle } from './singular.ts';

export interface Route {
  start: Corner;
  /** For how long the first arc runs against the sign of Φ. */
  overshoot: number;
  /** Whether it stays in the north. This is judged from the start as given, so rounding keeps it on the equator. */
  north: boolean;
}

/** An arc shorter than this is none: the start is on the switching curve. It shrinks with the size near a pole. */
const NEGLIGIBLE_TIME = 1e-11;
/** How far from the start an extremal may pass. */
const MISS = 1e-10;
/** The part of L₃ below which Φ is rounding. */
const PHI_ROUNDING = 64 * Number.EPSILON;
/** Costs that differ by less than this, relatively, are equal but for rounding. */
export const TIE = 1e-13;

export const negligibleTime = (initial: Vector, delta: number): number =>
  NEGLIGIBLE_TIME * Math.min(1, frequency(delta) * fullerSize(initial, delta));

/** Takes a corner for a start that is negligibly before or after it, but keeps the start's own time and cost. */
function startingAt(corner: Corner, initial: Vector, delta: number): Corner {
  const time = timeBetween(initial, corner.state, corner.control, delta);
  return {
    ...corner,
    duration: corner.duration + time,
    timeToGo: corner.timeToGo + time,
    costToGo: corner.costToGo + initial[0] * initial[0] * time,
  };
}

export function routeTo(corner: Corner, initial: Vector, delta: number): Route | undefined {
  const negligible = negligibleTime(initial, delta);
  const duration = timeForward(initial, corner.state, corner.control, delta, negligible);
  const start = pointBefore(corner, duration, delta);
  if (!(distance(start.state, initial) <= MISS)) return undefined;
  if (duration < negligible)
    return { start: startingAt(corner, initial, delta), overshoot: 0, north: corner.north };
  const overshoot = duration - (switchingBefore(corner, delta)?.duration ?? Infinity);
  const north = corner.north && staysNorth(initial, corner.control, delta, duration);
  // Where Φ is flat, as at (±1,0,0) for Δ near Δ*, rounding alone moves its zero by more than a negligible time.
  const [phi, , l3] = start.costate;
  const atSwitching = Math.abs(phi) <= PHI_ROUNDING * Math.abs(l3) && overshoot < Math.sqrt(PHI_ROUNDING);
  return { start, overshoot: atSwitching ? 0 : Math.max(overshoot, 0), north };
}

/** The routes whose first arc ends on the equator, to wait there until J or −J. */
export function singularRoutes(junction: Corner, initial: Vector, delta: number): Route[] {
  const negligible = negligibleTime(initial, delta);
  return [junction, mirrored(junction)].flatMap((end) =>
    [1, -1].flatMap((control) =>
      waitsFromCircle(initial, control, end, delta)
        .filter((wait) => wait > -negligible)
        .map((wait) => (wait < negligible ? { ...end, control } : singularEntry(end, wait, control, delta)))
        .flatMap((entry) => routeTo(entry, initial, delta) ?? []),
    ),
  );
}

/**
 * Two kinds of route tie. Beside the switching curve the costs of the two controls differ only to second order, and Φ
 * decides. From the equator to a singular arc, a first arc through the south is the image of one through the north.
 */
export function cheapest(routes: readonly Route[]): Route {
  const least = minBy(routes, ({ start }) => start.costToGo).start.costToGo;
  const tied = routes.filter(({ start }) => start.costToGo <= least * (1 + TIE));
  return minBy(tied, ({ overshoot, north }) => (overshoot === 0 && north ? -1 : overshoot));
}
