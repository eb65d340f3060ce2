// The direct method: the best control that is constant on each of N equal steps.
import { ignoredNotes } from '../model/ignored.ts';
import { checkState, normalisingNotes, type Problem } from '../model/problem.ts';
import { replay, TARGET } from '../model/three-level.ts';
import { boundOf, inUnits, reducedFrequency, reducedTime, type Units } from '../model/units.ts';
import {
  anObject,
  checkCallback,
  integerIn,
  numberIn,
  oneOf,
  numberWhere,
  type Check,
} from '../../base/input/checks.ts';
import { distance, type Vector } from '../../base/numerics/vector.ts';
import { MAX_ITERATIONS, optimise, type Progress } from '../../control/optimiser/optimise.ts';
import { SCHEMES, transcribe, type Scheme, type ThreeLevelProblem } from './schemes.ts';

export type { Progress as DirectProgress, Scheme };

/** Minimise ∫x₁² dt + weight·|X(finalTime) − (0,0,1)|². */
export interface DirectProblem extends Problem, Units {
  finalTime: number;
  steps: number;
  /** How a step is integrated: `exact` by default, or `midpoint`, which is BOCOP's default. */
  scheme?: Scheme;
  /** 1 by default. It is in units of 1/bound, so that a change of units changes nothing else. */
  weight?: number;
  /** The most Newton iterations for one start on one grid. */
  maxIterations?: number;
  /** Called after every Newton iteration. */
  onProgress?: (progress: Progress) => void;
}

export interface DirectSolution {
  /** What was minimised, as the scheme computes it. */
  objective: number;
  /** ∫x₁² dt under the exact dynamics. */
  cost: number;
  /** From the target at the final time, under the exact dynamics. */
  distance: number;
  /** Newton iterations on the finest grid. */
  iterations: number;
  /** Whether the control is a local minimum. If not, it is the last iterate. */
  converged: boolean;
  /** One value for each step. */
  control: number[];
  /** What the user should know about this answer, as sentences. */
  notes: string[];
}

export const DEFAULTS = { steps: 400, scheme: 'exact', weight: 1 } as const;

/** An end this close to the target, with a fidelity of about 0.99, counts as an arrival. */
const ARRIVAL = 0.1;
const MAX_DELTA = 1e4;

export const checkSteps = integerIn(1, 1_000_000);
export const checkScheme: Check<Scheme> = oneOf(SCHEMES);
export const checkWeight = numberIn(0, 1e6);
export const checkFinalTime = numberIn(1e-6, 1000);
const checkIterations = integerIn(1, 1_000_000);

/** Wider than the range in which the exact optimum is computed. */
const checkAnyDelta = numberWhere((x) => x > 0 && x <= MAX_DELTA, `a positive number up to ${MAX_DELTA}`);

/** The optimal time rounded up to the next 0.01/bound, and at least that. */
export function autoFinalTime(optimalTime: number, bound = 1): number {
  const time = optimalTime * bound;
  const nearest = Math.round(100 * time); // not ceil: 100 · 0.07 is a little above 7
  return Math.max(1, nearest / 100 < time ? nearest + 1 : nearest) / 100 / bound;
}

function notesOn({ delta, finalTime, steps }: ThreeLevelProblem, distance: number): string[] {
  const notes = [];
  const radians = Math.ceil(Math.sqrt(1 + delta * delta) * finalTime);
  if (radians > steps) {
    notes.push(`The steps are too long to follow the optimal control: that takes N well above ${radians}.`);
  }
  if (distance > ARRIVAL) {
    notes.push(
      `The control ends ${distance.toFixed(2)} from the target, so its cost is not that of a transfer and may lie ` +
        'below the optimum. More steps, a larger weight or another final time may bring it there.',
    );
  }
  return notes;
}

/** The cost and final distance of a control on equal steps, under the exact dynamics. */
export function trueOutcome(
  { delta, initial, finalTime }: { delta: number; initial: Vector; finalTime: number },
  control: readonly number[],
): { cost: number; distance: number } {
  // A run of equal values is one rotation, which is quicker and rounds less.
  const edges = [0];
  for (let k = 1; k <= control.length; k++) if (control[k] !== control[k - 1]) edges.push(k);
  const values = edges.slice(0, -1).map((k) => control[k]);
  const h = finalTime / control.length;
  const { state, cost } = replay(initial, delta, values, (run) => (edges[run + 1] - edges[run]) * h);
  return { cost, distance: distance(state, TARGET) };
}

/** Finds a local minimum: the lowest of a search over starts. Throws an InputError on a bad argument. */
export function solveDirect(options: DirectProblem): DirectSolution {
  anObject(options, 'the problem');
  const { scheme = DEFAULTS.scheme, weight = DEFAULTS.weight, maxIterations = MAX_ITERATIONS } = options;
  const bound = boundOf(options);
  const problem = {
    delta: reducedFrequency(checkAnyDelta, bound)(options.delta, 'delta'),
    initial: checkState(options.initial, 'initial'),
    finalTime: reducedTime(checkFinalTime, bound)(options.finalTime, 'finalTime'),
    steps: checkSteps(options.steps, 'steps'),
    scheme: checkScheme(scheme, 'scheme'),
    weight: checkWeight(weight, 'weight'),
  };
  const { onProgress } = options;
  checkCallback(onProgress, 'onProgress');

  const best = optimise(
    transcribe(problem),
    checkIterations(maxIterations, 'maxIterations'),
    onProgress && ((progress) => onProgress(inUnits(progress, bound))),
  );
  const control = new Array<number>(problem.steps);
  for (let k = 0; k < control.length; k++) control[k] = best.control[k];
  const outcome = trueOutcome(problem, control);
  const solution = {
    objective: Math.max(best.objective, 0), // at the target, rounding can leave it a hair below
    ...outcome,
    iterations: best.iterations,
    converged: best.converged,
    control,
    notes: [
      ...normalisingNotes(options.initial),
      ...notesOn(problem, outcome.distance),
      ...ignoredNotes(options, 'finalTime'),
    ],
  };
  return inUnits(solution, bound);
}
