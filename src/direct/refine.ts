// Takes a minimum from one grid to a finer one. Only the cells near a change of the control are free at first.
import { condense, wronglyHeld, type Holds } from './arcs.ts';
import { chainOf, type Candidate, type Effort, type Grid } from './grid.ts';
import { minimise } from './interior-point.ts';

/** A control this close to a bound is taken to be on it. The search's barrier keeps it some way off. */
const ON_BOUND = 0.2;
/** A free control starts this far inside its coarse value. */
const RELAXATION = 0.02;
/** After this many rounds of freeing wrongly held cells, all are freed. */
const MAX_ROUNDS = 4;

/** The barrier, for each unit of time, at which to stop. */
function lastBarrier({ problem, stride, duration }: Grid): number {
  // The switching function over the shortest arcs that the grid can show. They weigh next to nothing in the
  // objective, so it is this that decides how far to go.
  const reach = problem.gain * duration * duration;
  const faintest = reach * reach;
  return Math.max(1e-26, stride > 1 ? Math.min(1e-8, 1e-2 * faintest) : Math.min(1e-16, 1e-8 * faintest));
}

/** The control on the finer grid, and a hold wherever a coarse cell and its neighbours are on one bound. */
function prolong(coarse: Candidate, grid: Grid): { control: Float64Array; holds: Holds } {
  const bounds = coarse.control.map((u) => (Math.abs(u) > 1 - ON_BOUND ? Math.sign(u) : 0));
  const firm = bounds.map((bound, k) =>
    bounds[Math.max(k - 1, 0)] === bound && bounds[k + 1] === bound ? bound : 0,
  );
  const control = new Float64Array(grid.links.length);
  const holds = new Int8Array(control.length);
  const ratio = grid.stride / coarse.grid.stride;
  for (let k = 0; k < control.length; k++) {
    const parent = Math.min(Math.floor((k + 0.5) * ratio), firm.length - 1);
    holds[k] = firm[parent];
    control[k] = firm[parent] || coarse.control[parent];
  }
  holds[holds.length - 1] = 0;
  return { control, holds };
}

export function refine(coarse: Candidate, grid: Grid, effort: Effort): Candidate {
  const { control, holds } = prolong(coarse, grid);
  const to = lastBarrier(grid) * grid.duration;
  // The first barrier blurs a switching over about one coarse cell, so that it can move that far.
  const from = Math.max(to, Math.min(1e-4, 1e-2 * coarse.grid.duration) * grid.duration);
  const tolerance = grid.stride > 1 ? 1 : 1e-3;

  for (let round = 1, iterations = 0; ; round++) {
    const layout = condense(grid, holds);
    const { links, edges } = layout;
    const minimum = minimise(
      chainOf(grid, links),
      (link) => (holds[edges[link]] === 0 ? (1 - RELAXATION) * control[edges[link]] : 0),
      { ...effort, from, to, tolerance, maxIterations: effort.maxIterations - iterations },
    );
    iterations += minimum.iterations;
    for (let link = 0; link < links.length; link++) {
      if (holds[edges[link]] === 0) control[edges[link]] = minimum.path.control(link);
    }

    const wrong = minimum.converged ? wronglyHeld(grid, holds, layout, minimum, to) : [];
    if (wrong.length === 0) {
      return { grid, control, objective: minimum.path.objective, iterations, converged: minimum.converged };
    }
    if (round >= MAX_ROUNDS) holds.fill(0);
    const margin = round * Math.ceil(coarse.grid.stride / grid.stride);
    for (const cell of wrong) holds.fill(0, Math.max(cell - margin, 0), cell + margin + 1);
  }
}
