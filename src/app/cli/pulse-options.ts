// The flags of every command that reads someone's pulse.
import { Option, type Command } from 'commander';
import type { Hardware } from '../../control/hardware.ts';
import {
  MEANINGS,
  SAMPLES,
  checkOptions,
  type CheckOptions,
  type Key,
  type Samples,
} from '../../lab/read/options.ts';
import { parseNumber } from './options.ts';
import { withProblemFlags, type ProblemOptions } from './problem-options.ts';
import { HARDWARE_FLAGS } from './system-options.ts';

export interface ReadingOptions extends ProblemOptions, Hardware {
  samples?: Samples;
  finalTime?: number;
  decay?: number;
}

const FLAGS: Record<Key, string> = {
  delta: '--delta',
  initial: '--from',
  bound: '--bound',
  samples: '--samples',
  finalTime: '--final-time',
  decay: '--decay',
  system: '--system',
  ...HARDWARE_FLAGS,
};

/** Adds the flags for the setting and for the reading, and the list of readings to the help. */
export const withReadingFlags = (command: Command): Command =>
  withProblemFlags(command, 'as the pulse records')
    .addOption(new Option('--samples <reading>', 'what a row means; see below').choices(SAMPLES))
    .option('--final-time <time>', "the pulse's length, for a file that does not give it", parseNumber)
    .addHelpText(
      'after',
      [
        '\nReadings (default: as the format or header implies, else edges):',
        ...SAMPLES.map((samples) => `  ${samples.padEnd(11)}${MEANINGS[samples]}`),
      ].join('\n'),
    );

/** The library's options for a command's flags. Bad ones are refused here, before the file is fetched. */
export function pulseOptions(file: string, { from, ...flags }: ReadingOptions): CheckOptions {
  const options = { ...flags, initial: from, name: file === '-' ? 'standard input' : file, names: FLAGS };
  checkOptions(options);
  return options;
}
