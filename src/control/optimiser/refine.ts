// Takes a minimum from one grid to a finer one. Only the cells near a change of the control are free at first.
import { condense, mayFix, wronglyActive, type ActiveSet, type Layout } from './arcs.ts';
import { descend } from './descents.ts';
import { offBounds } from './guesses.ts';
import { FINE_GRID, horizonOf, type Candidate, type Effort, type Grid } from './grid.ts';
import { minimise } from './interior-point.ts';
import type { Path } from './path.ts';
import { barrierSchedule } from './schedule.ts';
import { scaleOf } from './transcription.ts';

/** A control within this part of its scale from a bound is taken to be on it. The search's barrier keeps it some way off. */
const NEAR_BOUND = 0.4;
/** Where the objective can be zero, Newton's method gets there in a few steps. After this many, it cannot be. */
const STEPS_TO_ZERO = 30;

/** The control on the finer grid, and an active bound wherever it is on one bound for half a coarse cell either way. */
function prolong(coarse: Candidate, grid: Grid, fix = true): { control: Float64Array; active: ActiveSet } {
  const { controls } = grid;
  const bounds = coarse.control.map((u) =>
    Math.abs(u) > 1 - NEAR_BOUND * scaleOf(grid.problem, 0) ? Math.sign(u) : 0,
  );
  const cellAt = (place: number) => Math.min(Math.max(Math.floor(place), 0), bounds.length / controls - 1);
  // The end of a steep arc moves by more than a coarse cell. On a fine grid, freeing more costs less than a second descent.
  if (grid.problem.scales.isSteep && grid.intervals.length >= FINE_GRID) {
    bounds.slice().forEach((bound, k, all) => k > 0 && bound !== all[k - 1] && bounds.fill(0, k - 1, k + 1));
  }
  const active = new Int8Array(grid.intervals.length);
  const control = new Float64Array(controls * active.length);
  const ratio = grid.stride / coarse.grid.stride;
  for (let k = 0; k < active.length; k++) {
    const place = (k + 0.5) * ratio;
    const bound = bounds[cellAt(place - 0.5)];
    if (fix && bound === bounds[cellAt(place + 0.5)] && mayFix(grid, k)) active[k] = bound;
    for (let j = 0; j < controls; j++)
      control[controls * k + j] = active[k] || coarse.control[controls * cellAt(place) + j];
  }
  return { control, active };
}

/** A minimum with its last iterate, and the barrier parameter there. */
export interface Settled extends Candidate {
  layout: Layout;
  path: Path;
  mu: number;
}

/**
 * Descends from a control that was made on the grid `coarse`, and frees the cells that turn out wrongly active. Both are overwritten.
 * It gives up on a trial that has not beaten the incumbent, once the cell that was `moved` wants to go back.
 */
export function settle(
  grid: Grid,
  control: Float64Array,
  active: ActiveSet,
  effort: Effort & { moved?: number },
  coarse = grid,
): Settled {
  const schedule = barrierSchedule(coarse, grid);
  const [{ incumbent }, floor] = [effort, grid.problem.scales.zero ?? -Infinity];

  for (let round = 1, iterations = 0; ; round++) {
    const layout = condense(grid, active);
    const { intervals, edges } = layout;
    // The place in `control` of each of the layout's variables, or −1 if its interval is an arc or the ring-down.
    const placeOf = (variable: number): number => {
      const cell = edges[Math.floor(variable / grid.controls)];
      return active[cell] === 0 ? grid.controls * cell + (variable % grid.controls) : -1;
    };
    const minimum = minimise(
      horizonOf(grid, intervals),
      (variable) =>
        placeOf(variable) < 0 ? 0 : offBounds(grid.problem, variable, control[placeOf(variable)]),
      {
        ...effort,
        ...schedule,
        maxIterations: effort.maxIterations - iterations,
        floor,
        ceiling: incumbent?.objective,
      },
    );
    iterations += minimum.iterations;
    for (let variable = 0; variable < grid.controls * intervals.length; variable++) {
      if (placeOf(variable) >= 0) control[placeOf(variable)] = minimum.path.control(variable);
    }

    const wrong =
      minimum.converged && minimum.path.objective >= floor
        ? wronglyActive(grid, active, layout, minimum, minimum.mu)
        : [];
    const isUndone =
      wrong.includes(effort.moved ?? -1) && minimum.path.objective > (incumbent?.objective ?? Infinity);
    if (wrong.length === 0 || isUndone) {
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
    // The margin grows fast, so that a few rounds free all cells if need be.
    const margin = Math.ceil(coarse.stride / grid.stride) << (2 * (round - 1));
    for (const cell of wrong) active.fill(0, Math.max(cell - margin, 0), cell + margin + 1);
  }
}

export function refine(coarse: Candidate, grid: Grid, effort: Effort): Settled {
  const { control, active } = prolong(coarse, grid);
  return settle(grid, control, active, effort, coarse.grid);
}

/**
 * Finishes a control whose objective is next to zero. Such minima fill a whole valley, along which a barrier would
 * only make the control drift. So there is next to none, and Newton's steps go straight down the valley's side.
 */
export function refineToZero(coarse: Candidate, grid: Grid, effort: Effort): Candidate | undefined {
  const { control } = prolong(coarse, grid, false);
  const { scales } = grid.problem;
  const mu = scales.accuracy * scales.atMinimum;
  const found = descend(grid, (k) => control[k], {
    ...effort,
    maxIterations: STEPS_TO_ZERO,
    from: mu,
    to: mu,
    tolerance: 0,
    floor: scales.zero,
  });
  return found.objective < (scales.zero ?? 0) ? found : undefined;
}
