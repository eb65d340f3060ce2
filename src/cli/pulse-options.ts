// The flags of every command that reads someone's pulse.
import { Option, type Command } from 'commander';
import type { Hardware } from '../model/hardware.ts';
import {
  MEANINGS,
  SAMPLES,
  checkOptions,
  type CheckOptions,
  type Key,
  type Samples,
} from '../pulse/read/options.ts';
import { parseNumber } from './options.ts';
import { parseState, type ProblemOptions } from './problem-options.ts';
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
  command
    .option('--delta <number>', 'the coupling Δ (default: as the pulse records, else 10)', parseNumber)
    .option('--from <x1,x2,x3>', 'the start (default: as the pulse records, else 0,1,0)', parseState)
    .option(
      '--bound <u0>',
      'the bound on |u|, in the units of Δ (default: as the pulse records, else 1)',
      parseNumber,
    )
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
