// How strong the barrier is on a grid that refines another. Its strengths are parts of the problem's scales of Φ.
import type { Grid } from './grid.ts';
import { WEAK_BARRIER } from './search.ts';

/**
 * Where the barrier ends. It stays below `ofMinimum` times Φ's size at a minimum, which is then the objective's relative
 * error, and below `ofArc` times Φ on an arc of one cell, which is then that arc's distance from its bound.
 * `tolerance` is that of the last Newton decrement, in units of the barrier.
 *
 * A grid on the way needs only the signs of the control, and half of the objective's digits to rank the candidates.
 */
const PASSING = { ofMinimum: 1e-8, ofArc: 1e-2, tolerance: 1 };
/** The last grid needs the digits. The objective is stationary in the control, which so has half as many. */
const final = (accuracy: number) => ({ ofMinimum: accuracy, ofArc: Math.sqrt(accuracy), tolerance: 1e-3 });
/** A gain is negligible below this many times the error that the barrier leaves in unit time: about a pulse's length. */
const NEGLIGIBLE = 10;
/** Steep arcs lose the central path for good if the barrier falls before the decrement is down to its own size. */
const STEEP_CENTRING = 1;
/** A grid with fewer cells resolves too few steep arcs for that to happen. */
const STEEP_CELLS = 1000;
/** Near a switching Φ is about the time from it. A barrier of this part of a cell's length blurs it over that cell. */
const BLUR = 1e-2;

const isSteepOn = ({ problem, intervals }: Grid): boolean =>
  problem.scales.isSteep === true && intervals.length >= STEEP_CELLS;

/**
 * The barrier's first and last strength μ. The last arcs weigh next to nothing in the objective, and a barrier
 * above their switching function Φ would smooth them away. So it is Φ that decides how far to go.
 */
export function barrierSchedule(coarse: Grid, grid: Grid) {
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
  // Where the active set is empty, every cell starts well off its bound, and only that strength suits such a start.
  const blur = filter ? Infinity : BLUR * coarse.duration;
  const first = Math.max(last, scales.atMinimum * Math.min(WEAK_BARRIER, blur));
  // Without a cascade to resolve, nothing below the objective's last digit is worth an iteration.
  const negligible = scales.onArc ? 0 : NEGLIGIBLE * scales.accuracy * scales.atMinimum;
  return {
    negligible,
    from: first * h,
    to: last * h,
    tolerance,
    centring: isSteepOn(grid) ? STEEP_CENTRING : undefined,
  };
}
