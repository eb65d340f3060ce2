// Where the search starts on any system. No guess depends on the order of the levels or on their phases.
import { AMPLITUDE, bang, zigzag } from '../../control/optimiser/guesses.ts';
import type { Guess, Random } from '../../control/optimiser/transcription.ts';
import type { RealForm } from '../../control/real-form.ts';
import { lengthOf, matrix, product, transpose, type Matrix } from '../../base/numerics/matrix.ts';

/** The matrices G for which the control raises xᵀMx at the rate 2u·xᵀGx, for some telling M. */
export function ratesOfGain({ drift, levels, overlap, cost, initial }: RealForm, control: Matrix) {
  const n = levels.length;
  const diagonal = (values: number[]): Matrix => matrix(n, (i, j) => (i === j ? values[i] : 0));
  const gainOf = (M: Matrix): Matrix => {
    const G = product(M, control);
    const symmetric = matrix(n, (i, j) => G[n * i + j] + G[n * j + i]);
    const size = lengthOf(symmetric) || 1;
    return matrix(n, (i, j) => symmetric[n * i + j] / size);
  };
  const atStart = levels.map((level) =>
    initial.reduce((sum, x, i) => sum + (levels[i] === level ? x * x : 0), 0),
  );
  const target = gainOf(matrix(n, (i, j) => overlap[0][i] * overlap[0][j] + overlap[1][i] * overlap[1][j]));
  const turned = product(target, drift);
  return {
    target,
    /** The same a quarter of a period later. */
    delayed: matrix(n, (i, j) => (turned[n * i + j] + turned[n * j + i]) / (lengthOf(turned) || 1)),
    /** Of the squared energy above the target's. */
    energy: gainOf(product(transpose(drift), drift)),
    start: gainOf(diagonal(atStart)),
    cost: gainOf(diagonal(cost)),
  };
}

/** A gain below this is rounding, and its sign means nothing. */
const NO_GAIN = 1e-12;

/** The feedback that raises Σ xᵀGx over the blocks. It is resonant with whatever is populated. */
export const feedback =
  (G: Matrix, size: number, blocks: number) =>
  (_: number, states: ArrayLike<number>, at: number): number => {
    let gain = NO_GAIN;
    for (let first = at; first < at + size * blocks; first += size) {
      for (let i = 0; i < size; i++) {
        for (let j = 0; j < size; j++) gain += states[first + i] * G[size * i + j] * states[first + j];
      }
    }
    return bang(gain);
  };

export function guessesFor(form: RealForm, blocks: number, frequency: number) {
  const size = form.levels.length;
  const m = form.controls.length;
  const allGains = form.controls.map((control) => ratesOfGain(form, control));
  type Gain = keyof (typeof allGains)[number];
  const raising = (weights: Partial<Record<Gain, number>>, over = blocks): Guess => {
    const parts = Object.entries(weights) as [Gain, number][];
    const laws = allGains.map((gains) =>
      feedback(
        matrix(size, (i, j) =>
          parts.reduce((sum, [key, weight]) => sum + weight * gains[key][size * i + j], 0),
        ),
        size,
        over,
      ),
    );
    return (variable, states, at) => laws[variable % m](variable, states, at);
  };

  return function* (
    { cells, duration }: { cells: number; duration: number },
    random: Random,
  ): Generator<Guess, never> {
    const climb = raising({ target: 1 });
    yield climb;
    yield raising({ energy: -1, start: -0.5 });
    while (true) {
      yield zigzag(cells, m, random);
      // A plain drive. Two levels can be up to twice the frequency apart.
      const [omega, phase] = [2 * frequency * random() * Math.abs(random()), Math.PI * random()];
      yield (v) =>
        AMPLITUDE * Math.cos(omega * duration * Math.floor(v / m) + phase + (Math.PI * (v % m)) / m);
      yield zigzag(cells, m, random);
      // A random feedback, which turns to climbing at a random time in the second half.
      const turn = ((3 + random()) * m * cells) / 4;
      const wander = raising(
        { target: random(), delayed: random(), energy: random(), start: random(), cost: random() },
        1,
      );
      yield (k, states, at) => (k < turn ? wander : climb)(k, states, at);
    }
  };
}
