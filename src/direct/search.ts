// The problem has local minima. Look for them from many starts, on a grid that is just fine enough.
import type { Candidate, Effort, Grid } from './grid.ts';
import { minimise } from './interior-point.ts';
import type { Guess } from './path.ts';

/** The size of a guessed control: well inside the bounds. */
const AMPLITUDE = 0.8;
/** The barrier at the first and last iteration of a start, for each unit of time. */
const FIRST_BARRIER = 1e-2;
export const SEARCH_BARRIER = 1e-4;
/** Two controls that nowhere differ by this much belong to one minimum. */
const SAME_CONTROL = 0.1;
const MIN_STARTS = 8;
const MAX_STARTS = 64;

/** Park and Miller's generator, uniform in (−1, 1). Every solve draws the same numbers. */
function randomNumbers(): () => number {
  const modulus = 2147483647;
  let state = 20220628;
  return () => (2 * (state = (state * 48271) % modulus)) / modulus - 1;
}

const bang = (side: number): number => (side < 0 ? -AMPLITUDE : AMPLITUDE);

function* guesses(cells: number): Generator<Guess, never> {
  // ẋ₃ = ux₂, so these two climb and descend as fast as they can.
  yield (_k, _x1, x2) => bang(x2);
  yield (_k, _x1, x2) => -bang(x2);
  yield () => AMPLITUDE;
  yield () => -AMPLITUDE;
  const random = randomNumbers();
  while (true) {
    // Noise.
    yield () => AMPLITUDE * random();
    // Bangs of random length.
    let side = random();
    const flips = Math.abs(random()) / 2;
    yield () => bang(Math.abs(random()) < flips ? (side = -side) : side);
    // A resonant drive of random phase, which turns to climbing at a random time.
    const [a, b, turn] = [random(), random(), Math.abs(random()) * cells];
    yield (k, x1, x2) => bang(k < turn ? a * x1 + b * x2 : x2);
  }
}

const isSame = (a: Candidate, b: Candidate): boolean =>
  a.control.every((u, k) => Math.abs(u - b.control[k]) < SAME_CONTROL);

/** The different minima that were found, the lowest first. */
export function search(grid: Grid, effort: Effort): Candidate[] {
  const chain = { ...grid.problem, links: grid.links };
  const minima: Candidate[] = [];
  let starts = 0;
  for (const guess of guesses(grid.links.length)) {
    const from = (starts < 4 || starts % 2 ? FIRST_BARRIER : 1e-2) * grid.duration;
    const schedule = { from, to: SEARCH_BARRIER * grid.duration, tolerance: 0.01, ...effort };
    const { path, iterations, converged } = minimise(chain, guess, schedule);
    const control = path.lower.map((_, k) => path.control(k));
    const found = { grid, control, objective: path.objective, iterations, converged };
    if (!minima.some((known) => isSame(known, found))) minima.push(found);
    starts++;
    if (starts >= Math.min(MAX_STARTS, MIN_STARTS * minima.length)) break;
  }
  return minima.sort((a, b) => a.objective - b.objective);
}
