// A stage's recipe: everything that shapes its bytes. The hash of the recipe is its key in the cache.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { hasFigure, slotsByKey } from '../artifact.ts';
import { valuesOf, type StageSpec } from '../plan/config.ts';
import { sha256 } from '../files.ts';
import { fingerprints } from '../package.ts';

export interface Recipe {
  /** The hash of the script's bundle, which holds all that it imports. */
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

const { resolve } = createRequire(import.meta.url);

const FONTS = ['', '-Bold', '-Oblique', '-BoldOblique'].map(
  (style) => `dejavu-fonts-ttf/ttf/DejaVuSans${style}.ttf`,
);

const digestOf = (modules: string[]): string =>
  modules.map((name) => sha256(readFileSync(resolve(name)))).join();

export function toolbox(): (stage: StageSpec) => Recipe['tools'] {
  const { worker, renderer } = fingerprints();
  const common = {
    'the file writer': worker,
    // Its mathematical functions may round differently.
    'Node or the platform': `${process.versions.v8} ${process.platform} ${process.arch}`,
  };
  let drawing: Recipe['tools'] | undefined;
  return ({ outputs }) => {
    if (!hasFigure(outputs)) return common;
    return (drawing ??= {
      ...common,
      'the renderer': renderer,
      'the canvas library': digestOf(['canvas/package.json']),
      'the fonts': digestOf(FONTS),
    });
  };
}

export const paramsOf = (stage: StageSpec): Recipe['params'] =>
  Object.fromEntries(Object.entries(valuesOf(stage)).map(([key, value]) => [key, JSON.stringify(value)]));

export const wiringOf = ({ inputs, outputs }: StageSpec): string =>
  JSON.stringify([slotsByKey(inputs), slotsByKey(outputs)]);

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
