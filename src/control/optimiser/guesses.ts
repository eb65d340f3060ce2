// What the starts of any system are made of.
import type { Candidate, Grid } from './grid.ts';
import { boundsOf, scaleOf, type Guess, type Random, type Transcription } from './transcription.ts';

/** The size of a guessed control: well inside the bounds, where the barrier is mild. */
export const AMPLITUDE = 0.8;

export const bang = (side: number): number => (side < 0 ? -AMPLITUDE : AMPLITUDE);

/** Park and Miller's generator. Every solve draws the same numbers. */
export function randomNumbers(): Random {
  const modulus = 2147483647;
  let state = 20220628;
  return () => (2 * (state = (state * 48271) % modulus)) / modulus - 1;
}

/** A number from 1 to `most`, with each doubling as likely as any other. */
const upTo = (most: number, random: Random): number => Math.exp(Math.abs(random()) * Math.log(most));

/** Each control runs straight between a few random values or many, and is cut off at the amplitude. So it may be smooth, or bang-bang. */
export function zigzag(cells: number, controls: number, random: Random): Guess {
  // From four stretches to one for every three cells. A descent would only smooth shorter ones away.
  const [stretches, gain] = [Math.ceil(4 * upTo(cells / 12, random)), 1 / Math.abs(random())];
  const values = Array.from({ length: controls * (stretches + 1) }, () => gain * random());
  return (variable) => {
    const place = (Math.floor(variable / controls) * stretches) / cells;
    const at = controls * Math.floor(place) + (variable % controls);
    const value = values[at] + (place % 1) * (values[at + controls] - values[at]);
    return Math.max(-AMPLITUDE, Math.min(AMPLITUDE, value));
  };
}

/** A start keeps this part of a control's scale away from the bounds, because Newton's steps leave a bound only slowly. */
const CLEARANCE = 0.005;

export function offBounds(problem: Transcription, variable: number, value: number): number {
  const most = 1 - CLEARANCE * scaleOf(problem, variable);
  return Math.max(-most, Math.min(most, value));
}

/** For each control, the variable's value at which it is nearest to 0. */
const idleOf = (problem: Transcription): number[] =>
  boundsOf(problem).map(([low, high]) => Math.max(-1, Math.min(1, (low + high) / (low - high))));

/**
 * A guess with each control drawn toward 0. A control that is far stronger than needed scrambles the state, and leaves
 * no slope to follow. So the first start takes each far below its scale, and half of the later ones at any size from its scale up.
 */
export function scaled(problem: Transcription, guess: Guess, start: number, random: Random): Guess {
  const idle = idleOf(problem);
  const sizes = idle.map((_, j) =>
    Math.exp(Math.log(scaleOf(problem, j)) * (start === 0 ? 2 : Math.max(0, random()))),
  );
  return (variable, states, at) => {
    const j = variable % idle.length;
    return idle[j] + sizes[j] * (guess(variable, states, at) - idle[j]);
  };
}

/** A known pulse on another grid. Its ends move by `early` and `late` cells of that grid, and it is idle beyond them. */
export function onto(
  { problem, stride, controls: m, intervals }: Grid,
  known: Candidate,
  early = 0,
  late = 0,
): Guess {
  const idle = idleOf(problem);
  const ratio = ((stride / known.grid.stride) * intervals.length) / (intervals.length + late - early);
  return (variable) => {
    const at = m * Math.floor((Math.floor(variable / m) + 0.5 - early) * ratio) + (variable % m);
    return offBounds(
      problem,
      variable,
      at >= 0 && at < known.control.length ? known.control[at] : idle[variable % m],
    );
  };
}

/** A known pulse with each end moved, by anything from half a cell to a quarter of its length. */
export function shifted(known: Candidate, random: Random): Guess {
  const move = () => (Math.sign(random()) * upTo(known.grid.intervals.length / 2, random)) / 2;
  return onto(known.grid, known, move(), move());
}
