// The options that `solve` and `check` share.
import { InvalidArgumentError } from 'commander';
import { parseNumber } from './options.ts';

export interface ProblemOptions {
  delta?: number;
  from?: number[];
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
