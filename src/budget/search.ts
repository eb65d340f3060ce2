// The best control found for each number of switchings in turn. What is tried for one number depends only on the
// smaller ones, and the best so far is kept: so the cost never rises with the number allowed.
import { TARGET } from '../model/three-level.ts';
import { linspace, minBy } from '../numerics/sequence.ts';
import { distance } from '../numerics/vector.ts';
import { frequency } from '../indirect/circle.ts';
import { controlAfter, cornersFrom, type Corner } from '../indirect/extremal.ts';
import { fullerSize } from '../indirect/flow.ts';
import { routeTo } from '../indirect/route.ts';
import { Scanner } from '../indirect/scan.ts';
import { play, type Bangs, type Played, type Transfer } from './bangs.ts';
import { constructed, withEndArc, withInnerArc } from './guesses.ts';
import { polish } from './polish.ts';
import { fewestSwitchings } from './reach.ts';

/** How near to the target a control must end. */
export const ARRIVAL = 1e-10;
/** An excess below this part of the cost is rounding, and further switchings gain nothing. */
export const RESOLUTION = 1e-14;
/** Rounding can be larger. An excess below this part of the cost that no longer halves is rounding too. */
const NOISE = 1e-12;

/** The optimiser's work grows like the cube of the number of arcs. Beyond this many switchings there is only shooting. */
const MOST_POLISHED = 100;
/** Without a singular arc, this many switchings beyond the fewest are far more than doubles resolve. */
const MOST_EXTRA = 12;
/** Up to this many beyond the fewest, the best control may look quite unlike the optimum. */
const MOST_CONSTRUCTED = 2;
const POLISHED_GUESSES = 2;
/** One more arc of chattering divides the excess by about α⁵. Shooting that gains this much has found it. */
const CHATTERING_GAIN = 200;

/** The shortest last arc, over the time scale at the start. Its excess goes like the fifth power. */
const SHORTEST_LAST_ARC = 1e-4;
/** From this ℓ on, the cost hardly bends the extremal. */
const LARGEST_MOMENTUM = 1e4;
/** Between samples of log ℓ. One more arc of chattering is 3 log α ≈ 4.3. */
const LOG_SPACING = 1;

/** Scans the extremals that end on the target with L = (0, ℓ, 0) and u = sign ℓ, over log ℓ. */
function arrivals({ initial, delta }: Transfer): Scanner {
  const end = (logarithm: number): Corner => ({
    state: TARGET,
    momentum: [0, Math.exp(logarithm), 0],
    control: 1,
    duration: 0,
    timeToGo: 0,
    costToGo: 0,
    north: true,
  });
  // Backward from there Φ ≈ Δℓt − Δ²t⁴/24, which gives the last arc's length.
  const size = initial[2] > 0 ? fullerSize(initial, delta) : 1;
  const shortest = SHORTEST_LAST_ARC * Math.min(size, 1 / frequency(delta));
  const [from, to] = [Math.log((delta * shortest * shortest * shortest) / 24), Math.log(LARGEST_MOMENTUM)];
  return new Scanner(end, linspace(from, to, Math.ceil((to - from) / LOG_SPACING)), initial, delta);
}

function bangsTo(corner: Corner, { initial, delta }: Transfer): Bangs[] {
  const start = routeTo(corner, initial, delta)?.start;
  if (!start) return [];
  const durations = cornersFrom(start).map(({ duration }) => duration);
  return [{ firstControl: controlAfter(start), durations: durations.slice(0, -1) }];
}

const cheapestOf = (controls: readonly (Played | undefined)[]): Played | undefined => {
  const arriving = controls.filter(
    (control): control is Played =>
      !!control && control.distance <= ARRIVAL && control.durations.every((duration) => duration > 0),
  );
  return arriving.length > 0 ? minBy(arriving, ({ cost }) => cost) : undefined;
};

/** The cheapest few for each first control. */
const promising = (guesses: readonly Played[]): Played[] =>
  [1, -1].flatMap((first) =>
    guesses
      .filter(({ firstControl }) => firstControl === first)
      .sort((a, b) => a.cost - b.cost)
      .slice(0, POLISHED_GUESSES),
  );

/** For each number of switchings from the first that works, the best control with no more. It ends when more are useless. */
export function* bestControls(
  transfer: Transfer,
  optimalCost: number,
): Generator<{ allowed: number; best: Played }, void> {
  if (distance(transfer.initial, TARGET) <= ARRIVAL) {
    yield { allowed: 0, best: play({ firstControl: 0, durations: [] }, transfer) };
    return;
  }
  const fewest = Math.min(fewestSwitchings(transfer, 1), fewestSwitchings(transfer, -1));
  const scanner = arrivals(transfer);
  const excess = (control: Played): number => control.cost - optimalCost;
  /** The best of the last two rounds, each with just that round's number of switchings, for each first control. */
  let [twoFewer, oneFewer]: Played[][] = [[], []];
  let best: Played | undefined;

  for (let allowed = fewest; allowed <= Math.max(MOST_POLISHED, fewest + MOST_EXTRA); allowed++) {
    const corners = allowed <= fewest + MOST_EXTRA ? scanner.step(allowed, best?.cost ?? Infinity) : [];
    const shot = corners.flatMap((corner) => bangsTo(corner, transfer)).map((bangs) => play(bangs, transfer));
    let found: (Played | undefined)[] = [...shot];
    const bestShot = cheapestOf(shot);
    if (!(best && bestShot && CHATTERING_GAIN * excess(bestShot) < excess(best))) {
      const built =
        allowed <= fewest + MOST_CONSTRUCTED
          ? constructed(transfer, allowed).map((bangs) => play(bangs, transfer))
          : [];
      found.push(...built);
      if (allowed <= MOST_POLISHED) {
        const grown = [
          ...oneFewer.flatMap(withEndArc),
          ...twoFewer.map((bangs) => withInnerArc(bangs, transfer)),
        ];
        found.push(...[...promising(built), ...grown].map((guess) => polish(guess, transfer)));
      }
    }
    // Very near the target, a control can end within the tolerance and yet be cheaper only because it misses.
    if (transfer.initial[2] >= 0)
      found = found.filter((bangs) => bangs && excess(bangs) > -NOISE * optimalCost);
    twoFewer = oneFewer;
    oneFewer = [1, -1].flatMap(
      (first) =>
        cheapestOf(
          found.filter((bangs) => bangs?.firstControl === first && bangs.durations.length > allowed),
        ) ?? [],
    );
    const before = best;
    best = cheapestOf([best, ...found]);
    if (!best) continue;
    if (before && excess(before) <= NOISE * optimalCost && 2 * excess(best) > excess(before)) return;
    yield { allowed, best };
    if (excess(best) <= RESOLUTION * optimalCost) return;
  }
}
