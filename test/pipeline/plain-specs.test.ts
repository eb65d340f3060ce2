// Users' own Vega-Lite specs, which use more of it than our figures do.
import { expect, test } from 'vitest';
import { $ } from 'zx';
import { cli } from '../support/command.ts';
import { pipelineOf, plotScript, project, single, snapshot } from '../support/project.ts';

const data = {
  values: [
    { day: '2020-01-01T00:00Z', y: 1 },
    { day: '2020-01-01T09:00Z', y: 3 },
  ],
};
const scriptOf = (spec) => `export default () => ({ out: ${JSON.stringify({ data, ...spec })} });`;
const y = { field: 'y', type: 'quantitative' };

test('bold and italic labels in one figure leave the next figure as it was', async () => {
  const own = project({
    'pipeline.yaml':
      'version: 1\nstages:\n  draw:\n    foreach: [loud, plain]\n    script: ./${item}.ts\n    outputs:\n      out: figures/${item}\n',
    'loud.ts': scriptOf({ title: { text: 'Slanted', fontStyle: 'italic' }, mark: 'point', encoding: { y } }),
    'plain.ts': plotScript('upright'),
  });
  await own.run('draw@plain', '--out', 'alone');
  await own.run('--force', '--jobs', '1');
  expect(snapshot(own.path('figures'), /^loud/)).toEqual(snapshot(own.path('alone/figures')));
});

test('dates and jitter give the same bytes in any time zone', async () => {
  const transform = [{ calculate: 'datum.y + random()', as: 'y' }];
  const own = project(
    single(
      scriptOf({ transform, mark: 'point', encoding: { x: { field: 'day', type: 'temporal' }, y } }),
      'figures/out',
    ),
  );
  const runIn = async (TZ) => {
    await $({
      cwd: own.folder,
      env: { ...process.env, TZ },
      quiet: true,
    })`${process.execPath} ${cli} run --force`;
    return snapshot(own.path('figures'));
  };
  expect(await runIn('Asia/Tokyo')).toEqual(await runIn('America/Lima'));
});

test('a title of two lines, an HSL colour and a dotted line reach the files', async () => {
  const mark = { type: 'bar', fill: 'hsl(120, 100%, 50%)', stroke: 'black', strokeDash: [0, 4] };
  const own = project(
    single(
      scriptOf({ title: { text: ['One', '', 'Two'], lineHeight: 15 }, mark, encoding: { y } }),
      'figures/out',
    ),
  );
  await own.run();
  expect(own.read('figures/out.svg')).toMatch(/>One<\/text>\n.*\n<text [^>]* y="30">Two<\/text>/);
  expect(own.read('figures/out.pdf')).toContain('0 1 0 scn');
});

test('a misspelt field fails the stage, which names the figure', async () => {
  const own = project(
    single(scriptOf({ mark: 'point', encoding: { y: { ...y, field: 'why' } } }), 'figures/out'),
  );
  await expect(own.run()).rejects.toThrow('figures/out: no row has the field "why"');
});

test('a spec is a script, whose named data sets are its inputs', async () => {
  const spec = { data: { name: 'runs' }, mark: 'point', encoding: { y, color: { field: 'file' } } };
  const stage = { script: './plot.vl.json', inputs: { runs: 'raw' }, outputs: { figure: 'figures/plot' } };
  const own = project({
    ...pipelineOf({ plot: stage }),
    'plot.vl.json': JSON.stringify(spec),
    'raw/a.csv': 'y\n1\n',
    'raw/b.csv': 'y\n2\n',
  });
  expect((await own.run()).written).toHaveLength(5);
  expect(JSON.parse(own.read('figures/plot.vl.json'))).toMatchObject({
    config: { font: 'DejaVu Sans' },
    usermeta: { widthMm: 86 },
    datasets: {
      runs: [
        { file: 'raw/a.csv', y: 1 },
        { file: 'raw/b.csv', y: 2 },
      ],
    },
  });
  own.edit('plot.vl.json', 'point', 'tick');
  expect((await own.run('--dry-run')).of('plot').reason).toBe('its code changed');
  own.edit('plot.vl.json', '"mark"', '\nmark');
  expect((await own.chatter('run')).stderr).toMatch(/error: plot\.vl\.json:2: /);
});
