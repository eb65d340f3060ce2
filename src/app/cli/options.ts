// Pieces that the commands share: value parsers, help and the two output streams.
import { InvalidArgumentError } from 'commander';
import { messageOf } from '../../base/input/error.ts';
import { evaluateReal } from '../../base/input/expression.ts';

/** Reads a number, or an expression such as 2*pi*10. `other` names what else the flag takes. */
export const numberParser =
  (other = '') =>
  (text: string): number => {
    try {
      return evaluateReal(text);
    } catch (error) {
      throw new InvalidArgumentError(
        `It must be a number or an expression such as 2*pi*10${other}, but ${messageOf(error)}.`,
      );
    }
  };

export const parseNumber = numberParser();

/** The text that follows a command's options in its help. */
export const examples = (...lines: string[]): string =>
  `\nExample${lines.length > 1 ? 's' : ''}:\n${lines.map((line) => `  ${line}`).join('\n')}`;

/** Results go to standard output. */
export const print = (text: string): void => void process.stdout.write(`${text}\n`);

export const printJson = (value: unknown): void => print(JSON.stringify(value, null, 2));

/** Progress, notes and warnings go to standard error. */
export const tell = (text: string): void => void process.stderr.write(`${text}\n`);
