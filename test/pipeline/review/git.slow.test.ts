// Whatever stands between git and the files: a clean tree has no changes, and a change is told in its own terms.
import { renameSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { lacksPrograms } from '../../support/programs.ts';
import { plotScript, project, single } from '../../support/project.ts';
import { commit, committed, git } from './support.ts';

const statusOf = async (toy) => (await toy.chatter('diff')).exitCode;

describe.skipIf(lacksPrograms('git-lfs'))('Git LFS', () => {
  test('the old numbers and pictures come from its store, also in a subfolder of the repository', async () => {
    const top = project({});
    const table = '  rows:\n    script: ./rows.ts\n    outputs: { out: data/rows.csv }\n';
    const files = {
      ...single(plotScript('x'), 'figures/line', table),
      'rows.ts': 'export default () => ({ out: [{ y: 2 }] });',
    };
    const own = project(files, top.path('note'));
    await git(top, 'init');
    await git(top, 'lfs', 'install', '--local');
    await git(top, 'lfs', 'track', 'note/data/**', '*.png');
    await own.run();
    await commit(top, 'First');
    expect((await git(top, 'show', 'HEAD:note/data/rows.csv')).stdout).toContain('oid sha256:');
    expect(await statusOf(own)).toBe(0);

    own.edit('rows.ts', '2', '3');
    own.edit('only.ts', '1 / 3', '2 / 3');
    await own.run();
    expect((await own.chatter('diff')).stdout).toMatch(
      /figures\/line: [\d.]+% of the pixels changed\n.*y: 2 → 3/s,
    );

    top.remove('.git/lfs');
    await git(top, 'config', 'lfs.url', 'file:///nowhere');
    expect(await own.chatter('diff')).toMatchObject({
      exitCode: 2,
      stderr: expect.stringMatching(/git: .*lfs/s),
    });
  });
});

test('a linked file or folder among the data has changed only if the link has', async () => {
  const toy = await committed();
  for (const name of ['raw/a.csv', 'raw/b.csv']) toy.write(name, 'x\n1\n');
  toy.link('data/run.csv', '../raw/a.csv');
  toy.link('data/raw', '../raw');
  expect((await toy.chatter('diff')).stdout).toContain('added data/raw\nadded data/run.csv\n');
  await commit(toy, 'Link the measurements');
  expect(await statusOf(toy)).toBe(0);
  toy.link('data/run.csv', '../raw/b.csv');
  expect((await toy.chatter('diff')).stdout).toMatch(/changed data\/run\.csv\n.*link/);
});

test('a submodule among the data has changed only if git says so', async () => {
  const [toy, raw] = [await committed(), project({ 'a.csv': 'x\n1\n' })];
  await git(raw, 'init');
  await commit(raw, 'Measure');
  await git(toy, '-c', 'protocol.file.allow=always', 'submodule', 'add', raw.folder, 'data/raw');
  await commit(toy, 'Add the measurements');
  expect(await statusOf(toy)).toBe(0);
  toy.write('data/raw/a.csv', 'x\n2\n');
  expect((await toy.chatter('diff')).stdout).toMatch(/changed data\/raw\n.*submodule/);
});

test('an output that git ignores is named, and a change in it shows in the data package', async () => {
  const toy = await committed({
    ...single('export default () => ({ out: 1 });'),
    '.gitignore': 'out.json\n',
  });
  expect(await toy.chatter('diff')).toMatchObject({
    exitCode: 0,
    stderr: expect.stringMatching(/data\/out\.json.*ignores/),
  });
  toy.edit('only.ts', '1', '2');
  await toy.run();
  expect(await statusOf(toy)).toBe(1);
});

test('with all of data/ behind a link it gives no all-clear', async () => {
  const toy = await committed();
  renameSync(toy.path('data'), toy.path('store'));
  toy.link('data', 'store');
  await commit(toy, 'Move the data');
  expect(await toy.chatter('diff')).toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(/datapackage\.json.*link/),
  });
});
