// Bang arcs. Most cells sit at a bound, and a run of them that is fixed there is a single interval with no control.
// The optimiser then works only where the control changes. Pontryagin's sign rule tells if a cell was fixed wrongly.
import { repeat, type Step } from '../step.ts';
import { envelopeOn, type Grid } from './grid.ts';
import type { Minimum } from './interior-point.ts';

/** At a minimum, the barrier leaves a control that leans on its bound far closer to it than this. */
const ON_BOUND = 1e-3;

/** The bound that a variable is on, −1 or 1, or else 0. */
export const sideOf = (v: number): number => (Math.abs(v) > 1 - ON_BOUND ? Math.sign(v) : 0);

/** For each cell, the bound at which it is fixed, −1 or 1, or else 0. */
export type ActiveSet = Int8Array;

export interface Layout {
  intervals: unknown[];
  /** The first cell of each interval, and then the number of cells. */
  edges: number[];
}

/** An arc is made of equal cells. So those under a ramp stay free, and so does the last, which may be short. */
export const mayFix = ({ problem, kernel, stride, intervals }: Grid, cell: number): boolean =>
  kernel.arcs !== undefined && cell < intervals.length - 1 && envelopeOn(problem, stride, cell) === 1;

export function condense({ kernel: { arcs }, stride, intervals }: Grid, active: ActiveSet): Layout {
  const [down, up] = [-1, 1].map((bound) => arcs?.motion(stride, bound) ?? []);
  const layout: Layout = { intervals: [], edges: [0] };
  for (let first = 0, end = 1; first < active.length; first = end++) {
    const bound = active[first];
    if (bound !== 0) while (active[end] === bound) end++;
    const arc = (cell: Step) => repeat(cell, end - first);
    layout.intervals.push(bound === 0 ? intervals[first] : arcs?.fixed((bound > 0 ? up : down).map(arc)));
    layout.edges.push(end);
  }
  return layout;
}

/** The active cells in which the objective would fall, at a slope above `tolerance`, if they left their bound. */
export function wronglyActive(
  { problem, kernel: { arcs }, intervals }: Grid,
  active: ActiveSet,
  { edges }: Layout,
  minimum: Minimum,
  tolerance: number,
): number[] {
  if (!arcs) return [];
  const [down, up] = [-1, 1].map((bound) => arcs.slopesAlong(intervals[0], bound));
  const n = problem.initial.length;
  const cells: number[] = [];
  for (let interval = 0; interval + 1 < edges.length; interval++) {
    const [first, bound] = [edges[interval], active[edges[interval]]];
    if (bound === 0) continue;
    const [state, costate] = [minimum.path.states, minimum.costates].map((all) => all.subarray(n * interval));
    const slopes = (bound > 0 ? up : down)(state, costate, edges[interval + 1] - first);
    for (let k = 0; k < slopes.length; k++) if (bound * slopes[k] > tolerance) cells.push(first + k);
  }
  return cells;
}
