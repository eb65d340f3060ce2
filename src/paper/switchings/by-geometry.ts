// The second strategy: build controls that reach the target by geometry alone, and polish the cheapest.
// With hardly more switchings than the fewest, the best control may look quite unlike the optimum.
import { propagate, type Bangs, type Propagated, type Transfer } from './bangs.ts';
import { polish } from './polish.ts';
import { construct, fewestSwitchings } from './reach.ts';

/** Each next circle is a small or a middling one of those that still lead to the target. */
const FRACTIONS = [0.15, 0.6];
const POLISHED_GUESSES = 2;

/** One control for each of a few ways to choose the circles and their crossings. */
function constructed(transfer: Transfer, switchings: number): Bangs[] {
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

/** The cheapest few for each first control. */
const promising = (guesses: readonly Propagated[]): Propagated[] =>
  [1, -1].flatMap((first) =>
    guesses
      .filter(({ firstControl }) => firstControl === first)
      .sort((a, b) => a.cost - b.cost)
      .slice(0, POLISHED_GUESSES),
  );

export function byGeometry(transfer: Transfer, switchings: number): Propagated[] {
  const built = constructed(transfer, switchings).map((bangs) => propagate(bangs, transfer));
  return [...built, ...promising(built).flatMap((guess) => polish(guess, transfer) ?? [])];
}
