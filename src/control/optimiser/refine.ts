// Takes a minimum from one grid to a finer one. Only the cells near a change of the control are free at first.
import { condense, mayFix, wronglyActive, type ActiveSet, type Layout } from './arcs.ts';
import { descend } from './descent.ts';
import { horizonOf, type Candidate, type Effort, type Grid } from './grid.ts';
import { minimise } from './interior-point.ts';
import type { Path } from './path.ts';
import { barrierSchedule } from './schedule.ts';

/** A control this close to a bound is taken to be on it. The search's barrier keeps it some way off. */
const ON_BOUND = 0.2;
/** A free control starts this far inside its coarse value. */
const RELAXATION = 0.02;
/** After this many rounds of freeing wrongly active cells, all are freed. */
const MAX_ROUNDS = 4;
/** A control that nowhere differs from the incumbent by this much is on its way there. */
const SAME_CONTROL = 0.1;
/** Towards an objective of zero: the damping over the penalty's curvature, and the iterations after which we give up. */
const DAMPING = 0.1;
const STEPS_TO_ZERO = 30;

/** The control on the finer grid, and an active bound wherever it is on one bound for half a coarse cell either way. */
function prolong(coarse: Candidate, grid: Grid, fix = true): { control: Float64Array; active: ActiveSet } {
  const { controls } = grid;
  const bounds = coarse.control.map((u) => (Math.abs(u) > 1 - ON_BOUND ? Math.sign(u) : 0));
  const cellAt = (place: number) => Math.min(Math.max(Math.floor(place), 0), bounds.length / controls - 1);
  if (grid.intervals.length >= (grid.problem.widensFrom ?? Infinity)) {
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

/** A minimum with its last iterate, and the barrier's strength there. */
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
    const isKnown = (path: Path): boolean => {
      if (!incumbent || path.objective <= incumbent.objective) return false;
      readFrom(path);
      return control.every((value, place) => Math.abs(value - incumbent.control[place]) < SAME_CONTROL);
    };
    const readFrom = (path: Path): void => {
      for (let variable = 0; variable < grid.controls * intervals.length; variable++) {
        if (placeOf(variable) >= 0) control[placeOf(variable)] = path.control(variable);
      }
    };
    const minimum = minimise(
      horizonOf(grid, intervals),
      (variable) => (placeOf(variable) < 0 ? 0 : (1 - RELAXATION) * control[placeOf(variable)]),
      {
        ...effort,
        ...schedule,
        maxIterations: effort.maxIterations - iterations,
        floor,
        ceiling: incumbent?.objective,
        isKnown,
      },
    );
    iterations += minimum.iterations;
    readFrom(minimum.path);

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
    if (round >= MAX_ROUNDS) active.fill(0);
    const margin = round * Math.ceil(coarse.stride / grid.stride);
    for (const cell of wrong) active.fill(0, Math.max(cell - margin, 0), cell + margin + 1);
  }
}

export function refine(coarse: Candidate, grid: Grid, effort: Effort): Settled {
  const { control, active } = prolong(coarse, grid);
  return settle(grid, control, active, effort, coarse.grid);
}

/**
 * Finishes a control whose objective is next to zero. Such minima fill a whole valley, along which a barrier would
 * only make the control drift. So there is next to none, and damped Newton steps go straight down the valley's side.
 */
export function refineToZero(coarse: Candidate, grid: Grid, effort: Effort): Candidate | undefined {
  const { control } = prolong(coarse, grid, false);
  const { weights, scales } = grid.problem;
  const mu = scales.accuracy * scales.atMinimum;
  const found = descend(grid, (k) => control[k], {
    ...effort,
    maxIterations: STEPS_TO_ZERO,
    from: mu,
    to: mu,
    tolerance: 0,
    floor: scales.zero,
    damping: DAMPING * Math.sqrt(Math.max(...weights)) * grid.duration,
  });
  return found.objective < (scales.zero ?? 0) ? found : undefined;
}
