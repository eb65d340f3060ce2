// The fast kernel, for three coordinates and a symmetry that reverses the control, as in the paper and Fuller's problem.
import { matrix } from '../../../base/numerics/matrix.ts';
import { flatten } from '../../step.ts';
import type { Iterate, Kernel, Slopes } from '../kernel.ts';
import type { OneControl, Transcription } from '../transcription.ts';
import { sweep } from './riccati.ts';
import { ENTRIES, TOLERANCE, constantTable, lookUp, lookUpJet, tabulate, type Table } from './table.ts';

/** Whether each entry is odd in u rather than even, if reversing u is the same as reversing some coordinates. */
function parityOf({ cell }: OneControl): boolean[] | undefined {
  // Any control will do that is not special to some system. Reversing one coordinate is the same as reversing the other two.
  const [ahead, reversed] = [Math.LN2, -Math.LN2].map((u) => flatten(cell(1, u, 0)[0]));
  return [2, 0, 1]
    .map((axis) => matrix(3, (i, j) => ((i === axis) === (j === axis) ? 1 : -1)))
    .map((signs) => flatten({ change: signs, cost: signs }))
    .find((signs) =>
      ahead.every((a, e) => Math.abs(a - signs[e] * reversed[e]) <= 4 * TOLERANCE * Math.abs(a)),
    )
    ?.map((sign) => sign < 0);
}

const entries = new Float64Array(ENTRIES);

function cross(interval: Table, path: Iterate, k: number): number {
  const m = entries;
  const { states } = path;
  lookUp(interval, path.control(k), m);
  const x = states[3 * k];
  const y = states[3 * k + 1];
  const z = states[3 * k + 2];
  states[3 * k + 3] = x + (m[0] * x + m[1] * y + m[2] * z);
  states[3 * k + 4] = y + (m[3] * x + m[4] * y + m[5] * z);
  states[3 * k + 5] = z + (m[6] * x + m[7] * y + m[8] * z);
  return x * (m[9] * x + 2 * (m[10] * y + m[11] * z)) + y * (m[12] * y + 2 * m[13] * z) + m[14] * z * z;
}

// prettier-ignore
const slopesAlong = (interval: Table, u: number): Slopes => (state, costate, cells) => {
  const m = new Float64Array(3 * ENTRIES);
  lookUpJet(interval, u, m); // D at 0, Q at 9, D′ at 15, Q′ at 24
  const states = new Float64Array(3 * cells);
  let x = state[0], y = state[1], z = state[2];
  for (let at = 0; at < states.length; at += 3) {
    states[at] = x; states[at + 1] = y; states[at + 2] = z;
    const dx = m[0] * x + m[1] * y + m[2] * z, dy = m[3] * x + m[4] * y + m[5] * z;
    z += m[6] * x + m[7] * y + m[8] * z; x += dx; y += dy;
  }
  const slopes = new Float64Array(cells);
  let p = costate[0], q = costate[1], r = costate[2];
  for (let k = cells - 1; k >= 0; k--) {
    x = states[3 * k]; y = states[3 * k + 1]; z = states[3 * k + 2];
    slopes[k] =
      x * (m[24] * x + 2 * (m[25] * y + m[26] * z)) + y * (m[27] * y + 2 * m[28] * z) + m[29] * z * z +
      p * (m[15] * x + m[16] * y + m[17] * z) + q * (m[18] * x + m[19] * y + m[20] * z) + r * (m[21] * x + m[22] * y + m[23] * z);
    const dp = m[0] * p + m[3] * q + m[6] * r + 2 * (m[9] * x + m[10] * y + m[11] * z);
    const dq = m[1] * p + m[4] * q + m[7] * r + 2 * (m[10] * x + m[12] * y + m[13] * z);
    r += m[2] * p + m[5] * q + m[8] * r + 2 * (m[11] * x + m[13] * y + m[14] * z); p += dp; q += dq;
  }
  return slopes;
};

/** There is none unless the problem is seen to be of that kind. */
export function unrolledKernel(problem: Transcription): Kernel<Table> | undefined {
  if (!problem.cell || problem.filter || problem.bounds || problem.envelope) return undefined;
  const fits = problem.initial.length === 3 && problem.cell(1, 0, 0).length === 1;
  const isOdd = fits && parityOf(problem);
  if (!isOdd) return undefined;
  const h = problem.finalTime / problem.steps;
  return {
    cell: (steps) => tabulate((u) => problem.cell(steps, u, 0)[0], steps * h, isOdd),
    ringDown: [],
    arcs: {
      motion: (steps, u) => problem.cell(steps, u, 0),
      fixed: ([step]) => constantTable(step),
      slopesAlong,
    },
    cross,
    // A look-up here takes no longer than reading a stored derivative would.
    linearise: (horizon, path, work) => (mu, shift) => sweep(horizon, path, work, mu, shift),
  };
}
