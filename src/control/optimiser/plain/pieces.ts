// Cuts an interval into pieces with constant fields, each short enough for one Taylor series.
//
// Behind a filter a field is u + (f − u)e^(−t/τ). A stretch of it becomes two constant halves with the same mean and
// the same first moment: the commutator-free Magnus scheme of fourth order. The optimiser then solves a slightly
// different problem. That moves its minimum by the scheme's error, and so the true objective by the square of it.

export interface Piece {
  duration: number;
  /** The fields are u + carried·(f − u), where f is their value at the interval's start. */
  carried: number;
  /** The last power of the series. */
  order: number;
  /** As `projectionsOf` gives them. */
  projections: Float64Array;
}

/** The error that an interval may leave for each radian: just enough to tell one minimum from another, or too little to print. */
export const ROUGH = 2e-4;
const FINE = 1e-12;

/** On a piece of one radian, the polynomials from this order on hold 2e-13 of the cost. */
export const MODES = 6;

/** By power k, then by mode: the projection of tᵏ on Legendre's polynomials, which are orthonormal on [0, 1]. */
function projectionsOf(order: number): Float64Array {
  const projections = new Float64Array(MODES * (order + 1));
  for (let k = 0; k <= order; k++) {
    for (let mode = 0, overlap = 1 / (k + 1); mode < MODES; mode++) {
      projections[MODES * k + mode] = Math.sqrt(2 * mode + 1) * overlap;
      overlap *= (k - mode) / (k + mode + 2);
    }
  }
  return projections;
}

function pieceOf(duration: number, carried: number, angle: number, tolerance: number): Piece {
  let order = 2;
  for (let dropped = (angle * angle) / 6; dropped > tolerance; order++) dropped *= angle / (order + 2);
  return { duration, carried, order, projections: projectionsOf(order) };
}

/** `rate` is the most radians in unit time, of which the controls give at most 1. `tau` is 0 without a filter. */
export function piecesOf(duration: number, rate: number, tau: number, isRough: boolean): Piece[] {
  const tolerance = isRough ? ROUGH : FINE;
  const constant = (length: number, carried: number): Piece[] => {
    // Over more than a radian, the modes would leave out more of the cost than a fine piece may.
    const count = Math.max(1, Math.ceil((rate * length) / (isRough ? 2 : 1)));
    return new Array<Piece>(count).fill(pieceOf(length / count, carried, (rate * length) / count, tolerance));
  };
  if (tau === 0) return constant(duration, 0);

  const allowed = (isRough ? ROUGH : Math.sqrt(FINE) / 10) * Math.min(duration, 1);
  const pieces: Piece[] = [];
  for (let time = 0; time < duration;) {
    const gap = Math.exp(-time / tau);
    // The leading commutators that are left out, for a jump from one bound to the other.
    const errors = (length: number) => {
      const [byAll, byGap, x] = [rate * length, 2 * gap * length, length / tau];
      return {
        ofMean: (byGap * byAll * x) / (12 + 2 * x * x),
        ofHalves: (byGap * byAll * x * (byAll * (byAll + x) + byGap * x)) / (720 + 12 * x * x * x),
      };
    };
    const rest = duration - time;
    let length = rest;
    for (let parts = 2; Math.min(...Object.values(errors(length))) > allowed; parts = Math.ceil(1.2 * parts))
      length = rest / parts;
    const x = length / tau;
    const mean = (-gap * Math.expm1(-x)) / x;
    const moment = (mean - gap * Math.exp(-x)) / x - mean / 2;
    const stretch =
      errors(length).ofMean <= allowed
        ? [constant(length, mean)]
        : [constant(length / 2, mean - 4 * moment), constant(length / 2, mean + 4 * moment)];
    for (const piece of stretch.flat()) pieces.push(piece);
    time = length === rest ? duration : time + length;
  }
  return pieces;
}
