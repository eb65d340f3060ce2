// What the page asks of the solvers. Each job runs in a worker, and gives a text that names its case, and a chart.
import { checkChart, pulseChart } from '../../../lab/charts/pulse.ts';
import type { Print } from '../../../figure/charts/theme.ts';
import { autoFinalTime, solveDirect } from '../../../paper/direct/solve.ts';
import { singularArcs, switchingCurve } from '../../../paper/shooting/curve.ts';
import { solveInUnits } from '../../../paper/shooting/solve.ts';
import { optimalTrajectory } from '../../../paper/shooting/trajectory.ts';
import { InputError } from '../../../base/input/error.ts';
import type { Problem } from '../../../paper/model/problem.ts';
import type { Units } from '../../../paper/model/units.ts';
import { examinePulse, type CheckOptions } from '../../../lab/pulse/check.ts';
import { entriesOf } from '../../../lab/pulse/describe.ts';
import { pulseOf, uniformPulse } from '../../../lab/pulse/pulse.ts';
import { brief, distanceText, full } from '../../../lab/pulse/wording.ts';
import { html } from '../../../base/html.ts';
import { prose } from '../prose.ts';
import { caseLine, factList, isAtTarget, nameOf, noteList, structureOf, type Solved } from '../solution.ts';
import type { Answer } from './answer.ts';
import { hemisphereChart } from './charts.ts';
import { byDeadline } from './deadline-job.ts';
import type { Chosen } from './file.ts';
import { hemisphereKey } from './keys.ts';
import type { Settings } from './settings.ts';

function optimum(problem: Problem & Units, print: Print): Answer & { solution: Solved } {
  let drawn!: Parameters<typeof hemisphereChart>[0];
  const solution = solveInUnits(problem, (reduced) => {
    const { solution, trajectory } = optimalTrajectory(reduced);
    drawn = { trajectory, curve: switchingCurve(reduced.delta), singular: singularArcs(reduced.delta) };
    return solution;
  });
  const facts = factList([
    ['cost', full(solution.cost)],
    ['final time', full(solution.finalTime)],
    ...structureOf(solution),
  ]);
  return {
    solution,
    text: html`${caseLine(solution)}${facts}${noteList(solution.notes)}`,
    chart: hemisphereChart(drawn, hemisphereKey(solution, drawn.singular.length > 0), print),
  };
}

function whyCheaper({ guaranteed }: Solved): string {
  return guaranteed
    ? 'The cost is below the optimum only because this control misses the target.'
    : 'The cost is below that of the best found: this control misses the target, and may also take a cheaper way.';
}

type DirectRequest = Pick<Settings, 'steps' | 'scheme' | 'directTime' | 'weight'> & { solution: Solved };

function direct({ solution, steps, scheme, directTime, weight }: DirectRequest, print: Print): Answer {
  if (isAtTarget(solution)) {
    return {
      text: html`${caseLine(solution)}${noteList(['The start is the target: there is nothing to optimise.'])}`,
    };
  }
  const { delta, initial, bound } = solution;
  const finalTime = directTime ?? autoFinalTime(solution.finalTime, bound);
  const found = solveDirect({ delta, initial, bound, finalTime, steps, scheme, weight });
  const facts = factList([
    ['objective', full(found.objective)],
    ['true cost', full(found.cost)],
    ['excess', `${brief(found.cost - solution.cost)} over the ${nameOf(solution)}`],
    ['distance', `${distanceText(found.distance)} from the target at t = ${brief(finalTime)}`],
  ]);
  const notes = noteList([
    ...(found.converged ? [] : ['The optimiser did not converge: this is its last iterate.']),
    ...found.notes,
    ...(found.cost < solution.cost ? [whyCheaper(solution)] : []),
  ]);
  const name = 'direct control';
  return {
    text: html`${caseLine(solution, prose(`N = ${steps} ${steps === 1 ? 'step' : 'steps'} of the ${scheme} scheme, for`))}${facts}${notes}`,
    chart: pulseChart(
      {
        pulse: uniformPulse(found.control, finalTime),
        optimal: pulseOf(solution),
        name,
        guaranteed: solution.guaranteed,
      },
      print,
    ),
  };
}

/** What a message calls each option here. */
const NAMES = {
  delta: 'Δ',
  initial: 'the start',
  bound: 'the bound',
  samples: 'the reading',
  finalTime: 'the final time',
  decay: 'γ',
  system: '--system in chatter check',
};

async function check({ file, ...options }: CheckOptions & { file: Chosen }, print: Print): Promise<Answer> {
  if ('problem' in file) throw new InputError(file.problem);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const examined = examinePulse(bytes, { ...options, name: file.name, names: NAMES });
  const { assessment } = examined;
  const { file: name, delta, initial, bound } = assessment;
  // A pulse may record a system of its own, which has no Δ.
  const heading =
    delta && initial
      ? caseLine({ delta, initial, bound }, html`${name}, for`)
      : html`<p class="case">${name}, for the system that it records</p>`;
  const warnings = noteList(assessment.warnings.map((warning) => `Warning: ${warning}`));
  return {
    text: html`${heading}${factList(entriesOf(assessment, 'as set on this page'), 'file')}${warnings}`,
    chart: checkChart(examined, print),
  };
}

export const JOBS = { optimum, hurry: byDeadline, direct, check };

export type JobName = keyof typeof JOBS;
export type Request<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type Result<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;
export type Reply<Name extends JobName> = { result: Result<Name> } | { problem: string };
