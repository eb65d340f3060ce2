// One step of constant control. Every scheme makes it linear in the state: X⁺ = X + DX, at the cost XᵀQX.
import type { Vector } from '../numerics/vector.ts';

/** A 3 × 3 matrix, row after row. */
export type Matrix = readonly number[];

export interface Step {
  /** D = R − I. The rotation R itself would lose a short step's digits beside the 1 on its diagonal. */
  change: Matrix;
  /** Q, which is symmetric. */
  cost: Matrix;
}

/**
 * A control problem on a grid: minimise Σ XᵀQ(u)X + weight·|X − target|² at the end, with |u| ≤ 1.
 * It must keep the symmetry (x₁, x₂, u) → (−x₁, −x₂, −u), as ours and Fuller's do.
 */
export interface Transcription {
  initial: Vector;
  target: Vector;
  weight: number;
  finalTime: number;
  steps: number;
  step: (control: number) => Step;
  /** The state turns by at most this many radians in unit time. */
  frequency: number;
  /** How fast the control accelerates x₁ near the target: ẍ₁ = gain·u. */
  gain: number;
}

/** Every matrix starts as this. If some came from `map` or held only integers, V8 would compile their users again and again. */
const blank = (): number[] => [NaN, NaN, NaN, NaN, NaN, NaN, NaN, NaN, NaN];

/** The matrix whose entry in row i and column j is given. */
export function matrix(entry: (i: number, j: number) => number): Matrix {
  const m = blank();
  for (let at = 0; at < 9; at++) m[at] = entry((at / 3) | 0, at % 3);
  return m;
}

/** AB, or AB + C. */
function product(a: Matrix, b: Matrix, c?: Matrix): Matrix {
  const m = blank();
  for (let i = 0; i < 9; i += 3) {
    for (let j = 0; j < 3; j++) {
      m[i + j] = a[i] * b[j] + a[i + 1] * b[3 + j] + a[i + 2] * b[6 + j] + (c ? c[i + j] : 0);
    }
  }
  return m;
}

export const transpose = (a: Matrix): Matrix => matrix((i, j) => a[3 * j + i]);

/** MᵀGM: the quadratic form G of the variables MX, as a form of X. */
export const pullBack = (G: Matrix, M: Matrix): Matrix => product(transpose(M), product(G, M));

export const apply = (a: Matrix, x: Vector): Vector => [
  a[0] * x[0] + a[1] * x[1] + a[2] * x[2],
  a[3] * x[0] + a[4] * x[1] + a[5] * x[2],
  a[6] * x[0] + a[7] * x[1] + a[8] * x[2],
];

/** One step and then another, as one step. */
function compose(first: Step, second: Step): Step {
  const rotation = matrix((i, j) => first.change[3 * i + j] + (i === j ? 1 : 0));
  return {
    change: product(second.change, rotation, first.change),
    cost: product(transpose(rotation), product(second.cost, rotation), first.cost),
  };
}

/** The same step `count` times, as one step, by repeated squaring. */
export function repeat(step: Step, count: number): Step {
  if (count === 1) return step;
  const pairs = repeat(compose(step, step), Math.floor(count / 2));
  return count % 2 === 0 ? pairs : compose(pairs, step);
}
