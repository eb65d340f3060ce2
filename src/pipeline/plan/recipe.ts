// The parts of a stage's recipe that are known before anything runs.
import { createRequire } from 'node:module';
import { hasFigure, slotsByKey } from '../artifact.ts';
import type { Recipe } from '../cache/key.ts';
import type { Store } from '../cache/store.ts';
import { packageInfo } from '../package.ts';
import { statOf } from '../files.ts';
import { readCommand } from './command.ts';
import { valuesOf, type StageSpec } from './config.ts';

const { resolve } = createRequire(import.meta.url);

/** What turns a stage's values into bytes. A library is known by its package.json, which holds its version. */
export function toolsOf(stage: StageSpec, home: string, store: Store): Recipe['tools'] {
  if (stage.cmd) {
    const files = [...readCommand(stage, home).inPlace].filter(([, path]) => statOf(path)?.isFile());
    return Object.fromEntries(files.map(([name, path]) => [name, store.hashOf(path) ?? '']));
  }
  const { worker, jschardet, renderer } = packageInfo().fingerprints;
  const library = (name: string): string => store.hashOf(resolve(`${name}/package.json`)) ?? '';
  return {
    'the file writer': worker + jschardet,
    // Its mathematical functions may round differently.
    'Node or the platform': `${process.versions.v8} ${process.platform} ${process.arch}`,
    ...(hasFigure(stage.outputs) && {
      'the renderer': renderer + library('canvas') + library('dejavu-fonts-ttf'),
    }),
  };
}

export const asJson = (values: object): Record<string, string> =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [key, JSON.stringify(value)]));

export const paramsOf = (stage: StageSpec): Recipe['params'] => asJson(valuesOf(stage));

export const wiringOf = ({ inputs, outputs }: StageSpec): string =>
  JSON.stringify([slotsByKey(inputs), slotsByKey(outputs), inputs.map(({ isByName }) => isByName)]);
