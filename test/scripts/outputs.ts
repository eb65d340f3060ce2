// Reads the outputs of a run of the paper's pipeline: by default, the committed ones.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { parseCsv } from '../../src/pipeline/codec/csv.ts';
import { root } from '../support/command.ts';

export const read = (name, folder = root) => readFileSync(join(folder, name));
export const json = (name, folder) => JSON.parse(read(name, folder).toString());
export const rows = (name, folder) => parseCsv(read(name, folder).toString(), name).rows;
export const manifest = json('data/datapackage.json');
export const FIGURES = manifest.chatter.figures.map(({ name }) => name);

export function expectOptimum(folder, delta, initial) {
  const reference = json('test/fixtures/optimal.json').cases.find(
    (known) => Number(known.delta) === delta && String(known.initial.map(Number)) === String(initial),
  );
  const optimal = json('data/optimal.json', folder);
  const numbersOf = ({ cost, finalTime, switchings }) =>
    [cost, finalTime, ...switchings.map(({ time }) => time)].map(Number);
  expect(numbersOf(optimal)).toEqual(numbersOf(reference).map((value) => expect.closeTo(value, 10.7))); // 1e-11
}

/** The smallest label's size in print, once the figure has been scaled to its width. */
export function smallestText(svg) {
  const [, width, boxWidth] = /width="([\d.]+)pt".*viewBox="0 0 ([\d.]+)/.exec(svg);
  const sizes = [...svg.matchAll(/<text [^>]*font-size="([\d.]+)/g)].map(([, size]) => Number(size));
  return (Math.min(...sizes) * width) / boxWidth;
}
