// What the page asks of the solvers. Each job runs in a worker, and gives facts to print and a chart to draw.
import type { TopLevelSpec } from 'vega-lite';
import { numberLabel } from '../../charts/notation.ts';
import { pulseChart } from '../../charts/pulse.ts';
import type { Print } from '../../charts/theme.ts';
import { autoFinalTime, solveDirect, type Scheme } from '../../direct/solve.ts';
import { singularArcs, switchingCurve } from '../../indirect/curve.ts';
import { SHORTEST_TIME_TO_GO, type Solution } from '../../indirect/solve.ts';
import { optimalTrajectory } from '../../indirect/trajectory.ts';
import type { Problem } from '../../model/problem.ts';
import { examinePulse as checkPulse, type CheckOptions } from '../../pulse/check.ts';
import { entriesOf } from '../../pulse/describe.ts';
import { pulseOf, uniformPulse } from '../../pulse/pulse.ts';
import { checkSize, inFile } from '../../input/text.ts';
import { brief, distanceText, full, type Entry } from '../../pulse/wording.ts';
import { hemisphereChart } from './charts.ts';

export interface Answer {
  facts: Entry[];
  notes: string[];
  chart: TopLevelSpec;
}

function optimum({ problem, print }: { problem: Problem; print: Print }): Answer & { solution: Solution } {
  const { solution, trajectory } = optimalTrajectory(problem);
  const { delta, cost, finalTime, switchings, singular, notes } = solution;
  const listed = `${switchings.length} until ${numberLabel(SHORTEST_TIME_TO_GO)} before the end`;
  return {
    solution,
    facts: [
      ['cost', full(cost)],
      ['final time', full(finalTime)],
      ['switchings', finalTime > 0 ? listed : 'none: the start is the target'],
      ['singular arc', singular ? 'yes: u = 0 along the equator' : 'no'],
    ],
    notes,
    chart: hemisphereChart(
      { trajectory, curve: switchingCurve(delta), singular: singularArcs(delta) },
      print,
    ),
  };
}

function direct({
  solution,
  steps,
  scheme,
  print,
}: {
  solution: Solution;
  steps: number;
  scheme: Scheme;
  print: Print;
}): Answer {
  const { delta, initial } = solution;
  const finalTime = autoFinalTime(solution.finalTime);
  const { objective, cost, distance, converged, control, notes } = solveDirect({
    delta,
    initial,
    finalTime,
    steps,
    scheme,
  });
  return {
    facts: [
      ['objective', full(objective)],
      ['true cost', full(cost)],
      ['excess', brief(cost - solution.cost)],
      ['distance', `${distanceText(distance)} from the target at t = ${finalTime}`],
    ],
    notes: [
      ...(converged ? [] : ['The optimiser did not converge: this is its last iterate.']),
      ...notes,
      ...(cost < solution.cost
        ? ['The cost is below the optimum only because this control misses the target.']
        : []),
    ],
    chart: pulseChart(
      { pulse: uniformPulse(control, finalTime), optimal: pulseOf(solution), name: `N = ${steps}` },
      print,
    ),
  };
}

async function check({
  file,
  options,
  print,
}: {
  file: File;
  options: CheckOptions;
  print: Print;
}): Promise<Answer> {
  inFile(file.name, () => checkSize(file.size));
  const bytes = new Uint8Array(await file.arrayBuffer());
  const { assessment, pulse, optimal } = checkPulse(bytes, { ...options, name: file.name });
  return {
    facts: entriesOf(assessment),
    notes: assessment.warnings.map((warning) => `Warning: ${warning}`),
    chart: pulseChart({ pulse, optimal }, print),
  };
}

export const JOBS = { optimum, direct, check };

export type JobName = keyof typeof JOBS;
export type Request<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type Result<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;
export type Reply<Name extends JobName> = { result: Result<Name> } | { problem: string };
