// Bang arcs. Most cells sit at u = ±1, and a run of them that is held there is a single link with no control.
// The optimiser then works only where the control changes. Pontryagin's sign rule tells if a cell was held wrongly.
import { repeat, type Step } from '../step.ts';
import type { Grid } from './grid.ts';
import type { Minimum } from './interior-point.ts';

/** For each cell, the bound at which it is held, or 0 if it is free. The last cell, which may be short, is free. */
export type Holds = Int8Array;

export interface Layout {
  links: unknown[];
  /** The first cell of each link, and then the number of cells. */
  edges: number[];
}

export function condense(grid: Grid, holds: Holds): Layout {
  const [down, up] = [-1, 1].map((bound) => grid.problem.cell(grid.stride, bound, 0));
  const layout: Layout = { links: [], edges: [0] };
  for (let first = 0, end = 1; first < holds.length; first = end++) {
    const bound = holds[first];
    if (bound !== 0) while (holds[end] === bound) end++;
    const arc = (cell: Step) => repeat(cell, end - first);
    layout.links.push(bound === 0 ? grid.links[first] : grid.kernel.fixed((bound > 0 ? up : down).map(arc)));
    layout.edges.push(end);
  }
  return layout;
}

/** The held cells in which the objective would fall, at a slope above `tolerance`, if they left their bound. */
export function wronglyHeld(
  grid: Grid,
  holds: Holds,
  { edges }: Layout,
  minimum: Minimum,
  tolerance: number,
) {
  const [down, up] = [-1, 1].map((u) => grid.kernel.slopesAlong(grid.links[0], u));
  const n = grid.problem.initial.length;
  const cells: number[] = [];
  for (let link = 0; link + 1 < edges.length; link++) {
    const [first, bound] = [edges[link], holds[edges[link]]];
    if (bound === 0) continue;
    const [state, costate] = [minimum.path.states, minimum.costates].map((all) => all.subarray(n * link));
    const slopes = (bound > 0 ? up : down)(state, costate, edges[link + 1] - first);
    for (let k = 0; k < slopes.length; k++) if (bound * slopes[k] > tolerance) cells.push(first + k);
  }
  return cells;
}
