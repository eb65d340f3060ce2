import { Command } from 'commander';
import { InputError } from '../input/error.ts';
import { printable } from '../input/text.ts';
import { FORMATS, type Format } from '../render/formats.ts';
import { examples, parseNumber, print, printJson, tell } from './options.ts';
import { pulseOptions, withReadingFlags, type ReadingOptions } from './pulse-options.ts';
import { checkOutput, isSameFile, readInput, writeOutput } from './user-files.ts';

interface Options extends ReadingOptions {
  plot?: string;
}

const ENDINGS = FORMATS.map((format) => `.${format}`).join(', ');

function plotFormat(plot: string, input: string): Format {
  if (isSameFile(plot, input))
    throw new InputError('--plot names the pulse file itself; choose another name');
  const format = FORMATS.find((ending) => plot.toLowerCase().endsWith(`.${ending}`));
  if (!format) throw new InputError(`--plot must end in one of ${ENDINGS}, but is ${printable(plot)}`);
  checkOutput('--plot', plot);
  return format;
}

async function check(file: string, { json, plot, ...flags }: Options): Promise<void> {
  const [{ examinePulse }, { describeCheck }] = await Promise.all([
    import('../pulse/check.ts'),
    import('../pulse/describe.ts'),
  ]);
  const options = pulseOptions(file, flags);
  const picture = plot === undefined ? undefined : { path: plot, format: plotFormat(plot, file) };

  const { assessment, pulse, optimal } = examinePulse(readInput(file), options);
  if (json) printJson(assessment);
  else print(describeCheck(assessment).join('\n'));
  for (const warning of assessment.warnings) tell(`warning: ${warning}`);
  if (!picture) return;

  const [{ pulseChart }, { renderFigure }] = await Promise.all([
    import('../charts/pulse.ts'),
    import('../render/figure.ts'),
  ]);
  const files = await renderFigure(pulseChart({ pulse, optimal }), [picture.format]);
  writeOutput(picture.path, files[picture.format]);
  tell(`wrote ${printable(picture.path)}`);
}

export const checkCommand = withReadingFlags(new Command('check'))
  .summary('assess a pulse against the optimum')
  .description('Replay a pulse with the exact dynamics, and compare it with the optimum.')
  .argument('<file>', 'a table of time and control, or a BOCOP .sol file; - for standard input')
  .option(
    '--decay <rate>',
    'also give the fidelity and the population lost if |1⟩ decays at this rate γ',
    parseNumber,
  )
  .option('--plot <file>', `draw the pulse over the optimum (${ENDINGS})`)
  .option('--json', 'print JSON, in full precision')
  .addHelpText(
    'after',
    examples(
      'chatter check pulse.csv --plot pulse.png',
      'chatter check amps.txt --samples starts --delta 6 --decay 0.01',
    ),
  )
  .action(check);
