// The fast kernel, for three coordinates and a symmetry that reverses the control, as in the paper and Fuller's problem.
import { matrix } from '../../numerics/matrix.ts';
import { flatten, unflatten } from '../../model/step.ts';
import type { Kernel } from '../kernel.ts';
import type { Transcription } from '../transcription.ts';
import { sweep } from './riccati.ts';
import { ENTRIES, constantTable, lookUp, lookUpJet, tabulate, type Table } from './table.ts';

/** The ways to reverse some of the coordinates. Reversing the others instead comes to the same. */
const REFLECTIONS = [
  [-1, -1, 1],
  [-1, 1, 1],
  [1, -1, 1],
];
/** Any control will do that is not special to some system. */
const PROBE = Math.LN2;
const ROUNDING = 16 * Number.EPSILON;

/** Whether each entry is odd in u rather than even, if reversing u is the same as reversing some coordinates. */
function parityOf({ cell }: Transcription): boolean[] | undefined {
  const [ahead, reversed] = [PROBE, -PROBE].map((u) => flatten(cell(1, u, 0)[0]));
  return REFLECTIONS.map((signs) => matrix(3, (i, j) => signs[i] * signs[j]))
    .map((signs) => flatten({ change: signs, cost: signs }))
    .find((signs) => ahead.every((a, e) => Math.abs(a - signs[e] * reversed[e]) <= ROUNDING * Math.abs(a)))
    ?.map((sign) => sign < 0);
}

const entries = new Float64Array(ENTRIES);

function cross(link: Table, u: number, states: Float64Array, k: number): number {
  const m = entries;
  lookUp(link, u, m);
  const x = states[3 * k];
  const y = states[3 * k + 1];
  const z = states[3 * k + 2];
  states[3 * k + 3] = x + (m[0] * x + m[1] * y + m[2] * z);
  states[3 * k + 4] = y + (m[3] * x + m[4] * y + m[5] * z);
  states[3 * k + 5] = z + (m[6] * x + m[7] * y + m[8] * z);
  return x * (m[9] * x + 2 * (m[10] * y + m[11] * z)) + y * (m[12] * y + 2 * m[13] * z) + m[14] * z * z;
}

/** There is none unless the problem is seen to be of that kind. */
export function unrolledKernel(problem: Transcription): Kernel<Table> | undefined {
  const fits = problem.initial.length === 3 && !problem.filter && problem.cell(1, 0, 0).length === 1;
  const isOdd = fits && parityOf(problem);
  if (!isOdd) return undefined;
  const h = problem.finalTime / problem.steps;
  return {
    cell: (steps) => tabulate((u) => problem.cell(steps, u, 0)[0], steps * h, isOdd),
    fixed: ([step]) => constantTable(step),
    coda: [],
    matricesAt(link, u, derivative) {
      const jet = new Float64Array(3 * ENTRIES);
      lookUpJet(link, u, jet);
      return [unflatten(jet, 3, derivative * ENTRIES)];
    },
    cross,
    sweep,
  };
}
