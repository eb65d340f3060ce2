// A stage's recipe: everything that shapes its bytes. The hash of the recipe is its key in the cache.
import { createRequire } from 'node:module';
import { sha256, statOf } from '../files.ts';
import { hasFigure, slotsByKey } from '../artifact.ts';
import { packageInfo } from '../package.ts';
import { readCommand } from '../plan/command.ts';
import { valuesOf, type StageSpec } from '../plan/config.ts';
import type { Store } from './store.ts';

export interface Recipe {
  /** The hash of the script's bundle, which holds all that it imports, or of the command. */
  code: string;
  /** Each value as JSON. */
  params: Record<string, string>;
  /** Which names the inputs and outputs have under which keys. A name's ending chooses its format. */
  wiring: string;
  /** The hash of each input's content. */
  inputs: Record<string, string>;
  /** What turns the script's values into bytes. */
  tools: Record<string, string>;
}

export const keyOf = (recipe: Recipe): string => sha256(JSON.stringify(recipe));

export const changedKeys = (before: Record<string, string>, after: Record<string, string>): string[] =>
  Object.keys({ ...before, ...after }).filter((key) => before[key] !== after[key]);

/** Why a stage's key is not that of its last run. */
export function explain(before: Recipe | undefined, after: Recipe): string {
  if (!before) return 'no earlier run in the cache';
  const changes = [
    ...(before.code === after.code ? [] : ['its code']),
    ...changedKeys(before.params, after.params).map((key) => `parameter ${key}`),
    ...changedKeys(before.inputs, after.inputs).map((name) => `input ${name}`),
    ...changedKeys(before.tools, after.tools),
  ];
  if (changes.length === 0) {
    return keyOf(before) === keyOf(after) ? 'its cache entry is missing or damaged' : 'its entry changed';
  }
  return `${changes.slice(0, 3).join(', ')}${changes.length > 3 ? ` and ${changes.length - 3} more` : ''} changed`;
}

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
