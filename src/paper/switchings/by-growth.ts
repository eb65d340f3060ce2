// The third strategy: add a short arc to a good control with fewer switchings, and polish the result.
import { last, minBy } from '../../base/sequence.ts';
import type { Bangs, Propagated, Transfer } from './bangs.ts';
import { differentiate, linearise } from './derivatives.ts';
import { multipliers, polish } from './polish.ts';

/** A new arc's length, over that of the arc beside it or around it. */
const NEW_ARC = 0.2;

/** One switching more: a short arc before the first, or after the last. */
function withEndArc({ firstControl, durations }: Bangs): Bangs[] {
  return [
    { firstControl: -firstControl, durations: [NEW_ARC * durations[0], ...durations] },
    { firstControl, durations: [...durations, NEW_ARC * last(durations)] },
  ];
}

/** Two switchings more: a short arc within the one whose control is most against Φ, as along a singular arc. */
function withInnerArc(bangs: Bangs, transfer: Transfer): Bangs {
  const { firstControl, durations } = bangs;
  // Put an empty arc at each third of every arc. Its derivative is −2uΦ there.
  const probed = durations.flatMap((duration) => [duration / 3, 0, duration / 3, 0, duration / 3]);
  const lambda = multipliers(linearise(bangs, transfer), transfer);
  const { gradient } = differentiate(
    linearise({ firstControl, durations: probed }, transfer),
    lambda,
    transfer,
  );
  const places = durations.flatMap((_, arc) => [1, 2].map((third) => ({ arc, third })));
  const { arc, third } = minBy(places, (place) => gradient[5 * place.arc + 2 * place.third - 1]);
  const kept = ((1 - NEW_ARC) * durations[arc]) / 3;
  return {
    firstControl,
    durations: durations.toSpliced(arc, 1, third * kept, NEW_ARC * durations[arc], (3 - third) * kept),
  };
}

/** From controls with one switching fewer than is wanted, and with two fewer. */
export const byGrowth = (
  transfer: Transfer,
  oneFewer: readonly Bangs[],
  twoFewer: readonly Bangs[],
): Propagated[] =>
  [...oneFewer.flatMap(withEndArc), ...twoFewer.map((bangs) => withInnerArc(bangs, transfer))].flatMap(
    (guess) => polish(guess, transfer) ?? [],
  );
