// Bang arcs. Most cells sit at u = ±1, and a run of them that is held there is a single link with no control.
// The optimiser then works only where the control changes. Pontryagin's sign rule tells if a cell was held wrongly.
import type { Vector } from '../numerics/vector.ts';
import type { Grid } from './grid.ts';
import type { Minimum } from './interior-point.ts';
import { vectorAt } from './path.ts';
import { repeat, transpose, type Matrix } from './step.ts';
import { constantTable, matricesAt, type Table } from './table.ts';

/** For each cell, the bound at which it is held, or 0 if it is free. The last cell, which may be short, is free. */
export type Holds = Int8Array;

export interface Layout {
  links: Table[];
  /** The first cell of each link, and then the number of cells. */
  edges: number[];
}

export function condense(grid: Grid, holds: Holds): Layout {
  const [down, up] = [grid.cell(-1), grid.cell(1)];
  const layout: Layout = { links: [], edges: [0] };
  for (let first = 0, end = 1; first < holds.length; first = end++) {
    const bound = holds[first];
    if (bound !== 0) while (holds[end] === bound) end++;
    layout.links.push(
      bound === 0 ? grid.links[first] : constantTable(repeat(bound > 0 ? up : down, end - first)),
    );
    layout.edges.push(end);
  }
  return layout;
}

/** Row i of a matrix times (x, y, z). The loops below run over every cell, so they build no vectors. */
const row = (m: Matrix, i: number, x: number, y: number, z: number): number =>
  m[3 * i] * x + m[3 * i + 1] * y + m[3 * i + 2] * z;

/**
 * Gives ∂(objective)/∂u in each cell of an arc, from the state before it and the costate after it.
 * With X⁺ = X + DX and the cost XᵀQX, the costate is P = P⁺ + DᵀP⁺ + 2QX, and the slope is XᵀQ′X + P⁺·D′X.
 */
export function slopesAlong(cell: Table, u: number) {
  const [{ change: D, cost: Q }, { change: dD, cost: dQ }] = [matricesAt(cell, u, 0), matricesAt(cell, u, 1)];
  const DT = transpose(D);
  return (state: Vector, costate: Vector, cells: number): Float64Array => {
    const states = new Float64Array(3 * cells + 3);
    states.set(state);
    for (let k = 0; k < 3 * cells; k += 3) {
      for (let i = 0; i < 3; i++)
        states[k + 3 + i] = states[k + i] + row(D, i, states[k], states[k + 1], states[k + 2]);
    }
    const slopes = new Float64Array(cells);
    const p = Float64Array.from(costate);
    for (let k = cells - 1; k >= 0; k--) {
      const x = states[3 * k],
        y = states[3 * k + 1],
        z = states[3 * k + 2];
      const p1 = p[0],
        p2 = p[1],
        p3 = p[2];
      for (let i = 0; i < 3; i++) {
        slopes[k] += states[3 * k + i] * row(dQ, i, x, y, z) + p[i] * row(dD, i, x, y, z);
        p[i] += row(DT, i, p1, p2, p3) + 2 * row(Q, i, x, y, z);
      }
    }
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
  const [down, up] = [slopesAlong(grid.links[0], -1), slopesAlong(grid.links[0], 1)];
  const cells: number[] = [];
  for (let link = 0; link + 1 < edges.length; link++) {
    const [first, bound] = [edges[link], holds[edges[link]]];
    if (bound === 0) continue;
    const [state, costate] = [vectorAt(minimum.path.states, link), vectorAt(minimum.costates, link)];
    const slopes = (bound > 0 ? up : down)(state, costate, edges[link + 1] - first);
    for (let k = 0; k < slopes.length; k++) if (bound * slopes[k] > tolerance) cells.push(first + k);
  }
  return cells;
}
