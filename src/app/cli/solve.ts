import { Command, Option } from 'commander';
import { InputError } from '../../base/input/error.ts';
import { pulseCsv } from '../../lab/pulse/write.ts';
import { examples, parseNumber, print, printJson, tell } from './options.ts';
import { ENDINGS } from './plot.ts';
import { parseTimeOrLeast, withProblemFlags, settingOfFlags } from './problem-options.ts';
import { delivererFor, type SolveOptions } from './solve-answer.ts';
import type { Delivery } from './solve-system.ts';

const ONLY_FOR = {
  indirect: { switchings: '--switchings', deadline: '--deadline', seed: '--seed' },
  direct: {
    steps: '--steps',
    finalTime: '--final-time',
    scheme: '--scheme',
    weight: '--weight',
    maxIterations: '--max-iterations',
  },
};

const OF_ATOM = { delta: '--delta', from: '--from', bound: '--bound' };

function checkFlags(options: SolveOptions): void {
  const strayOf = (flags: Record<string, string>): string | undefined =>
    Object.entries(flags).find(([key]) => key in options)?.[1];
  if (options.system !== undefined) {
    const ofAtom = strayOf(OF_ATOM);
    if (ofAtom) throw new InputError(`${ofAtom} cannot go with --system; change the system file instead`);
    const stray =
      options.method === 'direct' ? '--method direct' : strayOf({ ...ONLY_FOR.indirect, ...ONLY_FOR.direct });
    if (stray)
      throw new InputError(
        `${stray} applies only to the paper's system; \`chatter design\` takes any system and a final time`,
      );
  }
  const other = options.method === 'direct' ? 'indirect' : 'direct';
  const stray = strayOf(ONLY_FOR[other]);
  if (stray) throw new InputError(`${stray} applies only to --method ${other}`);
  if ('switchings' in options && 'deadline' in options)
    throw new InputError(
      '--deadline cannot go with --switchings: the deadline decides how often the pulse switches',
    );
}

async function ofAtom(options: SolveOptions): Promise<Delivery> {
  const { setting, start } = settingOfFlags(options);
  const { answer } = await (options.method === 'direct'
    ? import('./solve-direct.ts')
    : import('./solve-indirect.ts'));
  const found = answer(setting, options);
  const records = { ...setting, initial: start };
  const isOptimum =
    options.method !== 'direct' && !Object.keys(ONLY_FOR.indirect).some((key) => key in options);
  return {
    ...found,
    csv: () => pulseCsv(found.pulse, records),
    chart: async () =>
      (await import('./solve-system.ts')).atomChart(records, isOptimum ? undefined : found.pulse),
  };
}

async function solve(options: SolveOptions): Promise<void> {
  checkFlags(options);
  if (options.seed !== undefined) {
    (await import('./solve-indirect.ts')).shoot(options.seed, options);
    return;
  }
  const { system } = options;
  const deliver = delivererFor(options);

  const { json, lines, notes, csv, chart, failure } = await (system === undefined
    ? ofAtom(options)
    : (await import('./solve-system.ts')).ofSystem(system));
  if (options.json) printJson(json);
  else print(lines.join('\n'));
  for (const note of notes) tell(`note: ${note}`);
  await deliver(csv, chart, failure);
}

export const solveCommand = withProblemFlags(new Command('solve'))
  .summary('find the optimal control for any Δ and start, or for a longer chain')
  .description(
    'Find the control that takes a start to |3⟩ with the least ∫x₁² dt, or the exact optimum of any system that chatters.',
  )
  .option('--system <file>', "a system file, in YAML, in place of the paper's system")
  .addOption(
    new Option('--method <method>', 'exact, or on equal steps')
      .choices(Object.keys(ONLY_FOR))
      .default('indirect'),
  )
  .option('--pulse <file>', 'also write the control as CSV or .npy')
  .option('--plot <file>', `draw the control, Φ and the populations (${ENDINGS})`)
  .option('--json', 'print JSON, in full precision')
  .optionsGroup('Indirect method:')
  .option('--switchings <K>', 'the best pulse found with u = ±1 and at most K switchings', parseNumber)
  .option(
    '--deadline <time>',
    'the cheapest pulse that arrives by this time, or least: the fastest pulse',
    parseTimeOrLeast,
  )
  .addOption(
    new Option('--seed <x20>', "follow the paper's procedure: shoot backward from this x₂")
      .argParser(parseNumber)
      .conflicts(['switchings', 'deadline', 'pulse', 'plot']),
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
      'chatter solve --seed 6.9e-4',
      'chatter solve --system systems/chain-4.yaml --plot chain.png',
      'chatter solve --method direct --steps 6400 --json',
    ),
  )
  .action(solve);
