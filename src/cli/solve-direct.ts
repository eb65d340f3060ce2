import {
  DEFAULTS,
  autoFinalTime,
  checkFinalTime,
  checkScheme,
  checkSteps,
  checkWeight,
  coarsenessNotes,
  solveDirect,
  type DirectProgress,
} from '../direct/solve.ts';
import { solveOptimal } from '../indirect/solve.ts';
import { checkState, isUnit } from '../model/problem.ts';
import { InputError, isInputError } from '../numerics/input.ts';
import { uniformPulse } from '../pulse/pulse.ts';
import { reduced, type Setting } from '../pulse/units.ts';
import { aligned, distanceText, full } from '../pulse/wording.ts';
import { tell } from './options.ts';
import { settingEntries, type Answer, type SolveOptions } from './solve-answer.ts';

/** A solve says nothing until it has run this long, and then speaks this often. */
const PROGRESS_MILLISECONDS = 1000;

function progressReporter(): (progress: DirectProgress) => void {
  let spoke = performance.now();
  return ({ steps, iterations }) => {
    if (performance.now() - spoke < PROGRESS_MILLISECONDS) return;
    spoke = performance.now();
    tell(`solving: ${iterations} iterations so far, now on ${steps} steps`);
  };
}

/** In the reduced problem's time, so that a change of units changes nothing else. */
function automaticTime(setting: Setting, notes: string[]): number {
  try {
    const { finalTime, guaranteed } = solveOptimal(reduced(setting));
    if (!guaranteed)
      notes.push('the final time is that of the cheapest extremal found, which may not be the optimum');
    return autoFinalTime(finalTime);
  } catch (error) {
    if (!isInputError(error)) throw error;
    throw new InputError(`give --final-time, since the optimal time is not known here: ${error.message}`);
  }
}

export function answer(setting: Setting, options: SolveOptions): Answer {
  const { delta, bound } = setting;
  const initial = checkState(setting.initial, '--from');
  const steps = checkSteps(options.steps ?? DEFAULTS.steps, '--steps');
  const scheme = checkScheme(options.scheme ?? DEFAULTS.scheme, '--scheme');
  const weight = checkWeight(options.weight ?? DEFAULTS.weight, '--weight');
  const notes = isUnit(setting.initial) ? [] : ['the start is not of unit length, and has been normalised'];
  const given = options.finalTime === 'auto' ? undefined : options.finalTime;
  const reducedTime =
    given === undefined
      ? automaticTime(setting, notes)
      : checkFinalTime(given * bound, bound === 1 ? '--final-time' : '--final-time times the bound');

  const solution = solveDirect({
    delta: delta / bound,
    initial,
    finalTime: reducedTime,
    steps,
    scheme,
    weight,
    maxIterations: options.maxIterations,
    onProgress: progressReporter(),
  });
  notes.push(...coarsenessNotes({ delta: delta / bound, initial, finalTime: reducedTime, steps }));
  const { distance, iterations, converged } = solution;
  const [objective, cost] = [solution.objective / bound, solution.cost / bound];
  const finalTime = given ?? reducedTime / bound;
  const control = solution.control.map((value) => value * bound);
  const problem = { delta, initial, bound, finalTime, steps, scheme, weight };
  return {
    json: { ...problem, objective, cost, distance, iterations, converged, notes, control },
    lines: aligned([
      ...settingEntries(problem),
      ['final time t_f', `${full(finalTime)}${given === undefined ? ' (auto)' : ''}`],
      ['steps', String(steps)],
      ['scheme', scheme],
      ['weight', String(weight)],
      ['objective', full(objective)],
      ['cost', full(cost)],
      ['distance', distanceText(distance)],
      ['iterations', String(iterations)],
      ['converged', converged ? 'true (a local minimum)' : 'false'],
    ]),
    notes,
    pulse: uniformPulse(control, finalTime),
    failure: converged ? undefined : `the solver did not converge in ${iterations} iterations`,
  };
}
