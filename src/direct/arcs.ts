// Bang arcs. Most cells sit at u = ±1, and a run of them that is held there is a single link with no control.
// The optimiser then works only where the control changes. Pontryagin's sign rule tells if a cell was held wrongly.
import { repeat, type Step } from '../model/step.ts';
import { sizeOf } from '../numerics/matrix.ts';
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

/**
 * Adds one block's part of ∂(objective)/∂u in each cell of an arc, from its state before and its costate after it.
 * With X⁺ = X + DX and the cost XᵀQX, the costate is P = P⁺ + DᵀP⁺ + 2QX, and the slope is XᵀQ′X + P⁺·D′X.
 */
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

/** Gives ∂(objective)/∂u in each cell of an arc at the control u, from the state before it and the costate after it. */
export function slopesAlong({ kernel, links }: Grid, u: number) {
  const [cells, derivatives] = [kernel.matricesAt(links[0], u, 0), kernel.matricesAt(links[0], u, 1)];
  const size = sizeOf(cells[0].change);
  return (state: Float64Array, costate: Float64Array, count: number): Float64Array => {
    const slopes = new Float64Array(count);
    cells.forEach((cell, block) => {
      const [x, p] = [state, costate].map((all) => all.subarray(size * block, size * (block + 1)));
      addSlopes(cell, derivatives[block], x, p, slopes);
    });
    return slopes;
  };
}

/** The held cells in which the objective would fall, at a slope above `tolerance`, if they left their bound. */
export function wronglyHeld(
  grid: Grid,
  holds: Holds,
  { edges }: Layout,
  minimum: Minimum,
  tolerance: number,
) {
  const [down, up] = [slopesAlong(grid, -1), slopesAlong(grid, 1)];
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
