import { cpSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { Store } from '../../src/pipeline/cache/store.ts';
import { loadPipeline } from '../../src/pipeline/plan/config.ts';
import { staleness } from '../../src/pipeline/stale.ts';
import { TOY, TOY_YAML, project, snapshot } from '../support/project.ts';

const FILES = {
  ...TOY,
  'pipeline.yaml': TOY_YAML.replace('      total: data/total.json\n    out', '      mine: mine.txt\n$&'),
  'mine.txt': 'a',
};

async function built(...args) {
  const toy = project(FILES);
  await toy.run(...args);
  const before = process.cwd();
  process.chdir(toy.folder);
  onTestFinished(() => process.chdir(before));
  return toy;
}

const ask = (...set) => staleness(loadPipeline('pipeline.yaml', set, new Store(true)), '.');

test.each(['with', 'without'])('%s a cache, each edit is named and nothing is written', async (cache) => {
  const toy = await built();
  if (cache === 'without') toy.remove('.chatter');
  const before = snapshot(toy.folder, /^$/);
  expect(await ask()).toEqual({ reasons: [], madeWith: [] });
  for (const [file, from, to, reason] of [
    ['pipeline.yaml', 'factor: 2', 'factor: 3', /^total: parameter factor changed$/],
    [
      'pipeline.yaml',
      '[2, 3]',
      '[2, 3, 4]',
      /^table@4: (no earlier run|data\/table-4.csv has not been made)/,
    ],
    ['pipeline.yaml', / {2}note:\n[^]*/, '', /^no stage makes data\/note.txt any more$/],
    ['pipeline.yaml', 'stages:', 'title: New\nstages:', /^the title changed$/],
    ['mine.txt', 'a', 'b', /^note: input mine.txt changed$/],
    ['data/note.txt', 'sum', 'total', /^note: data\/note.txt (was edited|changed)$/],
    ['note.ts', '=>', '=', /^the pipeline cannot run \(note.ts:1/],
    // Only the cache knows the code behind an output.
    ['note.ts', 'sum is', 'total is', cache === 'with' ? /^note: its code changed$/ : /^$/],
  ]) {
    toy.edit(file, from, to);
    expect((await ask()).reasons.join('\n')).toMatch(reason);
    toy.write(file, before[file]);
  }
  expect(snapshot(toy.folder, /^$/)).toEqual(before);
  if (cache === 'with')
    for (const name of Object.keys(before).filter((one) => one.includes('results-'))) toy.remove(name);
  expect((await ask()).reasons).toEqual([]);
});

test('outputs made with --set are judged with those values', async () => {
  const toy = await built('--set', 'factor=5');
  expect(await ask()).toEqual({ reasons: [], madeWith: ['factor=5'] });
  expect((await ask('factor=6')).reasons).toEqual(['total: parameter factor changed']);
  toy.remove('.chatter');
  expect(await ask()).toEqual({ reasons: ['total: parameter factor changed'], madeWith: [] });
  expect((await ask('factor=5')).reasons).toEqual([]);
});

test('outputs that arrive with the script that made them, as in a pull, are not stale', async () => {
  const toy = await built();
  const theirs = project({ ...FILES, 'helper.ts': 'export const square = (x) => x;' });
  await theirs.run();
  for (const name of ['helper.ts', 'data']) cpSync(theirs.path(name), toy.path(name), { recursive: true });
  expect((await ask()).reasons).toEqual([]);
});
