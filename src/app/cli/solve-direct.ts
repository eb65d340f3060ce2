import {
  DEFAULTS,
  autoFinalTime,
  checkFinalTime,
  checkScheme,
  checkSteps,
  checkWeight,
  solveDirect,
} from '../../paper/direct/solve.ts';
import { solveOptimal } from '../../paper/shooting/solve.ts';
import { checkState } from '../../paper/model/problem.ts';
import { InputError, isInputError } from '../../base/input/error.ts';
import { everySecond } from '../../pipeline/progress.ts';
import { uniformPulse } from '../../base/pulse.ts';
import { reducedTime, type Setting } from '../../paper/model/units.ts';
import { aligned, distanceText, full } from '../../lab/pulse/wording.ts';
import { settingEntries, type Answer, type SolveOptions } from './solve-answer.ts';

function automaticTime(setting: Setting, notes: string[]): number {
  try {
    const { finalTime, guaranteed } = solveOptimal(setting);
    if (!guaranteed)
      notes.push('the final time is that of the cheapest extremal found, which may not be the optimum');
    return autoFinalTime(finalTime, setting.bound);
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
  const notes: string[] = [];
  const given = options.finalTime === 'auto' ? undefined : options.finalTime;
  if (given !== undefined) reducedTime(checkFinalTime, bound)(given, '--final-time');
  const finalTime = given ?? automaticTime(setting, notes);

  const { maxIterations } = options;
  const solution = solveDirect({
    ...setting,
    finalTime,
    steps,
    scheme,
    weight,
    maxIterations,
    onProgress: everySecond(
      ({ steps, iterations }) => `solving: ${iterations} iterations so far, now on ${steps} steps`,
    ),
  });
  const { objective, cost, distance, iterations, converged, control } = solution;
  notes.push(...solution.notes);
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
