// Descents to local minima on one grid. One ends early where an earlier one has been, since it could find nothing new.
import { horizonOf, type Candidate, type Effort, type Grid } from './grid.ts';
import { scaled } from './guesses.ts';
import { minimise, type Schedule } from './interior-point.ts';
import type { Path } from './path.ts';
import { FAST_CUT, searchBarriers } from './schedule.ts';
import type { Guess, Random } from './transcription.ts';

/** Under the strong barrier, two descents have met if their states differ by less than this on average. */
const RADIUS = 0.05;
/** The weak barrier leaves the objective uncertain by this part. */
const SAME_OBJECTIVE = 1e-4;
/** A minimum that is higher than the lowest by this part stays higher on any finer grid. */
export const MARGIN = 0.1;

/** The barrier parameters `from` and `to` are for each unit of time here. */
export function descend(grid: Grid, guess: Guess, schedule: Schedule): Candidate {
  const control = new Float64Array(grid.controls * grid.intervals.length);
  const { path, iterations, converged } = minimise(
    horizonOf(grid, grid.intervals),
    (variable, states, at) => (variable < control.length ? guess(variable, states, at) : 0), // the ring-down has no control
    { ...schedule, from: schedule.from * grid.duration, to: schedule.to * grid.duration },
  );
  for (let variable = 0; variable < control.length; variable++) control[variable] = path.control(variable);
  return { grid, control, objective: path.objective, iterations, converged };
}

/**
 * The different ones among some minima, with the lowest first. Several controls often have symmetries, such as the phase
 * of an I/Q drive, so minima that agree in the objective are taken for mirror images. One control's must agree far better.
 */
export function distinct(minima: Candidate[]): Candidate[] {
  const part = minima[0].grid.controls > 1 ? SAME_OBJECTIVE : SAME_OBJECTIVE * SAME_OBJECTIVE;
  return minima
    .toSorted((a, b) => a.objective - b.objective)
    .filter(({ objective }, i, all) => i === 0 || objective > (1 + part) * all[i - 1].objective);
}

/** For paths of n coordinates. Each may be reversed throughout, because that is all that most symmetries of a problem do. */
function areWithin(radius: number, n: number, a: Float64Array, b: Float64Array): boolean {
  let left = radius * a.length;
  for (let i = 0; i < n && left > 0; i++) {
    let [same, reversed] = [0, 0];
    for (let at = i; at < a.length; at += n) {
      same += Math.abs(a[at] - b[at]);
      reversed += Math.abs(a[at] + b[at]);
    }
    left -= Math.min(same, reversed);
  }
  return left > 0;
}

export class Descents {
  /** The different ones, with the lowest first. */
  minima: Candidate[] = [];
  /** The objective that each fresh start has led to. */
  readonly outcomes: number[] = [];
  /** Where each descent has ended under each barrier parameter, and the objective that it went on to. */
  private readonly ends: { mu: number; states: Float64Array; leadsTo: number }[] = [];
  private readonly guesses: Generator<Guess, never>;
  /** The radians in a cell, or 1 if that is more. A cell that cannot follow the motion makes more minima, and closer ones. */
  private readonly coarseness: number;

  constructor(
    readonly grid: Grid,
    private readonly effort: Effort,
    private readonly random: Random,
  ) {
    const { problem, intervals, duration } = grid;
    this.guesses = problem.landscape.guesses({ cells: intervals.length, duration }, random);
    this.coarseness = Math.max(1, problem.frequency * duration);
  }

  /** The fresh starts that have led to the lowest minimum. On cells that are too long, each counts for less. */
  get hits(): number {
    const highest = (1 + SAME_OBJECTIVE) * this.minima[0].objective;
    return this.outcomes.filter((objective) => objective <= highest).length / this.coarseness;
  }

  /** Returns the objective that the guess leads to. */
  from(guess: Guess, barrier: 'strong' | 'weak'): number {
    const { grid, ends } = this;
    const barriers = searchBarriers(grid);
    const own = new Map<number, Float64Array>();
    let met: (typeof ends)[number] | undefined;
    const isKnown = ({ states }: Path, mu: number): boolean => {
      // What a barrier smooths away grows like its square root.
      const radius = (RADIUS / this.coarseness) * Math.sqrt(mu / (barriers.strong * grid.duration));
      met = ends.find(
        (end) => end.mu === mu && areWithin(radius, grid.problem.initial.length, end.states, states),
      );
      if (met) own.delete(mu);
      else if (own.has(mu)) own.get(mu)?.set(states);
      else own.set(mu, states.slice());
      return met !== undefined;
    };
    const found = descend(grid, guess, {
      ...this.effort,
      from: barriers[barrier],
      to: barriers.weak,
      tolerance: 0.1,
      cut: FAST_CUT,
      floor: grid.problem.scales.zero,
      ceiling: (1 + MARGIN) * (this.minima.at(0)?.objective ?? Infinity),
      isKnown,
    });
    if (!met) this.minima = distinct([...this.minima, found]);
    const leadsTo = met?.leadsTo ?? found.objective;
    own.forEach((states, mu) => ends.push({ mu, states, leadsTo }));
    return leadsTo;
  }

  afresh(): void {
    const { grid, guesses, outcomes, random } = this;
    outcomes.push(this.from(scaled(grid.problem, guesses.next().value, outcomes.length, random), 'strong'));
  }
}
