// The second strategy: build controls that reach the target by geometry alone, and polish the cheapest.
// With hardly more switchings than the fewest, the best control may look quite unlike the optimum.
//
// The state turns about the axes (±1, 0, Δ) in turn, and can switch between two circles if their radii form a triangle
// with the angle between the axes. That says what a number of switchings can reach, whatever it costs.
import { TARGET } from '../model/three-level.ts';
import type { Vector } from '../../base/numerics/vector.ts';
import { frequency, radius, timeForward } from '../shooting/circle.ts';
import { propagate, type Bangs, type Propagated, type Transfer } from './bangs.ts';
import { polish } from './polish.ts';

type Radii = readonly [least: number, most: number];

/** A circle this near to the range still counts as in it. */
const SLACK = 1e-11;

/** The circles about one axis that meet some of these circles about the other. */
function neighbours([least, most]: Radii, delta: number): Radii {
  const between = 2 * radius(TARGET, 1, delta);
  return [
    Math.max(0, least - between, between - most),
    Math.min(Math.PI, most + between, 2 * Math.PI - between - least),
  ];
}

/** The circles from which the target is reached with 0, 1, 2, ... switchings. */
function* reachable(delta: number): Generator<Radii, never> {
  const last = radius(TARGET, 1, delta);
  for (let radii: Radii = [last, last]; ; radii = neighbours(radii, delta)) yield radii;
}

/** The fewest switchings with which a control that starts with this value reaches the target. */
export function fewestSwitchings({ initial, delta }: Transfer, firstControl: number): number {
  const own = radius(initial, firstControl, delta);
  const ranges = reachable(delta);
  for (let switchings = 0; ; switchings++) {
    const [least, most] = ranges.next().value;
    if (own >= least - SLACK && own <= most + SLACK) return switchings;
  }
}

/** How to go on at one switching. */
interface Choice {
  /** The next circle: from 0 for the smallest that still leads to the target, to 1 for the largest. */
  fraction: number;
  /** Which of the two points that the circles share: the sign of x₂ there, times the control after it. */
  side: number;
}

/** A control that reaches the target, with one switching for each choice. They must not be fewer than the fewest. */
export function construct(
  { initial, delta }: Transfer,
  firstControl: number,
  choices: readonly Choice[],
): Bangs {
  const ranges = reachable(delta);
  const allowed = choices.map(() => ranges.next().value).reverse();
  const durations: number[] = [];
  let [state, control, own] = [initial, firstControl, radius(initial, firstControl, delta)];
  for (const [n, { fraction, side }] of choices.entries()) {
    const met = neighbours([own, own], delta);
    const [least, most] = [Math.max(met[0], allowed[n][0]), Math.min(met[1], allowed[n][1])];
    const next = least + fraction * (most - least);
    // On the two circles, ux₁ + Δx₃ and −ux₁ + Δx₃ have these values.
    const [before, after] = [own, next].map((angle) => frequency(delta) * Math.cos(angle));
    const [x1, x3] = [(control * (before - after)) / 2, (before + after) / (2 * delta)];
    const corner: Vector = [x1, -control * side * Math.sqrt(Math.max(0, 1 - x1 * x1 - x3 * x3)), x3];
    durations.push(timeForward(state, corner, control, delta));
    [state, control, own] = [corner, -control, next];
  }
  return { firstControl, durations: [...durations, timeForward(state, TARGET, control, delta)] };
}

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
