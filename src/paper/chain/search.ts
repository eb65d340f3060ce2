// From a pulse on equal steps to an extremal. A grid too short for the pulse is lengthened, and one that misses a short
// arc is refined.
import { InputError } from '../../base/input/error.ts';
import type { System } from '../../control/system.ts';
import { Flow, type Piece } from './flow.ts';
import { arcsOf, piecesOf, systemOf, timeScaleOf } from './guess.ts';
import { newton } from './newton.ts';
import { FAULTS, unmetCondition } from './theorem.ts';

/** The best pulse on equal steps. It is handed in, because the optimiser's front end lies in lab/. */
export type Designer = (given: { system: System; finalTime: number; steps: number; weight: number }) => {
  control: number[];
};

export const USE_DESIGN = '`chatter design` finds a pulse on equal steps for any system.';

/** The most that the chain's time scale may be, in radians of its fastest motion or decay. The grid grows with it. */
const MOST_RADIANS = 2500;
/** A shorter time scale, in radians, makes a cost too small for the optimiser. Fuller's scaling then enlarges the start. */
const NEAREST = 0.25;
/** t_f is one to three time scales. The grid should outlast it by a tenth, or the last arcs are a deadline's. */
const [SCALES, USED, LONGER] = [2.5, 0.9, 1.5];
/** An arc is half a period or less, and so gets up to 19 steps. */
const [STEPS_PER_RADIAN, LEAST_STEPS] = [6, 200];
/** An arc of this many steps has its length to a few percent. */
const RESOLVED_STEPS = 8;
const [FINER, MOST_FINENESS, MOST_GRIDS] = [3, 9, 6];

/** `unmet` is the theorem's condition that it fails, if any. */
export function findExtremal(flow: Flow, design: Designer): { pieces: Piece[]; unmet?: string } | undefined {
  const longest = MOST_RADIANS / flow.rate;
  const scale = timeScaleOf(flow, longest);
  if (scale > longest) {
    throw new InputError(
      `The pulse would be too long: no control arrives before ${MOST_RADIANS / 2} radians of the fastest motion or decay. ${USE_DESIGN}`,
    );
  }
  const zoom = Math.max(1, NEAREST / (scale * flow.rate));
  const start = flow.chain.start.map((x, i) => x * Math.exp(flow.powers[i] * Math.log(zoom)));
  const seen = zoom > 1 ? new Flow({ ...flow.chain, start }) : flow;
  let [finalTime, fineness] = [SCALES * scale, 1];
  for (let grids = 0; grids < MOST_GRIDS && fineness <= MOST_FINENESS; grids++) {
    const coarse = Math.ceil(Math.max(LEAST_STEPS, STEPS_PER_RADIAN * flow.rate * finalTime));
    const [steps, time] = [fineness * coarse, zoom * finalTime];
    const { control } = design({ system: systemOf(seen.chain), finalTime: time, steps, weight: time });
    const read = arcsOf(seen, control, time / steps);
    const resolved = 1 + read.findLastIndex(({ length }) => length * steps > RESOLVED_STEPS * time);
    const arcs = read.slice(0, resolved).map((arc) => ({ ...arc, length: arc.length / zoom }));
    if (arcs.length === 0) break;
    if (flow.toGo(arcs.map(({ length }) => length))[0] > USED * finalTime) {
      finalTime *= LONGER;
      continue;
    }
    const pieces = newton(flow, piecesOf(flow, arcs));
    const unmet = pieces && unmetCondition(flow, pieces);
    if (pieces && (unmet === undefined || unmet === FAULTS.south)) return { pieces, unmet };
    fineness *= FINER;
  }
  return undefined;
}
