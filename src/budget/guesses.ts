// Where the optimiser of the arcs' lengths starts from.
import { last, minBy } from '../numerics/sequence.ts';
import type { Bangs, Transfer } from './bangs.ts';
import { differentiate, follow } from './derivatives.ts';
import { multipliers } from './polish.ts';
import { construct, fewestSwitchings } from './reach.ts';

/** A new arc's length, over that of the arc beside it or around it. */
const NEW_ARC = 0.2;
const FRACTIONS = [0.15, 0.6];

/** Controls that reach the target by geometry alone, for a few ways to choose the circles and their crossings. */
export function constructed(transfer: Transfer, switchings: number): Bangs[] {
  const sides = [
    (): number => 1,
    (): number => -1,
    (n: number): number => (n === 0 ? -1 : 1),
    (n: number): number => (n === switchings - 1 ? 1 : -1),
  ];
  return [1, -1]
    .filter((control) => fewestSwitchings(transfer, control) <= switchings)
    .flatMap((control) =>
      FRACTIONS.flatMap((fraction) =>
        sides.map((side) =>
          construct(
            transfer,
            control,
            Array.from({ length: switchings }, (_, n) => ({ fraction, side: side(n) })),
          ),
        ),
      ),
    );
}

/** One switching more: a short arc before the first, or after the last. */
export function withEndArc({ firstControl, durations }: Bangs): Bangs[] {
  return [
    { firstControl: -firstControl, durations: [NEW_ARC * durations[0], ...durations] },
    { firstControl, durations: [...durations, NEW_ARC * last(durations)] },
  ];
}

/** Two switchings more: a short arc within the one whose control is most against Φ, as along a singular arc. */
export function withInnerArc(bangs: Bangs, transfer: Transfer): Bangs {
  const { firstControl, durations } = bangs;
  // Put an empty arc at each third of every arc. Its derivative is −2uΦ there.
  const probed = durations.flatMap((duration) => [duration / 3, 0, duration / 3, 0, duration / 3]);
  const lambda = multipliers(follow(bangs, transfer), transfer);
  const { gradient } = differentiate(follow({ firstControl, durations: probed }, transfer), lambda, transfer);
  const places = durations.flatMap((_, arc) => [1, 2].map((third) => ({ arc, third })));
  const { arc, third } = minBy(places, (place) => gradient[5 * place.arc + 2 * place.third - 1]);
  const kept = ((1 - NEW_ARC) * durations[arc]) / 3;
  return {
    firstControl,
    durations: durations.toSpliced(arc, 1, third * kept, NEW_ARC * durations[arc], (3 - third) * kept),
  };
}
