// What the commands for any system share: its file, and the flags for the hardware.
import { InvalidArgumentError, type Command } from 'commander';
import { printable } from '../../base/input/text.ts';
import type { System } from '../../control/system.ts';
import { parseNumber } from './options.ts';

export const HARDWARE_FLAGS = {
  riseTime: '--rise-time',
  driftError: '--drift-error',
  controlError: '--control-error',
};

export function parseFraction(text: string): number {
  if (text.includes('%')) throw new InvalidArgumentError('It must be a fraction, such as 0.02 for 2%.');
  return parseNumber(text);
}

export const withHardwareFlags = (command: Command): Command =>
  command
    .optionsGroup('Hardware:')
    .option('--rise-time <time>', 'of the field that the atom sees, from 10% to 90%', parseNumber)
    .option('--drift-error <fraction>', 'Δ, or H₀, may be off by this part, such as 0.02', parseFraction)
    .option('--control-error <fraction>', 'the same for the strength of the control', parseFraction);

export async function readSystem(file: string): Promise<System> {
  const [{ parseSystem }, { readYamlText }] = await Promise.all([
    import('../../control/system-file.ts'),
    import('../../pipeline/yaml-file.ts'),
  ]);
  return parseSystem(readYamlText(file), printable(file));
}
