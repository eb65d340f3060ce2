// What `solve` asks of either method, and what it gets back. All in the user's units.
import { resolve } from 'node:path';
import type { TopLevelSpec } from 'vega-lite';
import { printable } from '../../base/input/text.ts';
import type { Pulse } from '../../base/pulse.ts';
import type { Setting } from '../../paper/model/units.ts';
import { stateText, type Entry } from '../../lab/pulse/wording.ts';
import { InputError } from '../../base/input/error.ts';
import { tell } from './options.ts';
import type { ProblemOptions } from './problem-options.ts';
import { writePulse, checkOutput } from './user-files.ts';
import { plotter } from './plot.ts';

export interface SolveOptions extends ProblemOptions {
  method: 'indirect' | 'direct';
  system?: string;
  pulse?: string;
  plot?: string;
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

/** Refuses a bad --pulse or --plot before the work. The result writes them after it or, after a failure, throws. */
export function delivererFor({ pulse: path, plot }: { pulse?: string; plot?: string }) {
  if (path !== undefined) checkOutput('--pulse', path);
  if (path !== undefined && plot !== undefined && resolve(path) === resolve(plot))
    throw new InputError('--pulse and --plot name the same file');
  const draw = plot === undefined ? undefined : plotter(plot);
  return async (csv: () => string, chart: () => Promise<TopLevelSpec>, failure?: string): Promise<void> => {
    if (failure)
      throw new Error(path === undefined ? failure : `${failure}; ${printable(path)} was not written`);
    if (path !== undefined) {
      writePulse(path, csv());
      tell(`wrote ${printable(path)}`);
    }
    if (draw) await draw(await chart());
  };
}
