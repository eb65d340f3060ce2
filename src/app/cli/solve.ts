import { Command, Option } from 'commander';
import { InputError } from '../../base/input/error.ts';
import { pulseCsv } from '../../lab/pulse/write.ts';
import { examples, parseNumber, print, printJson, tell } from './options.ts';
import { parseTimeOrLeast, withProblemFlags, settingOfFlags } from './problem-options.ts';
import { deliverPulse, type SolveOptions } from './solve-answer.ts';
import { checkOutput } from './user-files.ts';

const ONLY_FOR = {
  indirect: { switchings: '--switchings', deadline: '--deadline' },
  direct: {
    steps: '--steps',
    finalTime: '--final-time',
    scheme: '--scheme',
    weight: '--weight',
    maxIterations: '--max-iterations',
  },
};

function checkFlags(options: SolveOptions): void {
  const other = options.method === 'direct' ? 'indirect' : 'direct';
  const stray = Object.entries(ONLY_FOR[other]).find(([key]) => key in options);
  if (stray) throw new InputError(`${stray[1]} applies only to --method ${other}`);
  if ('switchings' in options && 'deadline' in options)
    throw new InputError(
      '--deadline cannot go with --switchings: the deadline decides how often the pulse switches',
    );
}

async function solve(options: SolveOptions): Promise<void> {
  checkFlags(options);
  const { setting, start } = settingOfFlags(options);
  const { pulse: path } = options;
  if (path !== undefined) checkOutput('--pulse', path);

  const { answer } = await (options.method === 'direct'
    ? import('./solve-direct.ts')
    : import('./solve-indirect.ts'));
  const { json, lines, notes, pulse, failure } = answer(setting, options);
  if (options.json) printJson(json);
  else print(lines.join('\n'));
  for (const note of notes) tell(`note: ${note}`);
  deliverPulse(path, () => pulseCsv(pulse, { ...setting, initial: start }), failure);
}

export const solveCommand = withProblemFlags(new Command('solve'))
  .summary('find the optimal control for any Δ and start')
  .description('Find the control that takes a start to |3⟩ with the least ∫x₁² dt.')
  .addOption(
    new Option('--method <method>', 'exact, or on equal steps')
      .choices(Object.keys(ONLY_FOR))
      .default('indirect'),
  )
  .option('--pulse <file>', 'also write the control as CSV or .npy')
  .option('--json', 'print JSON, in full precision')
  .optionsGroup('Indirect method:')
  .option('--switchings <K>', 'the best pulse found with u = ±1 and at most K switchings', parseNumber)
  .option(
    '--deadline <time>',
    'the cheapest pulse that arrives by this time, or least: the fastest pulse',
    parseTimeOrLeast,
  )
  .optionsGroup('Direct method:')
  .option('--steps <N>', 'the number of equal steps (default: 400)', parseNumber)
  .option(
    '--final-time <time>',
    'a number, or auto: the optimal time rounded up to 0.01 (default: auto)',
    (text) => (text === 'auto' ? text : parseNumber(text)),
  )
  .option('--scheme <scheme>', 'exact or midpoint (default: exact)')
  .option('--weight <w>', 'of the squared distance to the target (default: 1)', parseNumber)
  .option('--max-iterations <count>', 'give up after this many Newton iterations on one grid', parseNumber)
  .addHelpText(
    'after',
    examples(
      'chatter solve --delta 1 --from -1,0,0',
      'chatter solve --switchings 9 --pulse pulse.csv',
      'chatter solve --deadline least',
      'chatter solve --method direct --steps 6400 --json',
    ),
  )
  .action(solve);
