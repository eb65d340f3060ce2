// A penalty on the final state that depends on it only through one *loss* for each member: a quadratic form of its block.
import type { Penalty } from '../../control/optimiser/transcription.ts';
import type { RealForm } from '../../control/real-form.ts';
import { matrix } from '../../base/numerics/matrix.ts';

/** offset + sign·Σ (row·x)². As a sum of squares, a tiny loss keeps its digits. */
export interface Loss {
  rows: number[][];
  sign: number;
  offset: number;
}

/** The population that ends outside the target. */
export const elsewhereOf = ({ miss }: RealForm): Loss => ({ rows: miss, sign: 1, offset: 0 });

/** 1 − fidelity, which also counts what has decayed. */
export const infidelityOf = (form: RealForm): Loss =>
  form.damping.some((rate) => rate > 0) ? { rows: form.overlap, sign: -1, offset: 1 } : elsewhereOf(form);

/** A function of the members' losses, with its first and second derivatives in them. */
export type Price = (losses: number[]) => {
  value: number;
  slopes: number[];
  curvature?: (a: number, b: number) => number;
};

export const meanPrice =
  (weight: number): Price =>
  (losses) => ({
    value: (weight * losses.reduce((sum, loss) => sum + loss)) / losses.length,
    slopes: losses.map(() => weight / losses.length),
  });

/** The losses of the blocks that begin at `states[at]`. */
export function lossesOf(
  { rows, sign, offset }: Loss,
  blocks: number,
  states: Float64Array,
  at: number,
): number[] {
  const size = rows[0].length;
  const losses: number[] = [];
  for (let first = at; first < at + size * blocks; first += size) {
    let squares = 0;
    for (const row of rows) {
      let part = 0;
      for (let i = 0; i < size; i++) part += row[i] * states[first + i];
      squares += part * part;
    }
    losses.push(offset + sign * squares);
  }
  return losses;
}

export function penaltyOf(loss: Loss, blocks: number, price: Price): Penalty {
  const { rows, sign } = loss;
  const size = rows[0].length;
  const hessian = matrix(size, (i, j) => 2 * sign * rows.reduce((sum, row) => sum + row[i] * row[j], 0));
  const gradients = new Float64Array(size * blocks);
  return {
    value: (states, at) => price(lossesOf(loss, blocks, states, at)).value,
    expand(states, at, p, P, stride) {
      const { slopes, curvature } = price(lossesOf(loss, blocks, states, at));
      gradients.fill(0);
      for (let block = 0, first = 0; block < blocks; block++, first += size) {
        for (const row of rows) {
          let part = 0;
          for (let i = 0; i < size; i++) part += row[i] * states[at + first + i];
          for (let i = 0; i < size; i++) gradients[first + i] += 2 * sign * part * row[i];
        }
        for (let i = 0; i < size; i++) {
          p[first + i] += slopes[block] * gradients[first + i];
          for (let j = 0; j < size; j++)
            P[stride * (first + i) + first + j] += slopes[block] * hessian[size * i + j];
        }
      }
      if (!curvature) return;
      for (let a = 0; a < blocks; a++) {
        for (let b = 0; b < blocks; b++) {
          const bend = curvature(a, b);
          for (let i = size * a; i < size * (a + 1); i++)
            for (let j = size * b; j < size * (b + 1); j++)
              P[stride * i + j] += bend * gradients[i] * gradients[j];
        }
      }
    },
  };
}
