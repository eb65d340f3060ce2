// The standard's own validator reads every file. Debian does not have it: put `frictionless` on the PATH, as from
// conda-forge or PyPI. Without it, data-package.test.ts still checks what it was found to demand.
import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { root } from '../../support/command.ts';
import { awkwardProject } from './awkward.ts';

test.for([
  ['ours', () => root],
  ['one of awkward tables', async () => (await awkwardProject()).folder],
])('Frictionless validates a data package: %s', async ([, folderOf], { skip }) => {
  const options = { cwd: await folderOf(), encoding: 'utf8' };
  const { error, stdout } = spawnSync(
    'frictionless',
    ['validate', '--json', 'data/datapackage.json'],
    options,
  );
  skip(error?.code === 'ENOENT', 'frictionless is not on the PATH');
  const { errors, tasks } = JSON.parse(stdout);
  expect(tasks.length).toBeGreaterThan(10);
  expect([errors, ...tasks.map((task) => task.errors)].flat()).toEqual([]);
});
