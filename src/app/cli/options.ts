// Pieces that the commands share: value parsers, help and the two output streams.
import { InvalidArgumentError } from 'commander';
import { isDecimal } from '../../base/input/checks.ts';

export function parseNumber(text: string): number {
  if (!isDecimal(text.trim())) throw new InvalidArgumentError('It must be a number.');
  return Number(text);
}

/** The text that follows a command's options in its help. */
export const examples = (...lines: string[]): string =>
  `\nExample${lines.length > 1 ? 's' : ''}:\n${lines.map((line) => `  ${line}`).join('\n')}`;

/** Results go to standard output. */
export const print = (text: string): void => void process.stdout.write(`${text}\n`);

export const printJson = (value: unknown): void => print(JSON.stringify(value, null, 2));

/** Progress, notes and warnings go to standard error. */
export const tell = (text: string): void => void process.stderr.write(`${text}\n`);
