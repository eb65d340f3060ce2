// What `solve` asks of either method, and what it gets back. All in the user's units.
import { printable } from '../../base/input/text.ts';
import type { Pulse } from '../../base/pulse.ts';
import type { Setting } from '../../paper/model/units.ts';
import { stateText, type Entry } from '../../lab/pulse/wording.ts';
import { tell } from './options.ts';
import type { ProblemOptions } from './problem-options.ts';
import { writePulse } from './user-files.ts';

export interface SolveOptions extends ProblemOptions {
  method: 'indirect' | 'direct';
  pulse?: string;
  switchings?: number;
  deadline?: number | 'least';
  seed?: number;
  steps?: number;
  finalTime?: number | 'auto';
  scheme?: string;
  weight?: number;
  maxIterations?: number;
}

export interface Answer {
  json: object;
  lines: string[];
  notes: readonly string[];
  pulse: Pulse;
  /** Why the command fails after printing the answer. */
  failure?: string;
}

export const settingEntries = ({ delta, initial, bound }: Setting): Entry[] => [
  ['Δ', String(delta)],
  ['start', stateText(initial)],
  ['bound', String(bound)],
];

/** Writes the file that --pulse names, if any. After a failure it writes nothing, and throws. */
export function deliverPulse(path: string | undefined, text: () => string, failure?: string): void {
  if (failure)
    throw new Error(path === undefined ? failure : `${failure}; ${printable(path)} was not written`);
  if (path === undefined) return;
  writePulse(path, text());
  tell(`wrote ${printable(path)}`);
}
