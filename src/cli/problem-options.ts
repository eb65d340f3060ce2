// The options that name the paper's system.
import { InvalidArgumentError } from 'commander';
import { positive } from '../input/checks.ts';
import { PAPER, checkState } from '../model/problem.ts';
import { checkBound } from '../model/units.ts';
import { parseNumber } from './options.ts';

export interface ProblemOptions {
  delta?: number;
  from?: readonly number[];
  bound?: number;
  json?: boolean;
}

/** "0,1,0", also with spaces or in brackets. */
export function parseState(text: string): number[] {
  const parts = text
    .trim()
    .replace(/^[([]\s*(.*?)\s*[)\]]$/, '$1')
    .split(/\s*,\s*|\s+/);
  if (parts.length !== 3) throw new InvalidArgumentError('It must be three numbers, such as 0,1,0.');
  return parts.map(parseNumber);
}

/** The paper's system as the flags give it. `initial` is as it was typed, and `start` is at unit length. */
export function settingOfFlags({ delta = PAPER.delta, from = PAPER.initial, bound = 1 }: ProblemOptions) {
  const setting = { delta: positive(delta, '--delta'), initial: from, bound: checkBound(bound, '--bound') };
  return { setting, start: checkState(from, '--from') };
}
