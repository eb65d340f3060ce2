// What the guesses of any system are made of.
import type { Guess, Random } from './transcription.ts';

/** The size of a guessed control: well inside the bounds. */
export const AMPLITUDE = 0.8;

export const bang = (side: number): number => (side < 0 ? -AMPLITUDE : AMPLITUDE);

/** Park and Miller's generator. Every solve draws the same numbers. */
export function randomNumbers(): Random {
  const modulus = 2147483647;
  let state = 20220628;
  return () => (2 * (state = (state * 48271) % modulus)) / modulus - 1;
}

export const noise =
  (random: Random): Guess =>
  () =>
    AMPLITUDE * random();

/** Bangs of random length. */
export function telegraph(random: Random): Guess {
  let side = random();
  const flips = Math.abs(random()) / 2;
  return () => bang(Math.abs(random()) < flips ? (side = -side) : side);
}
