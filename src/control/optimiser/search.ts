// A multistart search whose length follows the evidence. Each fresh start first descends under a strong barrier, which
// smooths the objective into a few wide *basins*. Only a new and promising basin is followed down to its minimum.
// The search ends once the lowest minimum has been found several times, and the starts far outnumber the different minima.
import { Catalogue, SAME_OBJECTIVE, type Entry } from './catalogue.ts';
import { furtherStarts, guessesOn, isTooCoarse, mutation } from './descent.ts';
import type { Candidate, Effort, Grid } from './grid.ts';
import { randomNumbers } from './guesses.ts';
import { FAST_CUT, searchBarriers } from './schedule.ts';
import type { Guess, Random } from './transcription.ts';

/** If this many starts all lead to one minimum, it is taken to be the only one. */
const FIRST_STARTS = 5;
/** Otherwise the lowest must be found HITS times, in at least LEAST_STARTS starts and some more for each other minimum. */
const HITS = 3;
const LEAST_STARTS = 8;
const STARTS_PER_MINIMUM = 2;
/** The lowest minimum is then varied, until this many variations in a row have gained nothing. */
const IDLE_MUTATIONS = 6;

/** A descent has come to a known point at this mean distance in the control. Basins are wide, and their minima narrow. */
const RADIUS = { basin: 0.1, fromBasin: 0.02, fromNeighbour: 0.05 };
/** For the squared Newton decrement, in units of the barrier. */
const TOLERANCE = { basin: 1, minimum: 0.1 };
/** A basin may hold the lowest minimum if it is above the lowest basin by less than this part, plus this many barriers. */
const PROMISING = { part: 0.1, barriers: 3 };

/** Each shorter pulse has this part of the next one's length, and gets this many starts. */
const SHORTENING = 0.75;
const SHORTER_STARTS = 2;
/** None is tried below π/2, the time of a transfer between two levels, nor after one that is this many times worse. */
const SHORTEST = Math.PI / 2;
const TOO_SHORT = 1.5;

/** The weak barrier holds an objective that could be zero at up to this many times the problem's `zero`. */
const NEARLY_ZERO = 1e5;

export const isNearlyZero = ({ objective, grid }: Candidate): boolean =>
  objective < NEARLY_ZERO * (grid.problem.scales.zero ?? 0);

class Search {
  readonly minima: Catalogue;
  starts = 0;
  private readonly basins: Catalogue;
  private readonly minimumOf = new Map<Entry, Entry>();
  private readonly guesses: Generator<Guess, never>;

  constructor(
    private readonly grid: Grid,
    private readonly effort: Effort,
    private readonly random: Random,
  ) {
    [this.basins, this.minima] = [new Catalogue(grid), new Catalogue(grid)];
    this.guesses = guessesOn(grid, random);
  }

  private toMinimum(guess: Guess, from: number, radius: number): Entry {
    const schedule = { from, to: searchBarriers(this.grid).weak, tolerance: TOLERANCE.minimum };
    return this.minima.descend(
      guess,
      { ...this.effort, ...schedule, keepsShift: true, cut: FAST_CUT },
      radius,
    );
  }

  startAfresh(): void {
    const { grid, effort, basins } = this;
    const { strong } = searchBarriers(grid);
    const schedule = { ...effort, from: strong, to: strong, tolerance: TOLERANCE.basin, keepsShift: true };
    const basin = basins.descend(this.guesses.next().value, schedule, RADIUS.basin);
    this.starts++;
    const highest =
      (1 + PROMISING.part) * basins.lowest.objective + PROMISING.barriers * strong * grid.problem.finalTime;
    if (basin.hits > 1 || basin.objective > highest) return;
    const minimum = this.toMinimum((k) => basin.control[k], strong, RADIUS.fromBasin);
    this.minimumOf.set(basin, minimum);
  }

  /** Descends under the weak barrier alone, which hides no shallow minimum, and says whether that gained anything. */
  startNear(guess: Guess): boolean {
    const before = this.minima.lowest.objective;
    const { objective } = this.toMinimum(guess, searchBarriers(this.grid).weak, RADIUS.fromNeighbour);
    this.starts++;
    return objective < (1 - SAME_OBJECTIVE) * before;
  }

  /** Starts from the best shorter pulse, padded with zeros. A long pulse has traps that a short one has no room for. */
  startFromShorter(): void {
    const { grid } = this;
    const intervals = grid.intervals.slice(0, Math.floor(SHORTENING * grid.intervals.length));
    if (!grid.problem.landscape.rests || intervals.length * grid.duration < SHORTEST) return;
    const shorter = new Search({ ...grid, intervals }, this.effort, this.random);
    while (shorter.starts < SHORTER_STARTS) shorter.startAfresh();
    if (shorter.minima.lowest.objective < TOO_SHORT * this.minima.lowest.objective)
      shorter.startFromShorter();
    const { control } = shorter.minima.lowest;
    this.startNear((k) => control.at(k) ?? 0);
  }

  /** How many different objectives the fresh starts have led to, and how many of them led to the lowest. */
  evidence(): { different: number; hits: number } {
    const ends = this.basins.entries
      .map((basin) => ({ objective: (this.minimumOf.get(basin) ?? basin).objective, hits: basin.hits }))
      .sort((a, b) => a.objective - b.objective);
    const isAbove = (i: number, j: number) => ends[i].objective > (1 + SAME_OBJECTIVE) * ends[j].objective;
    return {
      different: ends.filter((_, i) => i === 0 || isAbove(i, i - 1)).length,
      hits: ends.reduce((sum, { hits }, i) => sum + (isAbove(i, 0) ? 0 : hits), 0),
    };
  }
}

/** The different minima that were found. */
export function search(grid: Grid, effort: Effort): Candidate[] {
  const random = randomNumbers();
  const state = new Search(grid, effort, random);
  const { minima } = state;
  const most = FIRST_STARTS + furtherStarts(grid);
  while (state.starts < most) {
    state.startAfresh();
    if (isNearlyZero(minima.lowest)) return [minima.lowest];
    if (state.starts < FIRST_STARTS) continue;
    const { different, hits } = state.evidence();
    if (different === 1 && minima.entries.length === 1 && !isTooCoarse(grid)) return minima.entries;
    if (hits >= HITS && state.starts >= LEAST_STARTS + STARTS_PER_MINIMUM * (different - 1)) break;
  }
  if (furtherStarts(grid) === 0) return minima.entries;
  state.startFromShorter();
  for (let idle = 0; idle < IDLE_MUTATIONS && state.starts < most + IDLE_MUTATIONS;)
    idle = state.startNear(mutation(minima.lowest, random)) ? 0 : idle + 1;
  return minima.entries;
}
