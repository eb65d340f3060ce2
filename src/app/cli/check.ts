import { Command } from 'commander';
import { InputError } from '../../base/input/error.ts';
import { everySecond } from '../../pipeline/progress.ts';
import { examples, parseNumber, print, printJson, tell } from './options.ts';
import { ENDINGS, plotter } from './plot.ts';
import { pulseOptions, withReadingFlags, type ReadingOptions } from './pulse-options.ts';
import { readSystem, withHardwareFlags } from './system-options.ts';
import { isSameFile, readInput } from './user-files.ts';

interface Options extends ReadingOptions {
  system?: string;
  plot?: string;
}

async function check(file: string, { json, plot, system, ...flags }: Options): Promise<void> {
  const [{ examinePulse }, { describeCheck }] = await Promise.all([
    import('../../lab/pulse/check.ts'),
    import('../../lab/pulse/describe.ts'),
  ]);
  const report = everySecond((line: string) => line);
  const options = {
    ...pulseOptions(file, flags),
    system: system === undefined ? undefined : await readSystem(system),
    onProgress: (done: number, task: string) => report(`${task}: ${Math.floor(100 * done)}% done`),
  };
  if (plot !== undefined && isSameFile(plot, file))
    throw new InputError('--plot names the pulse file itself; choose another name');
  const draw = plot === undefined ? undefined : plotter(plot);

  const examined = examinePulse(readInput(file), options);
  const { assessment } = examined;
  if (json) printJson(assessment);
  else print(describeCheck(assessment).join('\n'));
  for (const warning of assessment.warnings) tell(`warning: ${warning}`);
  if (draw) await draw((await import('../../lab/charts/pulse.ts')).checkChart(examined));
}

export const checkCommand = withHardwareFlags(
  withReadingFlags(new Command('check'))
    .summary('assess a pulse against the optimum, or on any system and hardware')
    .description(
      'Replay a pulse with the exact dynamics, and compare it with the optimum. On another system or on real hardware, give its cost and fidelity.',
    )
    .argument(
      '<file>',
      'a table or .npy array of the time and the controls, or a BOCOP .sol file; - for standard input',
    )
    .option(
      '--decay <rate>',
      'also give the fidelity and the population lost if |1⟩ decays at this rate γ',
      parseNumber,
    )
    .option('--system <file>', "judge it on this system, in place of the paper's")
    .option('--plot <file>', `draw the pulse over the optimum, or with what it does to a system (${ENDINGS})`)
    .option('--json', 'print JSON, in full precision'),
)
  .addHelpText(
    'after',
    examples(
      'chatter check pulse.csv --plot pulse.png',
      'chatter check amps.txt --samples starts --delta 6 --decay 0.01',
      'chatter check pulse.csv --rise-time 0.06 --drift-error 0.02',
    ),
  )
  .action(check);
