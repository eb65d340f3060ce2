// The entry of the page's workers. Each job gives a text that names its case, and a chart.
import type { TopLevelSpec } from 'vega-lite';
import { checkChart, pulseChart } from '../../../lab/charts/pulse.ts';
import type { Print } from '../../../figure/charts/theme.ts';
import { autoFinalTime, solveDirect } from '../../../paper/direct/solve.ts';
import { solveInUnits } from '../../../paper/shooting/solve.ts';
import { optimalTrajectory } from '../../../paper/shooting/trajectory.ts';
import { InputError, messageOf } from '../../../base/input/error.ts';
import type { Problem } from '../../../paper/model/problem.ts';
import type { Units } from '../../../paper/model/units.ts';
import { examinePulse, type CheckOptions } from '../../../lab/pulse/check.ts';
import { entriesOf } from '../../../lab/pulse/describe.ts';
import { pulseOf, uniformPulse } from '../../../base/pulse.ts';
import { brief, distanceText, full } from '../../../lab/pulse/wording.ts';
import { html } from '../../../base/html.ts';
import { prose } from '../prose.ts';
import {
  caseLine,
  factList,
  isAtTarget,
  nameOf,
  noteList,
  structureOf,
  type Answer,
  type Solved,
} from '../solution.ts';
import { hemisphereChart } from './hemisphere.ts';
import { byDeadline } from './deadline.ts';
import type { Chosen } from './file.ts';
import type { Settings } from './settings.ts';

function optimum(problem: Problem & Units, print: Print): Answer & { solution: Solved } {
  let chart: TopLevelSpec | undefined;
  const solution = solveInUnits(problem, (reduced) => {
    const found = optimalTrajectory(reduced);
    chart = hemisphereChart(found, print);
    return found.solution;
  });
  const facts = factList([
    ['cost', full(solution.cost)],
    ['final time', full(solution.finalTime)],
    ...structureOf(solution),
  ]);
  return { solution, chart, text: html`${caseLine(solution)}${facts}${noteList(solution.notes)}` };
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
    ...(found.cost < solution.cost
      ? [
          `The cost is below that of the ${nameOf(solution)}, which is possible because this control misses the target.`,
        ]
      : []),
  ]);
  const subject = prose(`N = ${steps} ${steps === 1 ? 'step' : 'steps'} of the ${scheme} scheme, for`);
  const [pulse, optimal] = [uniformPulse(found.control, finalTime), pulseOf(solution)];
  return {
    text: html`${caseLine(solution, subject)}${facts}${notes}`,
    chart: pulseChart({ pulse, optimal, name: 'direct control', guaranteed: solution.guaranteed }, print),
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

const JOBS = { optimum, hurry: byDeadline, direct, check };

export type JobName = keyof typeof JOBS;
export type Request<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type Result<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;
export type Reply<Name extends JobName> = Partial<{ result: Result<Name>; problem: string }>;

type Message = MessageEvent<{ name: JobName; request: unknown; print: Print }>;

self.onmessage = async ({ data: { name, request, print } }: Message) => {
  const job = JOBS[name] as (request: unknown, print: Print) => unknown;
  try {
    self.postMessage({ result: await job(request, print) });
  } catch (error) {
    self.postMessage({ problem: messageOf(error) });
  }
};
