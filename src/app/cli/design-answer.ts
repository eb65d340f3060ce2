// `chatter design`: from its flags to a case, and from the design to what is printed and written.
import { checkCase, designWithPerformance, type DesignCase } from '../../lab/design/design.ts';
import { InputError } from '../../base/input/error.ts';
import { normalisingNotes } from '../../paper/model/problem.ts';
import { checkSystem, paperSystem } from '../../control/system.ts';
import { checkDecay } from '../../paper/model/units.ts';
import { everySecond, percentDone } from '../../pipeline/progress.ts';
import { performanceEntries } from '../../lab/pulse/describe.ts';
import { aligned, full, type Entry } from '../../lab/pulse/wording.ts';
import { pulseCsv } from '../../lab/pulse/write.ts';
import { print, printJson, tell } from './options.ts';
import { settingOfFlags, type ProblemOptions } from './problem-options.ts';
import { settingEntries, delivererFor } from './solve-answer.ts';
import { HARDWARE_FLAGS, readSystem } from './system-options.ts';

export interface DesignOptions extends ProblemOptions, Omit<DesignCase, 'system'> {
  system?: string;
  decay?: number;
  pulse?: string;
  plot?: string;
}

/** The system, what the pulse file records of it, and the lines that name it. */
async function modelOf(file: string | undefined, options: DesignOptions, notes: string[]) {
  if (file !== undefined) {
    const stray = (['delta', 'from', 'bound', 'decay'] as const).find((flag) => options[flag] !== undefined);
    if (stray)
      throw new InputError(`--${stray} applies only to the paper's system; change the system file instead`);
    const system = await readSystem(file);
    const { controls, isNamed, bound } = checkSystem(system);
    const bounds = controls.map(({ name, low, high }): Entry => [
      `control ${name}`,
      `from ${full(low)} to ${full(high)}`,
    ]);
    const entries: Entry[] = [
      ['levels', String(system.drift.length)],
      ...(isNamed ? bounds : [['bound', String(bound)] satisfies Entry]),
    ];
    return { system, records: { system }, entries };
  }
  const { setting, start } = settingOfFlags(options);
  const records = { ...setting, initial: start, decay: checkDecay(options.decay ?? 0, '--decay') };
  notes.push(...normalisingNotes(setting.initial));
  return { system: paperSystem(records), records, entries: settingEntries(records) };
}

const FLAGS = {
  finalTime: '--final-time',
  steps: '--steps',
  samplePeriod: '--sample-period',
  weight: '--weight',
  fidelity: '--fidelity',
  ramp: '--ramp',
  ...HARDWARE_FLAGS,
};

export async function answer(file: string | undefined, options: DesignOptions): Promise<void> {
  if (file !== undefined && options.system !== undefined)
    throw new InputError('the system is given twice: as an argument and with --system');
  const notes: string[] = [];
  const { system, records, entries } = await modelOf(file ?? options.system, options, notes);
  const given = Object.entries(options).filter(([key]) => key in FLAGS);
  const checked = checkCase({ system, ...Object.fromEntries(given) }, FLAGS);
  const deliver = delivererFor(options);

  const { design, performance } = designWithPerformance(
    system,
    checked,
    everySecond(
      ({ steps, iterations }) => `designing: ${iterations} iterations so far, now on ${steps} steps`,
    ),
    percentDone('trying the errors'),
  );
  design.notes.unshift(...notes);
  const hasGoal = design.requiredFidelity !== undefined;
  const lines = aligned([
    ...entries,
    ['final time t_f', full(design.finalTime)],
    ['steps', `${design.steps}, of ${full(design.finalTime / design.steps)} each`],
    ...(design.ramp ? [['ramp', String(design.ramp)] satisfies Entry] : []),
    hasGoal ? ['required fidelity', String(design.requiredFidelity)] : ['weight', String(design.weight)],
    ...performanceEntries(design, options.decay, hasGoal ? [] : [['objective', full(design.objective)]]),
    ['converged', design.converged ? 'true (a local minimum)' : 'false'],
  ]);
  if (options.json) printJson(design);
  else print(lines.join('\n'));
  for (const note of design.notes) tell(`warning: ${note}`);

  const cause =
    design.worstFidelity < (design.requiredFidelity ?? 0)
      ? 'no pulse was found that has the required fidelity'
      : 'the optimiser did not converge';
  await deliver(
    () => pulseCsv(performance.pulse, { ...records, ...checked.hardware }),
    async () => (await import('../../lab/charts/performance.ts')).performanceChart(performance),
    design.converged ? undefined : cause,
  );
}
