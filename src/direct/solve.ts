// The direct method: the best control that is constant on each of N equal steps.
import { checkState, type Problem } from '../model/problem.ts';
import { replay, TARGET } from '../model/three-level.ts';
import { anObject, integerIn, numberIn, oneOf, refuse, type Check } from '../numerics/input.ts';
import { distance, type Vector } from '../numerics/vector.ts';
import { optimise, type Progress } from './optimise.ts';
import { SCHEMES, transcribe, type Scheme } from './schemes.ts';

export type { Progress as DirectProgress, Scheme };

/** Minimise ∫x₁² dt + weight·|X(finalTime) − (0,0,1)|². */
export interface DirectProblem extends Problem {
  finalTime: number;
  steps: number;
  /** How a step is integrated: `exact` by default, or `midpoint`, which is BOCOP's default. */
  scheme?: Scheme;
  /** 1 by default. */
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
}

export const DEFAULTS = { steps: 400, scheme: 'exact', weight: 1 } as const;

const DEFAULT_ITERATIONS = 1000;
const MAX_DELTA = 1e4;

export const checkSteps: Check<number> = integerIn(1, 1_000_000);
export const checkScheme: Check<Scheme> = oneOf(SCHEMES);
export const checkWeight: Check<number> = numberIn(0, 1e6);
export const checkFinalTime: Check<number> = numberIn(1e-6, 1000);
const checkIterations = integerIn(1, 1_000_000);

/** Wider than the range in which the exact optimum is computed. */
const checkAnyDelta: Check<number> = (value, name) =>
  typeof value === 'number' && value > 0 && value <= MAX_DELTA
    ? value
    : refuse(name, `a positive number up to ${MAX_DELTA}`, value);

/** The optimal time rounded up to the next 0.01, and at least 0.01. */
export function autoFinalTime(optimalTime: number): number {
  const nearest = Math.round(100 * optimalTime); // not ceil: 100 · 0.07 is a little above 7
  return Math.max(1, nearest / 100 < optimalTime ? nearest + 1 : nearest) / 100;
}

/** A sentence for the user if a step turns the state by more than a radian, and so cannot follow the optimum. */
export function coarsenessNotes({ delta, finalTime, steps }: DirectProblem): string[] {
  const radians = Math.ceil(delta * finalTime);
  if (radians <= steps) return [];
  return [`The steps are too long to follow the optimal control: that takes N well above ${radians}.`];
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
  const { scheme = DEFAULTS.scheme, weight = DEFAULTS.weight, maxIterations = DEFAULT_ITERATIONS } = options;
  const problem = {
    delta: checkAnyDelta(options.delta, 'delta'),
    initial: checkState(options.initial, 'initial'),
    finalTime: checkFinalTime(options.finalTime, 'finalTime'),
    steps: checkSteps(options.steps, 'steps'),
    scheme: checkScheme(scheme, 'scheme'),
    weight: checkWeight(weight, 'weight'),
  };
  const onProgress: unknown = options.onProgress;
  if (onProgress !== undefined && typeof onProgress !== 'function')
    refuse('onProgress', 'a function', onProgress);

  const best = optimise(
    transcribe(problem),
    checkIterations(maxIterations, 'maxIterations'),
    options.onProgress,
  );
  const control = new Array<number>(problem.steps);
  for (let k = 0; k < control.length; k++) control[k] = best.control[k];
  return {
    objective: Math.max(best.objective, 0), // at the target, rounding can leave it a hair below
    ...trueOutcome(problem, control),
    iterations: best.iterations,
    converged: best.converged,
    control,
  };
}
