// The problem has local minima. Look for them from many starts, on a grid that is just fine enough.
import { minBy } from '../../base/numerics/sequence.ts';
import { horizonOf, type Candidate, type Effort, type Grid } from './grid.ts';
import { AMPLITUDE, randomNumbers } from './guesses.ts';
import { minimise } from './interior-point.ts';
import type { Path } from './path.ts';
import type { Guess, Random } from './transcription.ts';

/** Strengths of the barrier, on the scales of Φ. The search ends at the weak one. */
const STRONG_BARRIER = 1e-2;
export const WEAK_BARRIER = 1e-4;
const TOLERANCE = 0.1;
/** Two controls that nowhere differ by this much belong to one minimum. */
const SAME_CONTROL = 0.2;
/** Each shorter pulse that is tried has this part of the next one's length. */
const SHORTENING = 0.75;
/** No pulse is tried that lasts less than this: a full transfer between two levels takes π/2. */
const SHORTEST = Math.PI / 2;

interface Found extends Candidate {
  end: Float64Array;
}

/** A known control with its sign reversed over a random stretch, which is more often short than long. */
function mutation({ control }: Candidate, random: Random): Guess {
  const centre = Math.abs(random()) * control.length;
  const reach = 0.5 + Math.abs(random() * random()) * control.length;
  return (k) => (Math.abs(k + 0.5 - centre) < reach ? -AMPLITUDE : AMPLITUDE) * control[k];
}

/** Up to the control's sign, where that makes no difference. */
const isAmong = (minima: readonly Found[], controlAt: (k: number) => number): boolean =>
  minima.some(({ control, grid }) => {
    const agrees = (sign: number) =>
      control.every((u, k) => Math.abs(sign * u - controlAt(k)) < SAME_CONTROL);
    return agrees(1) || (grid.problem.landscape.isEven === true && agrees(-1));
  });

/** The barrier goes `from` one strength `to` another. It stops early on coming to one of the `known` minima. */
function descend(
  grid: Grid,
  guess: Guess,
  [from, to]: number[],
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
  const cells = grid.controls * grid.intervals.length;
  const inCells: Guess = (k, states, at) => (k < cells ? guess(k, states, at) : 0);
  const { path, iterations, converged } = minimise(horizonOf(grid, grid.intervals), inCells, schedule);
  const control = path.lower.subarray(0, cells).map((_, k) => path.control(k));
  const end = path.states.slice(-grid.problem.initial.length);
  return { grid, control, objective: path.objective, iterations, converged, end };
}

/** Adds a minimum to the list, and says so, unless the list has it. */
function addIfNew(minima: Found[], found: Found): boolean {
  const isKnown = isAmong(minima, (k) => found.control[k]);
  if (!isKnown) minima.push(found);
  return !isKnown;
}

const barriersOf = ({ problem: { scales } }: Grid) => ({
  strong: STRONG_BARRIER * scales.atGuess,
  weak: WEAK_BARRIER * scales.atMinimum,
});

const guessesOn = ({ problem, intervals, duration }: Grid, random: Random) =>
  problem.landscape.guesses({ cells: intervals.length, duration }, random);

const bestOf = (minima: Found[]): Found => minBy(minima, ({ objective }) => objective);

/** The strong barrier smooths the problem. Most starts fall into one basin, and only one of them need go on. */
function firstMinima(grid: Grid, starts: Generator<Guess, never>, effort: Effort): Found[] {
  const { strong, weak } = barriersOf(grid);
  const basins: Found[] = [];
  const minima: Found[] = [];
  for (let start = 0; start < grid.problem.landscape.firstStarts; start++) {
    const basin = descend(grid, starts.next().value, [strong, strong], effort, basins);
    if (addIfNew(basins, basin))
      addIfNew(
        minima,
        descend(grid, (k) => basin.control[k], [strong, weak], effort),
      );
  }
  return minima;
}

/** The minimum beside the best shorter pulse, padded with zeros. A long pulse has traps that a short one has no room for. */
function fromShorter(grid: Grid, random: Random, effort: Effort): Found[] {
  const intervals = grid.intervals.slice(0, Math.floor(SHORTENING * grid.intervals.length));
  if (!grid.problem.landscape.rests || intervals.length * grid.duration < SHORTEST) return [];
  const shorter = { ...grid, intervals };
  const { control } = bestOf([
    ...firstMinima(shorter, guessesOn(shorter, random), effort),
    ...fromShorter(shorter, random, effort),
  ]);
  const { weak } = barriersOf(grid);
  return [descend(grid, (k) => control.at(k) ?? 0, [weak, weak], effort)];
}

/** A cell's work grows about as the square of the state's length. Up to this `length` it counts as 1. */
const workOf = ({ intervals, problem: { initial } }: Grid, length: number): number =>
  intervals.length * Math.max(1, (initial.length * initial.length) / (length * length));

/** Many where they are cheap, 48 on most grids, and none on the very largest or for the longest states. */
const furtherStarts = (grid: Grid): number =>
  Math.floor(Math.min(256, Math.max(48, 5000 / workOf(grid, 3)), 50_000 / workOf(grid, 12)));

/** The different minima that were found. */
export function search(grid: Grid, effort: Effort): Candidate[] {
  const { frequency, landscape } = grid.problem;
  const random = randomNumbers();
  const starts = guessesOn(grid, random);
  const minima = firstMinima(grid, starts, effort);
  // Minima multiply where a cell is over a radian long.
  if (minima.length === 1 && frequency * grid.duration <= 1 && landscape.isBenign?.(minima[0].end) !== false)
    return minima;
  for (const found of fromShorter(grid, random, effort)) addIfNew(minima, found);

  // The strong barrier also hides shallow minima, so most further starts do without it. The last half vary the best so far.
  const { strong, weak } = barriersOf(grid);
  const further = furtherStarts(grid);
  for (let start = 0; start < further; start++) {
    const guess = start < further / 2 ? starts.next().value : mutation(bestOf(minima), random);
    // A descent that passes near a known minimum may still end in a new one. From the south pole the best is often such a neighbour.
    const known = landscape.isBenign ? [] : minima;
    addIfNew(minima, descend(grid, guess, [start % 4 === 0 ? strong : weak, weak], effort, known));
  }
  return minima;
}
