// A citation names the outputs by our version, so they may not change under it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../support/command.ts';
import { project } from '../support/project.ts';
import { changedUnder, git, needHistory } from './history.ts';

test('a version that has been released still has the outputs of that release', (context) => {
  needHistory(context);
  const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  expect(
    changedUnder(version, root),
    `these differ from the release of ${version}; raise the version`,
  ).toEqual([]);
});

test('a changed, new or missing output counts from the commit that lists the version', () => {
  const own = project({ 'data/a.csv': '1', 'figures/b.svg': '1', 'test/releases/list.ts': '' });
  git(own.folder, 'init');
  const commit = (file, text) => {
    own.write(file, text);
    git(own.folder, 'add', '.');
    git(own.folder, '-c', 'user.name=A', '-c', 'user.email=a@example.org', 'commit', '-m', file);
  };
  const list = [{ version: '2.0.0' }];
  commit('data/a.csv', '2');
  commit('test/releases/list.ts', "{ version: '2.0.0' }");
  commit('README.md', 'more');
  expect(changedUnder('2.0.0', own.folder, list)).toEqual([]);

  commit('data/a.csv', '3');
  own.remove('figures/b.svg');
  own.write('data/c.csv', '1');
  expect(changedUnder('2.0.0', own.folder, list)).toEqual(['data/a.csv', 'figures/b.svg', 'data/c.csv']);
  expect(changedUnder('2.0.1', own.folder, list)).toEqual([]);
});
