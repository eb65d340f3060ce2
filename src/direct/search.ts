// The problem has local minima. Look for them from many starts, on a grid that is just fine enough.
import { minBy } from '../numerics/sequence.ts';
import { distance, type Vector } from '../numerics/vector.ts';
import { chainOf, type Candidate, type Effort, type Grid } from './grid.ts';
import { minimise } from './interior-point.ts';
import { vectorAt, type Guess, type Path } from './path.ts';

/** The size of a guessed control: well inside the bounds. */
const AMPLITUDE = 0.8;
/** Strengths of the barrier, for each unit of time. The search ends at the weak one. */
const STRONG_BARRIER = 1e-2;
const WEAK_BARRIER = 1e-4;
const TOLERANCE = 0.1;
/** Two controls that nowhere differ by this much belong to one minimum. */
const SAME_CONTROL = 0.2;
const FIRST_STARTS = 8;
/** An end this close to the target counts as an arrival. */
const ARRIVAL = 0.1;

interface Found extends Candidate {
  end: Vector;
}

/** Park and Miller's generator, uniform in (−1, 1). Every solve draws the same numbers. */
function randomNumbers(): () => number {
  const modulus = 2147483647;
  let state = 20220628;
  return () => (2 * (state = (state * 48271) % modulus)) / modulus - 1;
}

const bang = (side: number): number => (side < 0 ? -AMPLITUDE : AMPLITUDE);

function* guesses(cells: number, random: () => number): Generator<Guess, never> {
  // ẋ₃ = ux₂, so these two climb and descend as fast as they can.
  yield (_k, _x1, x2) => bang(x2);
  yield (_k, _x1, x2) => -bang(x2);
  yield () => AMPLITUDE;
  yield () => -AMPLITUDE;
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

/** A known control with its sign reversed over a random stretch, which is more often short than long. */
function mutation({ control }: Candidate, random: () => number): Guess {
  const centre = Math.abs(random()) * control.length;
  const reach = 0.5 + Math.abs(random() * random()) * control.length;
  return (k) => (Math.abs(k + 0.5 - centre) < reach ? -AMPLITUDE : AMPLITUDE) * control[k];
}

const isAmong = (minima: readonly Found[], controlAt: (k: number) => number): boolean =>
  minima.some(({ control }) => control.every((u, k) => Math.abs(u - controlAt(k)) < SAME_CONTROL));

/** It stops early on coming to one of the `known` minima. */
function descend(
  grid: Grid,
  guess: Guess,
  from: number,
  to: number,
  effort: Effort,
  known: readonly Found[] = [],
): Found {
  const schedule = {
    ...effort,
    from: from * grid.duration,
    to: to * grid.duration,
    tolerance: TOLERANCE,
    isKnown: (path: Path) => isAmong(known, (k) => path.control(k)),
  };
  const { path, iterations, converged } = minimise(chainOf(grid, grid.links), guess, schedule);
  const control = path.lower.map((_, k) => path.control(k));
  const end = vectorAt(path.states, control.length);
  return { grid, control, objective: path.objective, iterations, converged, end };
}

/** Adds a minimum to the list, and says so, unless the list has it. */
function addIfNew(minima: Found[], found: Found): boolean {
  const isKnown = isAmong(minima, (k) => found.control[k]);
  if (!isKnown) minima.push(found);
  return !isKnown;
}

/** Minima multiply if the start is southern, a cell is over a radian long, or the target is out of reach. */
function isBenign({ problem, duration }: Grid, minima: Found[]): boolean {
  return (
    minima.length === 1 &&
    problem.initial[2] >= 0 &&
    problem.frequency * duration <= 1 &&
    distance(minima[0].end, problem.target) < ARRIVAL
  );
}

/** Many where they are cheap, 48 on most grids, and none on the very largest. */
const furtherStarts = (cells: number): number =>
  Math.floor(Math.min(256, Math.max(48, 5000 / cells), 50_000 / cells));

/** The different minima that were found. */
export function search(grid: Grid, effort: Effort): Candidate[] {
  const random = randomNumbers();
  const starts = guesses(grid.links.length, random);
  const basins: Found[] = [];
  const minima: Found[] = [];

  // The strong barrier smooths the problem. Most starts fall into one basin, and only one of them need go on.
  for (let start = 0; start < FIRST_STARTS; start++) {
    const basin = descend(grid, starts.next().value, STRONG_BARRIER, STRONG_BARRIER, effort, basins);
    if (!addIfNew(basins, basin)) continue;
    addIfNew(
      minima,
      descend(grid, (k) => basin.control[k], STRONG_BARRIER, WEAK_BARRIER, effort),
    );
  }
  if (isBenign(grid, minima)) return minima;

  // It also hides shallow minima, so most further starts do without it. The last half vary the best so far.
  const further = furtherStarts(grid.links.length);
  for (let start = 0; start < further; start++) {
    const best = minBy(minima, ({ objective }) => objective);
    const guess = start < further / 2 ? starts.next().value : mutation(best, random);
    const from = start % 4 === 0 ? STRONG_BARRIER : WEAK_BARRIER;
    addIfNew(minima, descend(grid, guess, from, WEAK_BARRIER, effort));
  }
  return minima;
}
