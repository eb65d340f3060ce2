import { Command, Option } from 'commander';
import { examples, parseNumber } from './options.ts';
import { ENDINGS } from './plot.ts';
import { parseTimeOrLeast, withProblemFlags } from './problem-options.ts';
import type { DesignOptions } from './design-answer.ts';
import { parseFraction, withHardwareFlags } from './system-options.ts';

export const designCommand = withHardwareFlags(
  withProblemFlags(
    new Command('design')
      .summary('find a pulse for any system and for real hardware')
      .description(
        'Find the best pulse on equal steps. With --fidelity it is the cheapest, or the shortest, that has that fidelity. ' +
          'Otherwise it minimises the cost, plus a weight times the population that misses the target.',
      )
      .argument('[system]', "a system file, in YAML (default: the paper's system)")
      .option('--system <file>', 'the same, as a flag')
      .requiredOption(
        '--final-time <time>',
        "the pulse's length, or `least` for the shortest that has the fidelity",
        parseTimeOrLeast,
      )
      .option(
        '--fidelity <F>',
        'the least fidelity that the pulse may have, over the whole range of the errors',
        parseFraction,
      )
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
      .option('--pulse <file>', 'also write the pulse as CSV or .npy, with its system and hardware')
      .option('--plot <file>', `draw the control and the populations (${ENDINGS})`)
      .option('--json', 'print JSON, in full precision')
      .optionsGroup("The paper's system, without a file:"),
  ).option('--decay <rate>', 'the decay rate γ of |1⟩; the cost is then the population lost', parseNumber),
)
  .addHelpText(
    'after',
    examples(
      'chatter design systems/chain-4.yaml --final-time 5 --plot chain.png',
      'chatter design systems/transmon.yaml --fidelity 0.9999 --final-time least --sample-period 0.25 --ramp 2',
      'chatter design --final-time 6 --fidelity 0.98 --rise-time 0.06 --drift-error 0.02 --pulse pulse.csv',
    ),
  )
  .action(async (file: string | undefined, options: DesignOptions) => {
    await (await import('./design-answer.ts')).answer(file, options);
  });
