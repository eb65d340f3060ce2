// The three-level system on a grid. With ΩX = ω × X, both schemes take the step X⁺ = X + S·ΩX + V·Ω²X,
// and their cost is a quadratic form G of (x₁, ẋ₁, ẍ₁) at the step's start. They differ in S, V and G.
import { repeat, type Step } from '../../control/step.ts';
import { rodrigues, TARGET } from '../model/three-level.ts';
import { matrix, pullBack, type Matrix } from '../../base/numerics/matrix.ts';
import type { Vector } from '../../base/numerics/vector.ts';
import { AMPLITUDE, bang, zigzag } from '../../control/optimiser/guesses.ts';
import type { Guess, Random, Transcription } from '../../control/optimiser/transcription.ts';

/** The coefficients of a step of length h, where z = |ω|²h². */
type Rule = (h: number, z: number) => { S: number; V: number; G: Matrix };

/** Rodrigues' rotation. G holds the integrals of the products of 1, S(t) and V(t) over the step. */
const exact: Rule = (h, z) => {
  const { S, V, integralV, integralSS, integralVV } = rodrigues(h, z);
  const integralSV = (V * V) / 2;
  const G = [h, V, integralV, V, integralSS, integralSV, integralV, integralSV, integralVV];
  return { S, V, G };
};

/** X⁺ − X = hΩ(X + X⁺)/2, solved for X⁺: Cayley's rotation. The cost is h·x₁² at (X + X⁺)/2. */
const midpoint: Rule = (h, z) => {
  const S = h / (1 + z / 4);
  const V = (h * S) / 2;
  const middle = [1, S / 2, V / 2];
  return { S, V, G: matrix(3, (i, j) => h * middle[i] * middle[j]) };
};

const RULES = { exact, midpoint };

export type Scheme = keyof typeof RULES;

export const SCHEMES = Object.keys(RULES) as Scheme[];

export function threeLevelStep(scheme: Scheme, delta: number, h: number, u: number): Step {
  const speed2 = u * u + delta * delta;
  const { S, V, G } = RULES[scheme](h, speed2 * h * h);
  const omega = [0, -delta, 0, delta, 0, -u, 0, u, 0];
  const omega2 = [-delta * delta, 0, u * delta, 0, -speed2, 0, u * delta, 0, -u * u];
  const firstRows = [1, 0, 0, 0, -delta, 0, -delta * delta, 0, u * delta]; // of I, Ω and Ω²
  return {
    change: matrix(3, (i, j) => S * omega[3 * i + j] + V * omega2[3 * i + j]),
    cost: pullBack(G, firstRows),
  };
}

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

/** The paper's problem, as the optimiser wants it. */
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
