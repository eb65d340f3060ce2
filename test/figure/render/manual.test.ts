import { expect, test } from 'vitest';
import { math } from '../../../src/figure/charts/math.ts';
import { blocksOf, reader, textOf } from '../../support/docs.ts';
import { svgOf, textsOf } from './support.ts';

const PAGE = 'docs/reference/figures.md';
const PIPELINE = `version: 1
stages:
  levels:
    script: ./levels.js
    inputs: { rows: trajectory.csv }
    outputs: { figure: figures/levels }
`;

test("the manual's example draws two tagged panels side by side, without a warning", async () => {
  const own = reader();
  own.write('levels.js', blocksOf(PAGE, 'js')[0]);
  own.write('pipeline.yaml', PIPELINE);
  own.write('trajectory.csv', textOf('data/trajectory.csv'));
  expect((await own.run()).stderr).not.toMatch(/warning|error/);
  const svg = own.read('figures/levels.svg');
  expect(textsOf(svg).filter((text) => /[a-z]/.test(text))).toEqual(['t', 'x1', '(a)', 't', 'x3', '(b)']);
  expect(svg.match(/stroke="#0072b2"/g)).toHaveLength(2);
  expect(svg).toMatch(/^<svg [^>]*width="504.57pt" height="1\d\dpt"/);
});

test("the manual's table shows what math stores", () => {
  const rows = [...textOf(PAGE).matchAll(/^\| `math\('(.*?)'\)` +\| `?(.*?)`? +\|/gm)];
  expect(rows).toHaveLength(3);
  for (const [, source, stored] of rows) expect(math(source)).toBe(stored);
});

test('a spec with italics, as release 2 stored it, keeps its meaning', async () => {
  const svg = await svgOf(JSON.parse(textOf('test/fixtures/release-2/italics.vl.json')));
  expect(textsOf(svg)).toEqual(['tf', 'α−5K', 'e−t/T2']);
  expect(svg.match(/(?<=font-style="italic">)[^<]*/g).join('')).toBe('tfαKetT');
});
