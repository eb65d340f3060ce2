// Optimises the arcs' lengths directly: Newton steps along the constraint X(t_f) = |3⟩, damped as by Levenberg and
// Marquardt. With few switchings the best control need not linearise the sign of Φ, so shooting alone can miss it.
import { cholesky } from '../../base/numerics/cholesky.ts';
import { inner } from '../../base/numerics/matrix.ts';
import { extent } from '../../base/sequence.ts';
import { propagate, type Bangs, type Propagated, type Transfer } from './bangs.ts';
import { differentiate, linearise, type Linearisation, type Pair } from './derivatives.ts';

/** The work grows like the cube of the number of arcs. A control with more switchings than this is not polished. */
export const MOST_POLISHED = 100;

const ITERATIONS = 60;
const RESTORATIONS = 10;
/** Restoring stops at a miss that is the rounding of one arc, and accepts that of a hundred. */
const NO_MISS = 4 * Number.EPSILON;
const LARGEST_MISS = 1e-13;
/** The weight of the squared constraints, which makes the Hessian positive across them and does not change a step. */
const PENALTY = 1000;
const FIRST_DAMPING = 1e-3;
const DAMPING_FACTOR = 5;
/** A step that promises less than this part of the cost is rounding. */
const CONVERGED = 4 * Number.EPSILON;
/** An arc below this part of the longest is vanishing: what is left is a control with fewer switchings. */
const VANISHING = 1e-6;

/** The weights with which two directions change the two constraints by given amounts. */
function weights(jacobian: Pair<number[]>, directions: Pair<number[]>, [p, q]: Pair<number>): Pair<number> {
  const [[a, b], [c, d]] = jacobian.map((row) => directions.map((direction) => inner(row, direction)));
  const determinant = a * d - b * c;
  return [(d * p - b * q) / determinant, (a * q - c * p) / determinant];
}

const moved = (from: readonly number[], [a, b]: Pair<number[]>, [p, q]: Pair<number>): number[] =>
  from.map((value, i) => value - p * a[i] - q * b[i]);

/** The λ that comes closest to making the Lagrangian stationary. */
export function multipliers(linear: Linearisation, transfer: Transfer): Pair<number> {
  const { jacobian } = linear;
  const { gradient } = differentiate(linear, [0, 0], transfer);
  return weights(jacobian, jacobian, [-inner(jacobian[0], gradient), -inner(jacobian[1], gradient)]);
}

/** Brings a control back to the target by Newton's method: along two given directions, or by least relative change. */
function restore(bangs: Bangs, transfer: Transfer, directions?: Pair<number[]>): Propagated | undefined {
  let previous = Infinity;
  for (let step = 0; step < RESTORATIONS; step++) {
    const { miss, jacobian } = linearise(bangs, transfer);
    const size = Math.abs(miss[0]) + Math.abs(miss[1]);
    if (size <= NO_MISS || (size >= previous && (directions || size <= LARGEST_MISS))) break;
    const { durations } = bangs;
    const relative = (row: number[]): number[] => row.map((slope, i) => slope * durations[i] * durations[i]);
    const along = directions ?? [relative(jacobian[0]), relative(jacobian[1])];
    bangs = { ...bangs, durations: moved(durations, along, weights(jacobian, along, miss)) };
    previous = size;
  }
  if (!bangs.durations.every((duration) => duration > 0)) return undefined;
  const played = propagate(bangs, transfer);
  return played.distance <= LARGEST_MISS ? played : undefined;
}

/** The local minimum that a guess leads to, if it can be made to reach the target at all. */
export function polish(guess: Bangs, transfer: Transfer): Propagated | undefined {
  if (guess.durations.length - 1 > MOST_POLISHED) return undefined;
  let best = restore(guess, transfer);
  let damping = FIRST_DAMPING * (best?.cost ?? 0);
  for (let iteration = 0; best && best.durations.length > 2 && iteration < ITERATIONS; iteration++) {
    const { firstControl, durations, cost } = best;
    const [shortest, longest] = extent(durations);
    if (shortest < VANISHING * longest) break;
    const linear = linearise(best, transfer);
    const { jacobian } = linear;
    const [a, b] = jacobian;
    const { gradient, hessian } = differentiate(linear, multipliers(linear, transfer), transfer);
    const stiffened = hessian().map((row, i) =>
      row.map((h, j) => h + PENALTY * cost * (a[i] * a[j] + b[i] * b[j])),
    );

    for (; ; damping *= DAMPING_FACTOR) {
      if (!(damping > 0 && damping < Infinity)) return best;
      const solve = cholesky(stiffened.map((row, i) => row.with(i, row[i] + damping)));
      if (!solve) continue;
      const free = solve(gradient);
      const directions = [solve(a), solve(b)] as const;
      const step = moved(free, directions, weights(jacobian, directions, [inner(a, free), inner(b, free)]));
      if (!(inner(step, gradient) > CONVERGED * cost)) return best;
      const trial = { firstControl, durations: durations.map((duration, i) => duration - step[i]) };
      const restored =
        trial.durations.every((duration) => duration > 0) && restore(trial, transfer, directions);
      if (restored && restored.cost < cost) {
        best = restored;
        break;
      }
    }
    damping /= DAMPING_FACTOR;
  }
  return best;
}
