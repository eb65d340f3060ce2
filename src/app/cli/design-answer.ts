// `chatter design`: from its flags to a case, and from the design to what is printed and written.
import { resolve } from 'node:path';
import {
  checkDesignWeight,
  checkDuration,
  designWithPerformance,
  type DesignCase,
} from '../../lab/design/design.ts';
import { checkSteps } from '../../paper/direct/solve.ts';
import { InputError } from '../../base/input/error.ts';
import { checkHardware, type Hardware } from '../../control/hardware.ts';
import { normalisingNotes } from '../../paper/model/problem.ts';
import { paperSystem } from '../../control/system.ts';
import { checkDecay } from '../../paper/model/units.ts';
import { significant } from '../../base/numerics/rounding.ts';
import { everySecond, percentDone } from '../../pipeline/progress.ts';
import { performanceEntries } from '../../lab/pulse/describe.ts';
import { aligned, full, type Entry } from '../../lab/pulse/wording.ts';
import { pulseCsv } from '../../lab/pulse/write.ts';
import { print, printJson, tell } from './options.ts';
import { plotter } from './plot.ts';
import { settingOfFlags, type ProblemOptions } from './problem-options.ts';
import { deliverPulse, settingEntries } from './solve-answer.ts';
import { HARDWARE_FLAGS, readSystem } from './system-options.ts';
import { checkOutput } from './user-files.ts';

export interface DesignOptions extends ProblemOptions, Hardware {
  system?: string;
  finalTime: number;
  ramp?: number;
  steps?: number;
  samplePeriod?: number;
  weight?: number;
  decay?: number;
  pulse?: string;
  plot?: string;
}

/** The system, what the pulse file records of it, and the lines that name it. */
async function subjectOf(file: string | undefined, options: DesignOptions, notes: string[]) {
  if (file !== undefined) {
    const stray = (['delta', 'from', 'bound', 'decay'] as const).find((flag) => options[flag] !== undefined);
    if (stray)
      throw new InputError(`--${stray} applies only to the paper's system; change the system file instead`);
    const system = await readSystem(file);
    const entries: Entry[] = [
      ['levels', String(system.drift.length)],
      ['bound', String(system.bound ?? 1)],
    ];
    return { system, records: { system }, entries };
  }
  const { setting, start } = settingOfFlags(options);
  const records = { ...setting, initial: start, decay: checkDecay(options.decay ?? 0, '--decay') };
  notes.push(...normalisingNotes(setting.initial));
  return { system: paperSystem(records), records, entries: settingEntries(records) };
}

/** A ratio that agrees with a whole number to these digits is that number. */
const RATIO_DIGITS = 9;

/** A generator cannot bend its sample period, so the final time gives way. */
function gridOf(
  { finalTime, steps, samplePeriod }: DesignOptions,
  notes: string[],
): Pick<DesignCase, 'finalTime' | 'steps'> {
  checkDuration(finalTime, '--final-time');
  if (samplePeriod === undefined)
    return { finalTime, steps: steps === undefined ? steps : checkSteps(steps, '--steps') };
  const ratio = significant(finalTime / checkDuration(samplePeriod, '--sample-period'), RATIO_DIGITS);
  if (ratio < 1)
    throw new InputError(`--sample-period ${samplePeriod} is longer than --final-time ${finalTime}`);
  const count = checkSteps(Math.ceil(ratio), 'the number of steps, --final-time over --sample-period,');
  if (count === ratio) return { finalTime, steps: count };
  const longer = significant(count * samplePeriod, 15);
  notes.push(`The final time is not a whole number of sample periods, and has been lengthened to ${longer}.`);
  return { finalTime: longer, steps: count };
}

export async function answer(file: string | undefined, options: DesignOptions): Promise<void> {
  const { pulse: path, plot, weight } = options;
  if (file !== undefined && options.system !== undefined)
    throw new InputError('the system is given twice: as an argument and with --system');
  const notes: string[] = [];
  const { system, records, entries } = await subjectOf(file ?? options.system, options, notes);
  const hardware = checkHardware(options, HARDWARE_FLAGS);
  if (weight !== undefined) checkDesignWeight(weight, '--weight');
  const grid = gridOf(options, notes);
  if (path !== undefined) checkOutput('--pulse', path);
  if (path !== undefined && plot !== undefined && resolve(path) === resolve(plot)) {
    throw new InputError('--pulse and --plot name the same file');
  }
  const draw = plot === undefined ? undefined : plotter(plot);

  const { design, performance } = designWithPerformance(
    { system, ...grid, weight, ramp: options.ramp, ...hardware },
    everySecond(
      ({ steps, iterations }) => `designing: ${iterations} iterations so far, now on ${steps} steps`,
    ),
    percentDone('trying the errors'),
  );
  design.notes.unshift(...notes);
  const lines = aligned([
    ...entries,
    ['final time t_f', full(design.finalTime)],
    ['steps', `${design.steps}, of ${full(design.finalTime / design.steps)} each`],
    ['weight', String(design.weight)],
    ...performanceEntries(design, options.decay, [['objective', full(design.objective)]]),
    ['converged', design.converged ? 'true (a local minimum)' : 'false'],
  ]);
  if (options.json) printJson(design);
  else print(lines.join('\n'));
  for (const note of design.notes) tell(`warning: ${note}`);

  const failure = design.converged ? undefined : 'the optimiser did not converge';
  deliverPulse(path, () => pulseCsv(performance.pulse as never, { ...records, ...hardware }), failure);
  if (draw)
    await draw((await import('../../lab/charts/performance.ts')).performanceChart(performance as never));
}
