// Takes a minimum from one grid to a finer one. Only the cells near a change of the control are free at first.
import { condense, wronglyHeld, type Holds, type Layout } from './arcs.ts';
import { chainOf, type Candidate, type Effort, type Grid } from './grid.ts';
import { minimise } from './interior-point.ts';
import type { Path } from './path.ts';
import { WEAK_BARRIER } from './search.ts';

/** A control this close to a bound is taken to be on it. The search's barrier keeps it some way off. */
const ON_BOUND = 0.2;
/** A free control starts this far inside its coarse value. */
const RELAXATION = 0.02;
/** After this many rounds of freeing wrongly held cells, all are freed. */
const MAX_ROUNDS = 4;

/**
 * Where the barrier ends. It stays below `ofMinimum` times Φ's size at a minimum, which is then the objective's relative
 * error, and below `ofArc` times Φ on an arc of one cell, which is then that arc's distance from its bound.
 * `tolerance` is that of the last Newton decrement, in units of the barrier.
 *
 * A grid on the way needs only the signs of the control, and half of the objective's digits to rank the rivals.
 */
const PASSING = { ofMinimum: 1e-8, ofArc: 1e-2, tolerance: 1 };
/** The last grid needs the digits. The objective is stationary in the control, which so has half as many. */
const final = (accuracy: number) => ({ ofMinimum: accuracy, ofArc: Math.sqrt(accuracy), tolerance: 1e-3 });
/** Steep arcs lose the central path for good if the barrier falls before the decrement is down to its own size. */
const STEEP_CENTRING = 1;
/** Over the error that the barrier leaves for each unit of time. A pulse lasts about this many. */
const NEGLIGIBLE = 10;
/** A grid with fewer cells resolves too few of them for that. */
const STEEP_CELLS = 1000;
const needsCare = ({ problem, links }: Grid): boolean =>
  problem.scales.isSteep === true && links.length >= STEEP_CELLS;
/** Near a switching Φ is about the time from it. A barrier of this part of a cell's length blurs it over that cell. */
const BLUR = 1e-2;

/**
 * The barrier's first and last strength μ. The last arcs weigh next to nothing in the objective, and a barrier
 * above their switching function Φ would smooth them away. So it is Φ that decides how far to go.
 */
function barrierSchedule(coarse: Grid, grid: Grid) {
  const {
    problem: { scales, filter },
    stride,
    duration: h,
  } = grid;
  const { ofMinimum, ofArc, tolerance } = stride > 1 ? PASSING : final(scales.accuracy);
  const last = Math.max(
    scales.faintest,
    Math.min(ofMinimum * scales.atMinimum, ofArc * (scales.onArc?.(h) ?? Infinity)),
  );
  // The first lets a switching move by about one coarse cell, but is no stronger than where the search ended.
  // Where nothing is held, every cell starts well off its bound, and only that strength suits such a start.
  const blur = filter ? Infinity : BLUR * coarse.duration;
  const first = Math.max(last, scales.atMinimum * Math.min(WEAK_BARRIER, blur));
  // Without a cascade to resolve, nothing below the objective's last digit is worth an iteration.
  const negligible = scales.onArc ? 0 : NEGLIGIBLE * scales.accuracy * scales.atMinimum;
  return {
    negligible,
    from: first * h,
    to: last * h,
    tolerance,
    centring: needsCare(grid) ? STEEP_CENTRING : undefined,
  };
}

/** The control on the finer grid, and a hold wherever it is on one bound for half a coarse cell either way. */
function prolong(coarse: Candidate, grid: Grid): { control: Float64Array; holds: Holds } {
  const bounds = coarse.control.map((u) => (Math.abs(u) > 1 - ON_BOUND ? Math.sign(u) : 0));
  const cellAt = (place: number) => Math.min(Math.max(Math.floor(place), 0), bounds.length - 1);
  if (needsCare(grid)) {
    // Such switchings move by more than a cell from one grid to the next, so one more is freed on either side.
    bounds.slice().forEach((bound, k, all) => k > 0 && bound !== all[k - 1] && bounds.fill(0, k - 1, k + 1));
  }
  const control = new Float64Array(grid.links.length);
  const holds = new Int8Array(control.length);
  const mayHold = !grid.problem.filter; // behind a filter, an arc's motion depends on the field that it finds
  const ratio = grid.stride / coarse.grid.stride;
  for (let k = 0; k < control.length; k++) {
    const place = (k + 0.5) * ratio;
    const bound = bounds[cellAt(place - 0.5)];
    if (mayHold && bound === bounds[cellAt(place + 0.5)] && k < control.length - 1) holds[k] = bound;
    control[k] = holds[k] || coarse.control[cellAt(place)];
  }
  return { control, holds };
}

/** A minimum with its last iterate, and the barrier's strength there. */
export interface Settled extends Candidate {
  layout: Layout;
  path: Path;
  mu: number;
}

/** Descends from a control that was made on the grid `coarse`, and frees the holds that turn out wrong. Both are overwritten. */
export function settle(
  grid: Grid,
  control: Float64Array,
  holds: Holds,
  effort: Effort,
  coarse = grid,
): Settled {
  const schedule = barrierSchedule(coarse, grid);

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
      const { path, converged } = minimum;
      return {
        grid,
        control,
        objective: path.objective,
        iterations,
        converged,
        layout,
        path,
        mu: schedule.to,
      };
    }
    if (round >= MAX_ROUNDS) holds.fill(0);
    const margin = round * Math.ceil(coarse.stride / grid.stride);
    for (const cell of wrong) holds.fill(0, Math.max(cell - margin, 0), cell + margin + 1);
  }
}

export function refine(coarse: Candidate, grid: Grid, effort: Effort): Settled {
  const { control, holds } = prolong(coarse, grid);
  return settle(grid, control, holds, effort, coarse.grid);
}
