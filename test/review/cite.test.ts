import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { chatter, root } from '../support/command.ts';
import { TOY, TOY_YAML, project } from '../support/project.ts';

const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const sha256 = (path) => createHash('sha256').update(readFileSync(path)).digest('hex');

test('the paper and the software are cited, in the version of package.json and without a DOI', async () => {
  const { stdout } = await chatter(root, 'cite');
  expect(stdout).toContain('author = {Robin, R. and Boscain, U. and Sigalotti, M. and Sugny, D.}');
  expect(stdout).toContain('eprint = {2206.13868}');
  expect(stdout).toContain(`version = {${version}}`);
  expect(stdout).not.toContain('doi');
  expect(parse(readFileSync(join(root, 'CITATION.cff'), 'utf8')).version).toBe(version);
});

test('a figure is pinned by its hash and by the parameters of all the stages behind it', async () => {
  const { stdout } = await chatter(root, 'cite', 'figures/fig3-control.pdf');
  expect(stdout).toContain(`SHA-256: ${sha256(join(root, 'figures/fig3-control.pdf'))}`);
  expect(stdout).toContain('delta=10, initial=[0,1,0] (shoot)');
});

test("a follow-up run's file is cited with its own parameters and the user's DOI, until it is changed", async () => {
  const toy = project({ ...TOY, 'pipeline.yaml': `doi: 10.0000/a_test\n${TOY_YAML}` });
  await toy.run('--out', 'other', '--set', 'factor=7');
  for (const args of [['other/data/note.txt'], ['data/note.txt', '--out', 'other']]) {
    const { stdout } = await toy.chatter('cite', ...args);
    expect(stdout).toContain('factor=7 (total)');
    expect(stdout).toContain(sha256(toy.path('other/data/note.txt')));
    expect(stdout).toContain('doi = {10.0000/a_test}');
  }
  toy.write('other/data/note.txt', 'changed');
  const changed = await toy.chatter('cite', 'other/data/note.txt');
  expect([changed.exitCode, changed.stdout]).toEqual([1, '']);
  expect(changed.stderr).toContain('no longer matches');
  const unknown = await toy.chatter('cite', 'other/data/totl.json');
  expect([unknown.exitCode, unknown.stderr]).toEqual([
    2,
    expect.stringContaining('did you mean "data/total.json"'),
  ]);
});

test("a user's text cannot break out of the BibTeX", async () => {
  const toy = project();
  toy.write('total.ts', 'export default () => ({ total: {} });');
  await toy.run('--set', 'factor="1}%\\\\x"');
  expect((await toy.chatter('cite', 'data/total.json')).stdout).toContain(
    'factor=1\\textbraceright{}\\%\\textbackslash{}x',
  );
});
