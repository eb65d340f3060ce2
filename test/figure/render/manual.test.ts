import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { math } from '../../../src/figure/charts/math.ts';
import { root } from '../../support/command.ts';
import { project } from '../../support/project.ts';
import { svgOf, textsOf } from './support.ts';

const read = (name) => readFileSync(join(root, name), 'utf8');
const LABELS = ['steps, N', 'C − C0', '(a)', 'direct method', 'N−2'];

const EXCESS = `import { COLORS, figure, legend, line, logRange, math, panel, panelSize, symbols } from 'quantum-chattering/stage';

const excess = ({ params, inputs }) => {
  const points = inputs.runs.map((run) => [run.steps, run.excess]);
  const [firstN, firstExcess] = points[0];
  const law = points.map(([n]) => [n, (firstExcess * firstN * firstN) / (n * n)]);
  const dashed = { color: COLORS.grey, dash: [3, 2] };
  const view = panel(
    {
      ...panelSize(params, 0.7),
      tag: 'a',
      x: { title: math('steps, $N$'), range: logRange(points.map(([x]) => x)), log: true },
      y: { title: math('$C - C_0$'), range: logRange(points.map(([, y]) => y)), log: true },
    },
    line(law, dashed),
    symbols(points, COLORS.blue, 'ring'),
    legend(params, [
      ['direct method', { color: COLORS.blue, width: 0 }, 'ring'],
      [math('$N^{-2}$'), dashed],
    ]),
  );
  return { figure: figure(params, 'The excess cost against the number of steps.', view) };
};

export default excess;
`;
const PIPELINE = `version: 1
stages:
  extra-excess:
    script: ./excess.ts
    params: { width: 86, fontSize: 8 }
    inputs: { runs: refinement.csv }
    outputs: { figure: figures/extra-excess }
`;

test("a figure from the manual's pieces is drawn without a warning", async () => {
  const own = project({
    'excess.ts': EXCESS,
    'pipeline.yaml': PIPELINE,
    'refinement.csv': read('data/refinement.csv'),
  });
  mkdirSync(own.path('node_modules'));
  symlinkSync(root, own.path('node_modules/quantum-chattering'));
  expect((await own.run()).stderr).not.toMatch(/warning|error/);
  expect(textsOf(own.read('figures/extra-excess.svg'))).toEqual(expect.arrayContaining(LABELS));
});

test("the manual's table shows what math stores", () => {
  const rows = [...read('docs/reference/figures.md').matchAll(/^\| `math\('(.*?)'\)` +\| `?(.*?)`? +\|/gm)];
  expect(rows).toHaveLength(5);
  for (const [, source, stored] of rows) expect(math(source)).toBe(stored);
});

test('a spec with italics, as release 2 stored it, keeps its meaning', async () => {
  const svg = await svgOf(JSON.parse(read('test/fixtures/release-2/italics.vl.json')));
  expect(textsOf(svg)).toEqual(['tf', 'α−5K', 'e−t/T2']);
  expect(svg.match(/(?<=font-style="italic">)[^<]*/g).join('')).toBe('tfαKetT');
});
