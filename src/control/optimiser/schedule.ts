// The barrier parameter μ. The barrier keeps a control off its bound by about μ/Φ, where the switching function Φ is the
// objective's slope in that control, and it raises the objective by about μ for each unit of time. So every μ here
// is a part of one of the problem's sizes of Φ, and none depends on the units.
import { FINE_GRID, type Candidate, type Grid } from './grid.ts';

/** Near a switching, Φ grows like the time from it. So a μ of this part of some time rounds it off over about that time. */
const ROUNDING_OFF = 1e-2;
/** The strong barrier rounds it off over a few radians, which smooths the objective for a start. */
const STRONG_BARRIER = 3e-2;
/** The weak one leaves the objective about three digits, which is what a coarse grid has. */
const WEAK_BARRIER = 1e-4;
/** Φ is about the square of an amplitude, and one below 1e-13 is mostly the rounding of the state. So μ goes no lower than this. */
const FAINTEST = 1e-26;
/** μ is divided by this at each cut, wherever there are no ever shorter arcs to follow. A larger one loses the way on fine grids. */
export const FAST_CUT = 100;

export const searchBarriers = ({ problem: { scales } }: Grid) => ({
  strong: STRONG_BARRIER * scales.atGuess,
  weak: WEAK_BARRIER * scales.atMinimum,
});

/** Whether only the weak barrier holds the objective above zero. At a zero, it does so only in the second order. */
export function isNearlyZero({ objective, grid }: Candidate): boolean {
  const { scales, finalTime } = grid.problem;
  return objective < (scales.zero ?? -Infinity) + STRONG_BARRIER * searchBarriers(grid).weak * finalTime;
}

/**
 * The barrier on `grid`, for a control that comes from `coarse`. The last arcs of a chattering control weigh next to
 * nothing in the objective, and a barrier above their Φ would smooth them away. So it is their Φ that decides how far to go.
 */
export function barrierSchedule(coarse: Grid, grid: Grid) {
  const { problem, stride, duration: h, intervals } = grid;
  const { scales, filter, finalTime } = problem;
  // At a minimum the objective is quadratic in the control, so the control needs only half as many digits. A grid on the
  // way needs only the control's signs, and enough of the objective's digits to rank the minima.
  const [ofMinimum, ofArc, tolerance] =
    stride > 1
      ? [Math.max(scales.accuracy, WEAK_BARRIER * WEAK_BARRIER), Math.sqrt(WEAK_BARRIER), 1]
      : [scales.accuracy, Math.sqrt(scales.accuracy), 1e-3];
  const last = Math.max(
    FAINTEST * scales.atMinimum,
    Math.min(ofMinimum * scales.atMinimum, ofArc * (scales.onArc?.(h) ?? Infinity)),
  );
  // The first μ rounds a switching off over one coarse cell, so that it can move, but is no more than the search's last.
  // Behind a filter the active set is empty. Every cell then starts well off its bound, which needs all of that.
  const part = Math.min(WEAK_BARRIER, filter ? Infinity : ROUNDING_OFF * coarse.duration);
  // On a fine grid the iterates can lose the central path for good, unless the squared decrement is small before each cut.
  // In chattering of order 3 or more, that is because Φ falls so steeply from arc to arc. With fast cuts, it is because a
  // few cells can hold the whole decrement, so what is allowed must not grow with the cells.
  const centring = !scales.onArc ? FINE_GRID / intervals.length : scales.isSteep ? 1 : undefined;
  return {
    from: Math.max(last, part * scales.atMinimum) * h,
    to: last * h,
    tolerance,
    centring: intervals.length >= FINE_GRID ? centring : undefined,
    // Without chattering to resolve, nothing below the barrier's own error is worth an iteration.
    negligible: scales.onArc ? 0 : scales.accuracy * scales.atMinimum * finalTime,
    cut: scales.onArc ? undefined : FAST_CUT,
  };
}
