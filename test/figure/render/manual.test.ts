import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { math } from '../../../src/figure/charts/math.ts';
import { root } from '../../support/command.ts';
import { blocksOf } from '../../support/docs.ts';
import { project } from '../../support/project.ts';
import { svgOf, textsOf } from './support.ts';

const read = (name) => readFileSync(join(root, name), 'utf8');
const LABELS = ['steps, N', 'C − C0', '(a)', 'direct method', 'N−2'];

test("the manual's figure is drawn without a warning", async () => {
  const own = project({
    'excess.ts': blocksOf('docs/figures.md', 'ts')[0],
    'pipeline.yaml': `version: 1\n${blocksOf('docs/figures.md', 'yaml')[0].replace('data/', '')}`,
    'refinement.csv': read('data/refinement.csv'),
  });
  mkdirSync(own.path('node_modules'));
  symlinkSync(root, own.path('node_modules/quantum-chattering'));
  expect((await own.run()).stderr).not.toMatch(/warning|error/);
  expect(textsOf(own.read('figures/extra-excess.svg'))).toEqual(expect.arrayContaining(LABELS));
});

test("the manual's table shows what math stores", () => {
  const rows = [...read('docs/figures.md').matchAll(/^\| `math\('(.*?)'\)` +\| `?(.*?)`? +\|/gm)];
  expect(rows).toHaveLength(5);
  for (const [, source, stored] of rows) expect(math(source)).toBe(stored);
});

test('a spec with italics, as release 2 stored it, keeps its meaning', async () => {
  const svg = await svgOf(JSON.parse(read('test/fixtures/release-2/italics.vl.json')));
  expect(textsOf(svg)).toEqual(['tf', 'α−5K', 'e−t/T2']);
  expect(svg.match(/(?<=font-style="italic">)[^<]*/g).join('')).toBe('tfαKetT');
});
