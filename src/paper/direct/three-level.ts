// The paper's problem, as the optimiser wants it.
import { repeat } from '../../control/step.ts';
import { TARGET } from '../model/three-level.ts';
import type { Vector } from '../../base/numerics/vector.ts';
import { AMPLITUDE, bang, zigzag } from '../../control/optimiser/guesses.ts';
import { threeLevelStep, type Scheme } from './schemes.ts';
import type { Guess, Random, Transcription } from '../../control/optimiser/transcription.ts';

export interface ThreeLevelProblem {
  delta: number;
  initial: Vector;
  finalTime: number;
  steps: number;
  scheme: Scheme;
  weight: number;
}

function* guesses({ cells }: { cells: number }, random: Random): Generator<Guess, never> {
  // ẋ₃ = ux₂, so these two climb and descend as fast as they can.
  yield (_, x, at) => bang(x[at + 1]);
  yield (_, x, at) => -bang(x[at + 1]);
  yield () => AMPLITUDE;
  yield () => -AMPLITUDE;
  while (true) {
    yield zigzag(cells, 1, random);
    // A resonant drive of random phase, which turns to climbing at a random time.
    const [a, b, turn] = [random(), random(), Math.abs(random()) * cells];
    yield (k, x, at) => bang(k < turn ? a * x[at] + b * x[at + 1] : x[at + 1]);
  }
}

export const transcribe = ({
  delta,
  initial,
  finalTime,
  steps,
  scheme,
  weight,
}: ThreeLevelProblem): Transcription => ({
  initial,
  target: TARGET,
  weights: [weight, weight, weight],
  finalTime,
  steps,
  cell: (count, u) => [repeat(threeLevelStep(scheme, delta, finalTime / steps, u), count)],
  frequency: Math.sqrt(1 + delta * delta),
  landscape: { guesses },
  // Near the target ẍ₁ = Δu, and Φ⁽⁴⁾ = −Δ²u.
  scales: {
    atGuess: 1,
    atMinimum: 1,
    onArc: (h) => delta * delta * h * h * h * h,
    accuracy: 1e-16,
  },
});
