// The best control found for each number of switchings in turn, by three strategies: shooting, geometry and growth.
// What is tried for one number depends only on the smaller ones, and the best so far is kept: so the cost never rises
// with the number allowed.
import { TARGET } from '../model/three-level.ts';
import { minBy } from '../../base/sequence.ts';
import { distance } from '../../base/numerics/vector.ts';
import { propagate, type Propagated, type Transfer } from './bangs.ts';
import { byGeometry, fewestSwitchings } from './by-geometry.ts';
import { byGrowth } from './by-growth.ts';
import { shooter } from './by-shooting.ts';
import { MOST_POLISHED } from './polish.ts';

/** How near to the target a control must end. */
const ARRIVAL = 1e-10;
/** An excess below this part of the cost is rounding, and further switchings gain nothing. */
export const RESOLUTION = 1e-14;
/** Rounding can be larger. An excess below this part of the cost that no longer halves is rounding too. */
export const NOISE = 1e-12;

/** Shooting goes this many switchings beyond the fewest: without a singular arc, far more than doubles resolve. */
const SHOOTING_RANGE = 12;
/** Geometry goes this many beyond the fewest. From there on the best control resembles the one before. */
const GEOMETRY_RANGE = 2;
/** One more arc of chattering divides the excess by about α⁵. Shooting that gains this much has found it. */
const CHATTERING_GAIN = 200;

function cheapestOf(controls: readonly Propagated[]): Propagated | undefined {
  const arriving = controls.filter(
    (control) => control.distance <= ARRIVAL && control.durations.every((duration) => duration > 0),
  );
  return arriving.length > 0 ? minBy(arriving, ({ cost }) => cost) : undefined;
}

/** For each first control, the cheapest that uses all the switchings allowed. */
const worthGrowing = (controls: readonly Propagated[], allowed: number): Propagated[] =>
  [1, -1].flatMap(
    (first) =>
      cheapestOf(
        controls.filter((bangs) => bangs.firstControl === first && bangs.durations.length > allowed),
      ) ?? [],
  );

/** Why a search ends: the excess is rounding or less, or the strategies have all come to the end of their range. */
export type Ending = 'precision' | 'search';

/** For each number of switchings from the first that works, the best control with no more. */
export function* bestControls(
  transfer: Transfer,
  optimalCost: number,
): Generator<{ allowed: number; best: Propagated }, Ending> {
  if (distance(transfer.initial, TARGET) <= ARRIVAL) {
    yield { allowed: 0, best: propagate({ firstControl: 0, durations: [] }, transfer) };
    return 'precision';
  }
  const excess = (control: Propagated): number => control.cost - optimalCost;
  // Very near the target, a control can end within the tolerance and yet be cheaper only because it misses.
  const isCredible = (control: Propagated): boolean =>
    transfer.initial[2] < 0 || excess(control) > -NOISE * optimalCost;

  const fewest = Math.min(fewestSwitchings(transfer, 1), fewestSwitchings(transfer, -1));
  const byShooting = shooter(transfer);
  let [twoFewer, oneFewer]: Propagated[][] = [[], []];
  let best: Propagated | undefined;

  for (let allowed = fewest; allowed <= Math.max(MOST_POLISHED, fewest + SHOOTING_RANGE); allowed++) {
    const tried = allowed <= fewest + SHOOTING_RANGE ? byShooting(allowed, best?.cost ?? Infinity) : [];
    const shot = cheapestOf(tried);
    if (!(best && shot && CHATTERING_GAIN * excess(shot) < excess(best))) {
      if (allowed <= fewest + GEOMETRY_RANGE) tried.push(...byGeometry(transfer, allowed));
      if (allowed <= MOST_POLISHED) tried.push(...byGrowth(transfer, oneFewer, twoFewer));
    }
    const found = tried.filter(isCredible);
    [twoFewer, oneFewer] = [oneFewer, worthGrowing(found, allowed)];

    const before = best;
    best = cheapestOf(before ? [before, ...found] : found);
    if (!best) continue;
    if (before && excess(before) <= NOISE * optimalCost && 2 * excess(best) > excess(before))
      return 'precision';
    yield { allowed, best };
    if (excess(best) <= RESOLUTION * optimalCost) return 'precision';
  }
  return 'search';
}
