// The first strategy: shoot backward from the target. It finds the controls that have the sign of Φ after their first arc.
import { linspace } from '../../base/sequence.ts';
import { frequency } from '../shooting/circle.ts';
import { arrival, controlAfter, cornersFrom, type Corner } from '../shooting/extremal.ts';
import { fullerSize } from '../shooting/flow.ts';
import { routeTo } from '../shooting/route.ts';
import { Scanner } from '../shooting/scan.ts';
import { propagate, type Bangs, type Propagated, type Transfer } from './bangs.ts';

/** The shortest last arc, over the time scale at the start. Its excess goes like the fifth power. */
const SHORTEST_LAST_ARC = 1e-4;
/** From this ℓ on, the cost hardly bends the extremal. */
const LARGEST_COSTATE = 1e4;
/** Between samples of log ℓ. One more arc of chattering is 3 log α ≈ 4.3. */
const LOG_SPACING = 1;

/** Scans the extremals that end on the target with L = (0, ℓ, 0) and u = sign ℓ, over log ℓ. */
function arrivals({ initial, delta }: Transfer): Scanner {
  const end = (logarithm: number): Corner => arrival([0, Math.exp(logarithm), 0], 1);
  // Backward from there Φ ≈ Δℓt − Δ²t⁴/24, which gives the last arc's length.
  const size = initial[2] > 0 ? fullerSize(initial, delta) : 1;
  const shortest = SHORTEST_LAST_ARC * Math.min(size, 1 / frequency(delta));
  const [from, to] = [Math.log((delta * shortest * shortest * shortest) / 24), Math.log(LARGEST_COSTATE)];
  return new Scanner(end, linspace(from, to, Math.ceil((to - from) / LOG_SPACING)), initial, delta);
}

function bangsTo(corner: Corner, { initial, delta }: Transfer): Bangs[] {
  const start = routeTo(corner, initial, delta)?.start;
  if (!start) return [];
  const durations = cornersFrom(start).map(({ duration }) => duration);
  return [{ firstControl: controlAfter(start), durations: durations.slice(0, -1) }];
}

/** Each call must ask for one switching more than the last. Extremals that cost more than `ceiling` are dropped for good. */
export function shooter(transfer: Transfer): (switchings: number, ceiling: number) => Propagated[] {
  const scanner = arrivals(transfer);
  return (switchings, ceiling) =>
    scanner
      .step(switchings, ceiling)
      .flatMap((corner) => bangsTo(corner, transfer))
      .map((bangs) => propagate(bangs, transfer));
}
