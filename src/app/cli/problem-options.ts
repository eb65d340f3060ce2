// The options that name the paper's system.
import { InvalidArgumentError, type Command } from 'commander';
import { positive } from '../../base/input/checks.ts';
import { coordinatesOf } from '../../base/input/pasted.ts';
import { PAPER, checkState } from '../../paper/model/problem.ts';
import { checkBound } from '../../control/system.ts';
import { numberParser, parseNumber } from './options.ts';

export interface ProblemOptions {
  delta?: number;
  from?: readonly number[];
  bound?: number;
  json?: boolean;
}

function parseState(text: string): number[] {
  const parts = coordinatesOf(text);
  if (!parts) throw new InvalidArgumentError('It must be three numbers, such as 0,1,0.');
  return parts.map(parseNumber);
}

/** `first` names a source of values that comes before the paper's own. */
export function withProblemFlags(command: Command, first?: string): Command {
  const byDefault = (value: unknown): string =>
    `(default: ${first ? `${first}, else ` : ''}${String(value)})`;
  return command
    .option('--delta <number>', `the coupling Δ ${byDefault(PAPER.delta)}`, parseNumber)
    .option('--from <x1,x2,x3>', `the start ${byDefault(PAPER.initial)}`, parseState)
    .option('--bound <u0>', `the bound on |u|, in the units of Δ ${byDefault(1)}`, parseNumber);
}

/** The paper's system as the flags give it. `initial` is as it was typed, and `start` is at unit length. */
export function settingOfFlags({ delta = PAPER.delta, from = PAPER.initial, bound = 1 }: ProblemOptions) {
  const setting = { delta: positive(delta, '--delta'), initial: from, bound: checkBound(bound, '--bound') };
  return { setting, start: checkState(from, '--from') };
}

export const parseTimeOrLeast = (text: string): number | 'least' =>
  text.toLowerCase() === 'least' ? 'least' : numberParser(', or "least"')(text);
