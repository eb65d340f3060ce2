// The choices that the optimiser leaves to its caller. paper/direct/search.ts makes them for the paper's problem, and
// lab/design/strategy.ts for any other system.
import type { Candidate, Effort, Grid } from './grid.ts';
import type { Transcription } from './transcription.ts';

export interface Strategy {
  /** Whether the search takes rough intervals even where its cells are the problem's own steps. */
  isAlwaysRough: boolean;
  /** The different local minima that it finds on the coarse grid. */
  search: (grid: Grid, effort: Effort) => Candidate[];
  /** The candidates that are worth a finer grid. They are given, and returned, with the lowest first. */
  select: (candidates: Candidate[]) => Candidate[];
  /** Takes the last candidates to the problem's own steps, and returns the lowest minimum there. */
  finish: (candidates: Candidate[], grid: Grid, effort: Effort) => Candidate;
}

export type Solvable = Transcription & { strategy: Strategy };
