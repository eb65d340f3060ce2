import { Command, Option } from 'commander';
import { examples, parseNumber } from './options.ts';
import { ENDINGS } from './plot.ts';
import { withProblemFlags } from './problem-options.ts';
import type { DesignOptions } from './design-answer.ts';
import { withHardwareFlags } from './system-options.ts';

export const designCommand = withHardwareFlags(
  withProblemFlags(
    new Command('design')
      .summary('find a pulse for any system and for real hardware')
      .description(
        'Find the best pulse on equal steps: it minimises the cost, plus a weight times the population that misses the target.',
      )
      .argument('[system]', "a system file, in YAML (default: the paper's system)")
      .option('--system <file>', 'the same, as a flag')
      .requiredOption('--final-time <time>', "the pulse's length", parseNumber)
      .option(
        '--steps <N>',
        'the number of equal steps (default: 400, or more for a fast system)',
        parseNumber,
      )
      .addOption(
        new Option('--sample-period <time>', "a step's length, in place of --steps")
          .argParser(parseNumber)
          .conflicts('steps'),
      )
      .option(
        '--weight <w>',
        "of the population that ends on other levels, in the cost's unit (default: 1)",
        parseNumber,
      )
      .option(
        '--ramp <time>',
        'over this time the bounds open from zero, and close again at the end',
        parseNumber,
      )
      .option('--pulse <file>', 'also write the pulse as CSV, with its system and hardware')
      .option('--plot <file>', `draw the control and the populations (${ENDINGS})`)
      .option('--json', 'print JSON, in full precision')
      .optionsGroup("The paper's system, without a file:"),
  ).option('--decay <rate>', 'the decay rate γ of |1⟩; the cost is then the population lost', parseNumber),
)
  .addHelpText(
    'after',
    examples(
      'chatter design systems/chain-4.yaml --final-time 5 --plot chain.png',
      'chatter design --final-time 6 --weight 100 --rise-time 0.06 --drift-error 0.02 --pulse pulse.csv',
    ),
  )
  .action(async (file: string | undefined, options: DesignOptions) => {
    await (await import('./design-answer.ts')).answer(file, options);
  });
