// Repositories and machines that are not set up like a developer's.
import { symlinkSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { afterEach, expect, test, vi } from 'vitest';
import { $, which } from 'zx';
import { cli } from '../../support/command.ts';
import { TOY, project, single } from '../../support/project.ts';
import { commit, committed, git } from './support.ts';

afterEach(() => vi.unstubAllEnvs());

async function cloned(origin, ...flags) {
  const clone = project({});
  await git(clone, 'clone', ...flags, pathToFileURL(origin.folder).href, '.');
  return clone;
}

test('diff needs git but no shell, whatever a name holds', async () => {
  const [toy, bin] = [await committed(TOY), project({})];
  const branch = `it's-"$HOME"&%PATH%;é`;
  await git(toy, 'branch', branch);
  await toy.run('--set', 'factor=3');
  const diff = () =>
    $({
      cwd: toy.folder,
      quiet: true,
      nothrow: true,
    })`PATH=${bin.folder} ${process.execPath} ${cli} diff ${branch}`;
  expect(await diff()).toMatchObject({ exitCode: 2, stderr: 'error: git is not installed\n' });
  symlinkSync(await which('git'), bin.path('git'));
  expect((await diff()).stdout).toContain('parameter factor: 2 → 3');
});

test("a shallow clone and another owner's repository get git's cause and remedy", async () => {
  const toy = await committed(TOY);
  await git(toy, 'branch', 'old');
  toy.write('later', '');
  await commit(toy, 'Later');
  const clone = await cloned(toy, '--depth=1', '--no-single-branch');
  expect((await clone.chatter('diff')).exitCode).toBe(0);
  expect((await clone.chatter('diff', 'HEAD~1')).stderr).toMatch(
    /unknown revision.*shallow.*git fetch --unshallow/,
  );
  expect((await clone.chatter('diff', 'origin/old')).stderr).toMatch(
    /no common history.*git fetch --unshallow/,
  );

  vi.stubEnv('GIT_TEST_ASSUME_DIFFERENT_OWNER', '1');
  vi.stubEnv('GIT_CONFIG_GLOBAL', '/dev/null');
  const { exitCode, stderr } = await toy.chatter('diff');
  expect([exitCode, stderr]).toEqual([2, expect.stringMatching(/dubious ownership.*safe\.directory/s)]);
});

test("core.autocrlf is named as the cause in an older note, and init's .gitattributes prevents it", async () => {
  const note = await committed({
    ...single(
      'export default ({ inputs }) => ({ out: inputs.mine });',
      'data/out.csv',
      '    inputs: { mine: mine.csv }\n',
    ),
    'mine.csv': 'x\n1\n',
  });
  const commands = [['verify'], ['cite', 'data/out.csv'], ['diff']];
  const old = await cloned(note, '--config', 'core.autocrlf=true');
  for (const command of commands)
    expect((await old.chatter(...command)).stderr).toMatch(
      /data\/out\.csv has CR LF.*autocrlf.*\.gitattributes/,
    );

  const fresh = project({});
  await fresh.chatter('init', '--minimal');
  note.write('.gitattributes', fresh.read('.gitattributes'));
  await commit(note, 'Keep the bytes');
  const clone = await cloned(note, '--config', 'core.autocrlf=true');
  for (const command of commands) expect((await clone.chatter(...command)).exitCode).toBe(0);
});
