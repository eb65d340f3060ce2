// The local minima that a search has met at one strength of the barrier, and how often it met each.
import { descend, lowestOf } from './descent.ts';
import type { Candidate, Grid } from './grid.ts';
import type { Schedule } from './interior-point.ts';
import type { Path } from './path.ts';
import type { Guess } from './transcription.ts';

export interface Entry extends Candidate {
  /** The descents that have led here. */
  hits: number;
  outline: Float64Array;
}

/** Objectives that differ by less than this part count as equal. The barrier and the coarse grid blur them by more. */
export const SAME_OBJECTIVE = 3e-3;
/** The sizes of the amplitudes differ between two pulses about this many times less than their controls do. */
const AMPLITUDE_SCALE = 4;

/**
 * Writes what a path is recognised by. For one control, that is the control. Several controls often have symmetries,
 * such as the phase of an I/Q drive, so they are known by the size of each level's amplitude after each cell.
 */
function trace({ problem, intervals, controls }: Grid, path: Path, outline: Float64Array): void {
  const { levels } = problem.landscape;
  if (controls === 1 || !levels) {
    for (let v = 0; v < outline.length; v++) outline[v] = path.control(v);
    return;
  }
  const [n, count] = [problem.initial.length, outline.length / intervals.length];
  outline.fill(0);
  for (let k = 0; k < intervals.length; k++) {
    for (let i = 0, at = n * (k + 1); i < levels.length; i++, at++)
      outline[count * k + levels[i]] += path.states[at] * path.states[at];
  }
  for (let i = 0; i < outline.length; i++) outline[i] = AMPLITUDE_SCALE * Math.sqrt(outline[i]);
}

/** The mean distance between two outlines, or between one and the other's negative if `isEven` and that is less. */
function separation(a: Float64Array, b: Float64Array, isEven = false): number {
  let [same, opposite] = [0, 0];
  for (let i = 0; i < a.length; i++) {
    same += Math.abs(a[i] - b[i]);
    opposite += Math.abs(a[i] + b[i]);
  }
  return (isEven ? Math.min(same, opposite) : same) / a.length;
}

export class Catalogue {
  readonly entries: Entry[] = [];

  constructor(private readonly grid: Grid) {}

  get lowest(): Entry {
    return lowestOf(this.entries);
  }

  /**
   * Descends from a guess, and returns the entry that it leads to. It stops as soon as it is within `radius` of a known
   * minimum and no lower, because the remaining iterations would only find that one again.
   */
  descend(guess: Guess, schedule: Schedule, radius: number): Entry {
    const { grid, entries } = this;
    const { levels, isEven } = grid.problem.landscape;
    const perCell = grid.controls > 1 && levels ? 1 + Math.max(...levels) : grid.controls;
    const outline = new Float64Array(perCell * grid.intervals.length);
    let met: Entry | undefined;
    const isKnown = (path: Path): boolean => {
      trace(grid, path, outline);
      met = entries.find(
        (entry) =>
          path.objective >= (1 - SAME_OBJECTIVE) * entry.objective &&
          separation(entry.outline, outline, isEven) < radius,
      );
      return met !== undefined;
    };
    const found = descend(grid, guess, { ...schedule, isKnown });
    const entry = met ?? { ...found, hits: 0, outline };
    if (entry.hits++ === 0) entries.push(entry);
    return entry;
  }
}
