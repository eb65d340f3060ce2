import { expect, test } from 'vitest';
import { $ } from 'zx';
import { plotScript, project, single } from '../support/project.ts';

const git = ({ folder }, ...args) =>
  $({
    cwd: folder,
    quiet: true,
  })`git -c user.name=test -c user.email=test@localhost -c commit.gpgsign=false ${args}`;

async function commit(toy, subject) {
  await git(toy, 'add', '-A');
  await git(toy, 'commit', '-m', subject);
}

async function committed(files, ...args) {
  const toy = project(files);
  await git(toy, 'init', '-b', 'main');
  await toy.run(...args);
  await commit(toy, 'First <b>');
  return toy;
}

test('with nothing changed it names the revision, and exits with 0', async () => {
  const toy = await committed();
  toy.write('.gitignore', '*~\n');
  toy.write('data/total.json~', 'an editor left this');
  const { exitCode, stdout } = await toy.chatter('diff');
  expect(stdout).toMatch(/^Nothing .* since HEAD \([0-9a-f]{7,} First <b>\)\.\n$/);
  expect(exitCode).toBe(0);
});

test('it lists parameters, added and removed files, and the largest changes, in an --out folder too', async () => {
  const toy = await committed(undefined, '--out', 'other');
  await toy.run('--out', 'other', '--set', 'sizes=[2,4]');
  toy.edit('other/data/table-2.csv', '0.333333333333', '0.5');
  const { exitCode, stdout } = await toy.chatter('diff', '--out', 'other');
  expect(stdout).toContain(
    'parameter sizes: [2,3] → [2,4]\nadded data/table-4.csv\nremoved data/table-3.csv',
  );
  expect(stdout).toMatch(/changed data\/table-2\.csv\n {2}y: .*1\.7e-1 absolute, 5\.0e-1 relative\n/);
  expect(stdout).toMatch(/changed data\/total\.json\n {2}sum: .*6\.0e0 absolute, 1\.5e0 relative/);
  expect(stdout).not.toMatch(/factor| x: /);
  expect(exitCode).toBe(1);

  const markdown = (await toy.chatter('diff', '--out', 'other', '--markdown')).stdout;
  expect(markdown).toContain('First \\<b\\>');
  expect(markdown).toContain('| data/table-2.csv | y | 0.333333333333 → 0.5 | 1.7e-1 | 5.0e-1 |');
});

test('against a branch it compares with the point where this one left it', async () => {
  const toy = await committed();
  await git(toy, 'branch', 'topic');
  await toy.run('--set', 'factor=9');
  await commit(toy, 'Later on main');
  await git(toy, 'checkout', 'topic');
  expect((await toy.chatter('diff', 'main')).exitCode).toBe(0);
  await toy.run('--set', 'factor=3');
  await commit(toy, 'On the topic');
  expect((await toy.chatter('diff', 'main')).stdout).toMatch(
    /left main \(\w+ First <b>\)\nparameter factor: 2 → 3/,
  );
});

test('a changed figure gets three pictures on a page in which names stay text', async () => {
  const own = await committed(single(plotScript('x'), 'figures/a<i>'));
  own.edit('only.ts', '1 / 3', '2 / 3');
  await own.run();
  expect((await own.chatter('diff')).stdout).toMatch(/figure figures\/a<i>: [\d.]+% of the pixels changed/);
  const page = own.read('.chatter/diff.html');
  expect(new Set(page.match(/data:image\/png;base64,[^"]+/g)).size).toBe(3);
  expect(page).not.toMatch(/<i>|<b>/);
  expect((await git(own, 'status', '--porcelain')).stdout).not.toContain('.chatter');
});

test('outside git, and for an unknown revision, it exits with 2', async () => {
  const outside = await project().chatter('diff');
  expect([outside.exitCode, outside.stderr]).toEqual([2, expect.stringContaining('not in a git repository')]);
  const toy = await committed();
  for (const ref of ['nowhere', '--output=x', '$(touch x)']) {
    const { exitCode, stderr } = await toy.chatter('diff', '--', ref);
    expect([exitCode, stderr]).toEqual([2, `error: unknown revision "${ref}"\n`]);
  }
  expect(toy.has('x')).toBe(false);
});
