// The flag --plot.
import type { TopLevelSpec } from 'vega-lite';
import { InputError } from '../../base/input/error.ts';
import { printable } from '../../base/input/text.ts';
import { FORMATS } from '../../figure/render/formats.ts';
import { tell } from './options.ts';
import { checkOutput, writeOutput } from './user-files.ts';

export const ENDINGS = FORMATS.map((format) => `.${format}`).join(', ');

/** Refuses a bad name before the work, and returns the function that draws after it. */
export function plotter(path: string): (spec: TopLevelSpec) => Promise<void> {
  const format = FORMATS.find((ending) => path.toLowerCase().endsWith(`.${ending}`));
  if (!format) throw new InputError(`--plot must end in one of ${ENDINGS}, but is ${printable(path)}`);
  checkOutput('--plot', path);
  return async (spec) => {
    const { renderFigure } = await import('../../figure/render/figure.ts');
    writeOutput(path, (await renderFigure(spec, [format]))[format]);
    tell(`wrote ${printable(path)}`);
  };
}
