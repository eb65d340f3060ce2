// How strong the barrier is. It keeps a control off its bound by about μ/Φ, where the switching function Φ is the
// objective's slope in that control, and it raises the objective by about μ for each unit of time. So every strength here
// is a part of one of the problem's sizes of Φ, and none depends on the units.
import type { Grid } from './grid.ts';

/** The search begins under the strong barrier, which smooths the objective, and ends under the weak one. */
const STRONG_BARRIER = 1e-2;
const WEAK_BARRIER = 1e-4;

export const searchBarriers = ({ problem: { scales } }: Grid) => ({
  strong: STRONG_BARRIER * scales.atGuess,
  weak: WEAK_BARRIER * scales.atMinimum,
});

/** μ is divided by this at each cut, wherever there are no ever shorter arcs to follow. */
export const FAST_CUT = 30;

/** Where a refinement stops. */
interface Ending {
  /** The most that μ may be of Φ's size at a minimum. This is about the relative error of the objective. */
  ofMinimum: number;
  /** The most that μ may be of Φ on an arc of one cell. This is about that arc's distance from its bound. */
  ofArc: number;
  /** For the last squared Newton decrement, in units of μ. */
  tolerance: number;
}

/** An intermediate grid needs only the signs of the control, and enough of the objective's digits to rank the candidates. */
const INTERMEDIATE: Ending = { ofMinimum: 1e-8, ofArc: 1e-2, tolerance: 1 };
/** At a minimum the objective is quadratic in the control, so the control needs only half as many digits. */
const final = (accuracy: number): Ending => ({
  ofMinimum: accuracy,
  ofArc: Math.sqrt(accuracy),
  tolerance: 1e-3,
});

/** The barrier leaves an error of μ for each unit of time, and a pulse lasts about this many. A smaller gain is negligible. */
const PULSE_LENGTH = 10;
/** Near a switching, Φ grows about like the time from it. So a barrier of this part of a cell's length blurs it over that cell. */
const BLUR = 1e-2;

/**
 * In chattering of order 3 or more, Φ falls so steeply from arc to arc that the iterates lose the central path, and do not
 * find it again, unless the squared decrement is down to μ before each cut. Coarser grids resolve too few arcs for that.
 */
const STEEP_CENTRING = 1;
const STEEP_CELLS = 1000;

/**
 * The barrier on `grid`, for a control that comes from `coarse`. The last arcs of a chattering control weigh next to
 * nothing in the objective, and a barrier above their Φ would smooth them away. So it is their Φ that decides how far to go.
 */
export function barrierSchedule(coarse: Grid, grid: Grid) {
  const { problem, stride, duration: h, intervals } = grid;
  const { scales, filter } = problem;
  const { ofMinimum, ofArc, tolerance } = stride > 1 ? INTERMEDIATE : final(scales.accuracy);
  const last = Math.max(
    scales.faintest,
    Math.min(ofMinimum * scales.atMinimum, ofArc * (scales.onArc?.(h) ?? Infinity)),
  );
  // The first strength lets a switching move by about one coarse cell, but is no more than the search's last.
  // Behind a filter the active set is empty. Every cell then starts well off its bound, which needs that full strength.
  const blur = filter ? Infinity : BLUR * coarse.duration;
  const first = Math.max(last, scales.atMinimum * Math.min(WEAK_BARRIER, blur));
  return {
    from: first * h,
    to: last * h,
    tolerance,
    centring: scales.isSteep && intervals.length >= STEEP_CELLS ? STEEP_CENTRING : undefined,
    // Without chattering to resolve, nothing below the objective's last digit is worth an iteration.
    negligible: scales.onArc ? 0 : PULSE_LENGTH * scales.accuracy * scales.atMinimum,
    keepsShift: !scales.onArc,
    cut: scales.onArc ? undefined : FAST_CUT,
  };
}
