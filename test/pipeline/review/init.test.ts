import { expect, test } from 'vitest';
import { blocksOf } from '../../support/docs.ts';
import { project, snapshot } from '../../support/project.ts';
import { git } from './support.ts';

test("init --minimal starts a note that runs, and that takes the manual's citation keys", async () => {
  const note = project({});
  await note.chatter('init', '--minimal');
  expect((await note.run()).ran).toEqual(['scan', 'scan-figure']);
  expect(note.read('data/scan.csv')).toContain('10,0.617000596085,');
  expect(note.has('figures/scan.pdf')).toBe(true);
  note.edit('pipeline.yaml', /^title:.*^doi:\n/ms, blocksOf('docs/guides/review.md', 'yaml')[0]);
  expect((await note.chatter('cite', 'data/scan.csv')).stdout).toContain(
    'author = {First Author and Author, Second and {Example Collaboration}}',
  );
});

test.each([[[]], [['--minimal']]])('init %j leaves a .gitignore, and overwrites none', async (flags) => {
  const fresh = project({});
  await fresh.chatter('init', ...flags);
  await git(fresh, 'init');
  expect((await git(fresh, 'check-ignore', 'node_modules/a', '.chatter/b', 'data/c')).stdout).toBe(
    'node_modules/a\n.chatter/b\n',
  );

  const used = project({ '.gitignore': '/node_modules\n' });
  const { exitCode, stderr } = await used.chatter('init', ...flags);
  expect([exitCode, used.read('.gitignore')]).toEqual([0, '/node_modules\n']);
  expect(stderr).toContain('Add `.chatter/` and `report.html` to it');
});

test('if one of its files exists, init writes none', async () => {
  const own = project({ 'scan-figure.ts': 'mine' });
  expect((await own.chatter('init', '--minimal')).exitCode).toBe(2);
  expect(snapshot(own.folder)).toEqual({ 'scan-figure.ts': 'mine' });
});
