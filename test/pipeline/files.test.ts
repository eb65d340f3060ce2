import { spawnSync } from 'node:child_process';
import { chmodSync, renameSync, statSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { writeAll, writeAtomically } from '../../src/pipeline/files.ts';
import { cli } from '../support/command.ts';
import { project, snapshot } from '../support/project.ts';

vi.mock('node:fs', async (original) => {
  const fs = await original();
  return { ...fs, renameSync: vi.fn(fs.renameSync) };
});
afterEach(() => renameSync.mockReset());

/** Runs the command with a change to Node's `fs`, which has the name `fs` in `patch`. */
function launchWith(patch, { folder }, ...args) {
  const preload = `import fs from 'node:fs'; import module from 'node:module'; ${patch}; module.syncBuiltinESMExports()`;
  const flags = ['--import', `data:text/javascript,${encodeURIComponent(preload)}`];
  return spawnSync(process.execPath, [...flags, cli, ...args], { cwd: folder, encoding: 'utf8', env: {} });
}

test('a replaced file keeps its mode', () => {
  const own = project({ secret: 'old', shared: 'old' });
  const modes = { secret: 0o600, shared: 0o775 };
  for (const [name, mode] of Object.entries(modes)) chmodSync(own.path(name), mode);
  writeAll(Object.keys(modes).map((name) => [own.path(name), 'new']));
  for (const [name, mode] of Object.entries(modes))
    expect([own.read(name), statSync(own.path(name)).mode & 0o777]).toEqual(['new', mode]);
});

test('a rename that is refused for a moment is tried again', () => {
  const own = project({ 'a.pdf': 'old' });
  for (const code of ['EPERM', 'EBUSY'])
    renameSync.mockImplementationOnce(() => {
      throw Object.assign(new Error(code), { code });
    });
  writeAtomically(own.path('a.pdf'), 'new');
  expect(snapshot(own.folder)).toEqual({ 'a.pdf': 'new' });
});

test('a file that stays busy is named, and the next run repairs all', async () => {
  const toy = project();
  await toy.run('--set', 'factor=5');
  const wanted = snapshot(toy.folder);
  await toy.run();
  const viewer = `const { renameSync } = fs; fs.renameSync = (from, to) => {
    if (!to.endsWith('note.txt')) return renameSync(from, to);
    throw Object.assign(new Error("EPERM: operation not permitted, rename 'x'"), { code: 'EPERM', syscall: 'rename' });
  }`;
  const { status, stderr } = launchWith(viewer, toy, 'run', '--set', 'factor=5');
  expect(stderr).toContain(
    'cannot write data/note.txt: operation not permitted; if another program has the file open',
  );
  expect([status, toy.read('data/total.json')]).toEqual([1, wanted['data/total.json']]);
  expect(await toy.run('--set', 'factor=5')).toMatchObject({ ran: [], replaced: [] });
  expect(snapshot(toy.folder)).toEqual(wanted);
});

test('a read-only project runs with --out, and keeps its cache and the copies of edits there', () => {
  const [toy, out] = [project(), project({ 'data/note.txt': 'mine' })];
  const before = snapshot(toy.folder, /^$/);
  // Modes do not stop root, so the system's answer is imitated.
  const readOnly = `const { accessSync } = fs; fs.accessSync = (path, mode) => {
    if (path === '.' && mode === fs.constants.W_OK) throw new Error('EROFS');
    accessSync(path, mode);
  }`;
  const runs = [1, 2].map(() => launchWith(readOnly, toy, 'run', '--out', out.folder));
  expect(runs.map(({ stdout, stderr }) => stdout || stderr)).toEqual([
    '4 stages: 4 ran.\n',
    '4 stages: 4 up to date.\n',
  ]);
  expect(Object.values(snapshot(out.path('.chatter/replaced')))).toEqual(['mine']);
  expect(snapshot(toy.folder, /^$/)).toEqual(before);
});
