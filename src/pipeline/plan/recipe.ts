// The parts of a stage's recipe that are known before anything runs.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { hasFigure, slotsByKey } from '../artifact.ts';
import type { Recipe } from '../cache/key.ts';
import { sha256 } from '../files.ts';
import { packageInfo } from '../package.ts';
import { valuesOf, type StageSpec } from './config.ts';

const { resolve } = createRequire(import.meta.url);

const FONTS = ['', '-Bold', '-Oblique', '-BoldOblique'].map(
  (style) => `dejavu-fonts-ttf/ttf/DejaVuSans${style}.ttf`,
);

const digestOf = (modules: string[]): string =>
  modules.map((name) => sha256(readFileSync(resolve(name)))).join();

export function toolbox(): (stage: StageSpec) => Recipe['tools'] {
  const { worker, renderer } = packageInfo().fingerprints;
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

export const asJson = (values: object): Record<string, string> =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [key, JSON.stringify(value)]));

export const paramsOf = (stage: StageSpec): Recipe['params'] => asJson(valuesOf(stage));

export const wiringOf = ({ inputs, outputs }: StageSpec): string =>
  JSON.stringify([slotsByKey(inputs), slotsByKey(outputs)]);
