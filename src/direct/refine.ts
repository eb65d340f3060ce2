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
/** Below this strength of the barrier, Newton's step is rounding error. */
const FAINTEST_BARRIER = 1e-26;

/**
 * The barrier's first and last strength μ. The last arcs weigh next to nothing in the objective, and a barrier
 * above their switching function Φ would smooth them away. So it is Φ that decides how far to go.
 */
function barrierSchedule(coarse: Grid, { problem, stride, duration: h }: Grid) {
  const shortestArcPhi = problem.gain * problem.gain * h * h * h * h;
  // A grid on the way needs only the signs of the control. The last one needs its digits.
  const [ceiling, share, tolerance] = stride > 1 ? [1e-8, 1e-2, 1] : [1e-16, 1e-8, 1e-3];
  const last = Math.max(FAINTEST_BARRIER, Math.min(ceiling, share * shortestArcPhi));
  // The first blurs a switching over about one coarse cell, so that it can move that far.
  const first = Math.max(last, Math.min(1e-4, 1e-2 * coarse.duration));
  return { from: first * h, to: last * h, tolerance };
}

/** The control on the finer grid, and a hold wherever it is on one bound for half a coarse cell either way. */
function prolong(coarse: Candidate, grid: Grid): { control: Float64Array; holds: Holds } {
  const bounds = coarse.control.map((u) => (Math.abs(u) > 1 - ON_BOUND ? Math.sign(u) : 0));
  const cellAt = (place: number) => Math.min(Math.max(Math.floor(place), 0), bounds.length - 1);
  const control = new Float64Array(grid.links.length);
  const holds = new Int8Array(control.length);
  const ratio = grid.stride / coarse.grid.stride;
  for (let k = 0; k < control.length; k++) {
    const place = (k + 0.5) * ratio;
    const bound = bounds[cellAt(place - 0.5)];
    if (bound === bounds[cellAt(place + 0.5)] && k < control.length - 1) holds[k] = bound;
    control[k] = holds[k] || coarse.control[cellAt(place)];
  }
  return { control, holds };
}

export function refine(coarse: Candidate, grid: Grid, effort: Effort): Candidate {
  const { control, holds } = prolong(coarse, grid);
  const schedule = barrierSchedule(coarse.grid, grid);

  for (let round = 1, iterations = 0; ; round++) {
    const layout = condense(grid, holds);
    const { links, edges } = layout;
    const minimum = minimise(
      chainOf(grid, links),
      (link) => (holds[edges[link]] === 0 ? (1 - RELAXATION) * control[edges[link]] : 0),
      { ...effort, ...schedule, maxIterations: effort.maxIterations - iterations },
    );
    iterations += minimum.iterations;
    for (let link = 0; link < links.length; link++) {
      if (holds[edges[link]] === 0) control[edges[link]] = minimum.path.control(link);
    }

    const wrong = minimum.converged ? wronglyHeld(grid, holds, layout, minimum, schedule.to) : [];
    if (wrong.length === 0) {
      return { grid, control, objective: minimum.path.objective, iterations, converged: minimum.converged };
    }
    if (round >= MAX_ROUNDS) holds.fill(0);
    const margin = round * Math.ceil(coarse.grid.stride / grid.stride);
    for (const cell of wrong) holds.fill(0, Math.max(cell - margin, 0), cell + margin + 1);
  }
}
