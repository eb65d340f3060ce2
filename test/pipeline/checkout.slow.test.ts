import { readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { $ } from 'zx';
import { root, scratch } from '../support/command.ts';
import { copyCheckout, outputsOf, project } from '../support/project.ts';

test('make all follows every edit in src/, and nothing else', { timeout: 300_000 }, async () => {
  const copy = project({}, copyCheckout(scratch()));
  symlinkSync(join(root, 'node_modules'), copy.path('node_modules'));
  // A few stages show it as well as all: data, and figures with and without inputs.
  const { version, parameters, stages } = parse(copy.read('pipeline.yaml'), { merge: true });
  const kept = ['fuller', 'curve', 'fig4-switching-curves', 'fig6-level-scheme', 'fig7-fuller'];
  const { initial, fuller, curves, figures: print } = parameters;
  const slim = {
    version,
    parameters: { initial, fuller, curves, figures: { ...print, pageWidth: undefined } },
    stages: Object.fromEntries(kept.map((name) => [name, stages[name]])),
  };
  copy.write('pipeline.yaml', JSON.stringify(slim));
  const makeAll = async () => {
    const { stderr } = await $({ cwd: copy.folder, quiet: true })`make all`;
    return [...stderr.matchAll(/^running (\S+): (.*)/gm)].map(([, name, reason]) => ({ name, reason }));
  };
  const all = await makeAll();
  const figures = all.map(({ name }) => name).filter((name) => /^(fig|extra)/.test(name));
  expect(figures).toHaveLength(
    readdirSync(copy.path('figures')).filter((name) => name.endsWith('.png')).length,
  );

  for (const file of ['src/figure/render/svg.ts', 'src/pipeline/codec/csv.ts', 'src/paper/model/fuller.ts']) {
    copy.edit(file, /^/, '// A comment.\n');
  }
  expect(await makeAll()).toEqual([]);

  // A build that fails must leave nothing of its other edits behind.
  const sources = ['src/pipeline/codec/plain.ts', 'src/figure/render/png.ts'].map((file) => [
    file,
    copy.read(file),
  ]);
  const worker = copy.read('dist/worker.js');
  copy.edit('src/pipeline/codec/plain.ts', 'value, DATA_DIGITS', 'value, 3');
  copy.edit('src/figure/render/png.ts', /^/, "import './gone.ts';\n");
  await expect(makeAll()).rejects.toThrow('gone.ts');
  for (const [file, text] of sources) copy.write(file, text);
  expect([await makeAll(), copy.read('dist/worker.js') === worker]).toEqual([[], true]);

  copy.edit('pipeline.yaml', '[6,10,14]', '[6,10,12,14]');
  expect((await makeAll()).map(({ name }) => name)).toEqual(['curve@12', 'fig4-switching-curves']);

  copy.edit('src/figure/render/png.ts', 'DOTS_PER_INCH = 300', 'DOTS_PER_INCH = 72');
  const redrawn = await makeAll();
  expect(redrawn.map(({ name }) => name).sort()).toEqual(figures.sort());
  expect(redrawn[0].reason).toBe('the renderer changed');

  copy.edit(
    'src/pipeline/codec/plain.ts',
    'significant(value, DATA_DIGITS)',
    'significant(value, DATA_DIGITS + 1)',
  );
  expect((await makeAll())[0].reason).toBe('the file writer changed');
  const incremental = outputsOf(copy.folder);
  await $({ cwd: copy.folder, quiet: true })`node dist/cli.js run --force`;
  expect(outputsOf(copy.folder)).toEqual(incremental);
});
