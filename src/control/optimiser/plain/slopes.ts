// The slopes of kernel.ts along a bang arc, block by block.
import type { Step } from '../../step.ts';
import { sizeOf } from '../../../base/numerics/matrix.ts';
import type { Slopes } from '../kernel.ts';

function addSlopes(
  cell: Step,
  derivative: Step,
  state: Float64Array,
  costate: Float64Array,
  slopes: Float64Array,
) {
  const [{ change: D, cost: Q }, { change: dD, cost: dQ }] = [cell, derivative];
  const n = state.length;
  const states = new Float64Array(n * (slopes.length + 2));
  states.set(state);
  for (let at = 0; at < n * (slopes.length - 1); at += n) {
    for (let i = 0; i < n; i++) {
      let change = 0;
      for (let j = 0; j < n; j++) change += D[n * i + j] * states[at + j];
      states[at + n + i] = states[at + i] + change;
    }
  }
  // Each costate takes the place of a state that has served.
  states.set(costate, n * (slopes.length + 1));
  for (let k = slopes.length - 1; k >= 0; k--) {
    const x = n * k;
    const p = x + 2 * n;
    let slope = 0;
    for (let i = 0; i < n; i++) {
      let byCost = 0;
      let byState = 0;
      let change = 0;
      for (let j = 0; j < n; j++) {
        const xj = states[x + j];
        byCost += dQ[n * i + j] * xj;
        byState += dD[n * i + j] * xj;
        change += D[n * j + i] * states[p + j] + 2 * Q[n * i + j] * xj;
      }
      slope += states[x + i] * byCost + states[p + i] * byState;
      states[p - n + i] = states[p + i] + change;
    }
    slopes[k] += slope;
  }
}

/** From each block's matrices in a cell, and their derivatives. */
export const slopesOf =
  (cells: Step[], derivatives: Step[]): Slopes =>
  (state, costate, count) => {
    const size = sizeOf(cells[0].change);
    const slopes = new Float64Array(count);
    cells.forEach((cell, block) => {
      const [x, p] = [state, costate].map((all) => all.subarray(size * block, size * (block + 1)));
      addSlopes(cell, derivatives[block], x, p, slopes);
    });
    return slopes;
  };
