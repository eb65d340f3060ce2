import type { SystemSolution } from '../../paper/chain/solve.ts';
import { asKnown, checkDeadline, solveByDeadline, type Deadline } from '../../paper/deadline/solve.ts';
import { solveWithSwitchings } from '../../paper/switchings/solve.ts';
import { solveOptimal, type Solution } from '../../paper/shooting/solve.ts';
import {
  COST_RESOLUTION,
  aligned,
  brief,
  distanceText,
  full,
  residual,
  type Entry,
} from '../../lab/pulse/wording.ts';
import { pulseOf } from '../../base/pulse.ts';
import { reducedFrequency, type Setting } from '../../paper/model/units.ts';
import { checkDelta } from '../../paper/model/problem.ts';
import { shootFromSeed } from '../../paper/shooting/seed.ts';
import { settingEntries, type Answer, type SolveOptions } from './solve-answer.ts';
import { print, printJson } from './options.ts';
import { settingOfFlags } from './problem-options.ts';

const signed = (control: number): string => (control > 0 ? `+${control}` : String(control));

export function switchingLines({ finalTime, firstControl, switchings }: Solution | SystemSolution): string[] {
  const rows = [{ time: 0, timeToGo: finalTime, controlAfter: firstControl }, ...switchings].map(
    ({ time, timeToGo, controlAfter }, index) => [
      index === 0 ? 'start' : String(index),
      full(time),
      brief(timeToGo),
      signed(controlAfter),
    ],
  );
  return aligned([['switching', 'time', 'time to go', 'control after'], ...rows]);
}

function describe(solution: Solution & Setting, details: Entry[]): string[] {
  const { cost, finalTime } = solution;
  const summary = aligned([
    ...settingEntries(solution),
    ['cost', full(cost)],
    ['final time t_f', full(finalTime)],
    ...details,
  ]);
  return finalTime === 0 ? summary : [...summary, '', ...switchingLines(solution)];
}

function structure({ finalTime, switchings, singular, guaranteed }: Solution, chatters = true): Entry[] {
  if (finalTime === 0) return [['switchings', 'none: the start is the target']];
  return [
    [
      'switchings',
      chatters ? `infinitely many, of which ${switchings.length} are listed` : String(switchings.length),
    ],
    ['singular arc', singular ? 'yes: u = 0 along the equator' : 'none'],
    [
      'optimal',
      guaranteed
        ? "guaranteed: it meets the optimality theorem's conditions"
        : 'not guaranteed: the cheapest extremal found',
    ],
  ];
}

function byDeadline(setting: Setting, deadline: Deadline): Answer {
  const json = solveByDeadline({ ...setting, deadline: checkDeadline(deadline, '--deadline') });
  const known =
    deadline === 'least' ? json : asKnown(json, (time) => solveByDeadline({ ...setting, deadline: time }));
  const resolution = Math.max(COST_RESOLUTION * json.optimalCost, Math.abs(known.cost - json.cost));
  const lines = describe(known, [
    ['deadline', json.chatters ? `${deadline}, which the chattering optimum meets` : String(deadline)],
    ['least time', full(json.leastTime)],
    ...structure(json, json.chatters),
    ['cost with no deadline', full(json.optimalCost)],
    ['excess', residual(json.excess, resolution)],
    ['distance', distanceText(json.distance)],
  ]);
  return { json, lines, notes: json.notes, pulse: pulseOf(json) };
}

/** `solve --seed`: the paper's own procedure, so that a reader can replay its shooting parameter. */
export function shoot(seed: number, options: SolveOptions): void {
  const { setting } = settingOfFlags(options);
  const { initial, bound } = setting;
  const delta = reducedFrequency(checkDelta, bound)(setting.delta, '--delta');
  const { miss, time, fullerTime } = shootFromSeed({ delta, initial }, seed);
  const [tau, tailTime] = [time / bound, fullerTime / bound];
  const finalTime = tau + tailTime;
  const lines = aligned([
    ...settingEntries(setting),
    ['seed x₂₀', `${seed}, on Fuller's switching curve`],
    ['miss', `${distanceText(miss)}: the least distance of the path from the start`],
    ['τ', `${full(tau)}: from that closest point to the seed`],
    ["Fuller's time", `${brief(tailTime)}: from the seed to the target`],
    ['final time t_f', full(finalTime)],
  ]);
  if (options.json) printJson({ ...setting, seed, miss, tau, tailTime, finalTime });
  else print(lines.join('\n'));
}

export function answer(setting: Setting, { switchings, deadline }: SolveOptions): Answer {
  if (deadline !== undefined) return byDeadline(setting, deadline);
  if (switchings === undefined) {
    const json = solveOptimal(setting);
    return { json, lines: describe(json, structure(json)), notes: json.notes, pulse: pulseOf(json) };
  }
  const json = solveWithSwitchings({ ...setting, switchings });
  const lines = describe(json, [
    ['switchings', `${json.switchings.length}, of at most ${switchings}`],
    ['pulse', 'the best found'],
    [json.guaranteed ? 'optimal cost' : 'cheapest extremal', full(json.optimalCost)],
    ['excess', residual(json.excess, COST_RESOLUTION * json.optimalCost)],
    ['distance', distanceText(json.distance)],
  ]);
  return { json, lines, notes: json.notes, pulse: pulseOf(json) };
}
