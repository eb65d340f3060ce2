// Pieces that the commands share: value parsers, help and the two output streams.
import { InvalidArgumentError } from 'commander';
import { isInputError } from '../../base/input/error.ts';
import { evaluateReal } from '../../base/input/expression.ts';

/** A number, or an expression such as 2*pi*10. */
export function parseNumber(text: string): number {
  try {
    return evaluateReal(text);
  } catch (error) {
    if (!isInputError(error)) throw error;
    throw new InvalidArgumentError(
      `It must be a number or an expression such as 2*pi*10, but ${error.message}.`,
    );
  }
}

/** The text that follows a command's options in its help. */
export const examples = (...lines: string[]): string =>
  `\nExample${lines.length > 1 ? 's' : ''}:\n${lines.map((line) => `  ${line}`).join('\n')}`;

/** Results go to standard output. */
export const print = (text: string): void => void process.stdout.write(`${text}\n`);

export const printJson = (value: unknown): void => print(JSON.stringify(value, null, 2));

/** Progress, notes and warnings go to standard error. */
export const tell = (text: string): void => void process.stderr.write(`${text}\n`);
