import { once } from 'node:events';
import { expect, test } from 'vitest';
import { $ } from 'zx';
import { cli } from '../support/command.ts';
import { HELD, startHeld } from '../support/held.ts';
import { TOY, plotScript, project, single, snapshot } from '../support/project.ts';

test.each(['SIGINT', 'SIGKILL'])(
  'after %s the outputs are the old ones, and the next run finishes',
  async (signal) => {
    const toy = project(HELD);
    await toy.run();
    const before = snapshot(toy.path('data'));
    const child = await startHeld(toy, '--set', 'factor=5');
    child.kill(signal);
    await once(child, 'exit');
    expect(snapshot(toy.path('data'))).toEqual(before);

    toy.remove('hold');
    // What a kill in the middle of a write leaves.
    toy.write(`data/total.json.${child.pid}.chatter-tmp`, '{"su');
    expect((await toy.run('--set', 'factor=5')).ran).toEqual(['note']);
    expect(Object.keys(snapshot(toy.folder, /^$/)).filter((name) => name.endsWith('tmp'))).toEqual([]);
    expect(toy.has('.chatter-lock')).toBe(false);
  },
);

test('a write that finds no room changes no output and leaves no stray file', async () => {
  const toy = project({
    ...TOY,
    'note.ts': "export default ({ inputs }) => ({ note: 'x'.repeat(1e5) + inputs.total.sum });",
  });
  await toy.run('--set', 'factor=5');
  await toy.run();
  const before = snapshot(toy.folder);
  // With 5 the outputs' write fails, as all is cached; with 7 the cache's does.
  for (const factor of ['factor=5', 'factor=7']) {
    const shell = $({ cwd: toy.folder, nothrow: true, quiet: true });
    const { exitCode, stderr } = await shell`ulimit -f 50; ${process.execPath} ${cli} run --set ${factor}`;
    expect(stderr).toMatch(/error: cannot write \S+: file too large/);
    expect(exitCode).toBe(1);
    expect(snapshot(toy.folder)).toEqual(before);
  }
  expect((await toy.run('--set', 'factor=5')).ran).toEqual([]);
});

test.each([
  ['emptied', () => ''],
  [
    'changed in one character',
    (text) => text.replace(/\d(?=\D*$)/, (digit) => String((Number(digit) + 1) % 10)),
  ],
])('a cache whose files were %s is recomputed', async (_, damage) => {
  const toy = project();
  await toy.run();
  const before = snapshot(toy.folder);
  for (const shelf of [/^store.\w+$/, /./]) {
    for (const [name, text] of Object.entries(snapshot(toy.path('.chatter')))) {
      if (shelf.test(name)) toy.write(`.chatter/${name}`, damage(text));
    }
    toy.remove('data/total.json');
    expect((await toy.run()).ran).toContain('total');
    expect(snapshot(toy.folder)).toEqual(before);
  }
});

test.each([
  ['throws', 'export default () => {\n  throw new Error("no luck");\n};', /failed at note\.ts:2: no luck/],
  ['gives no such output', 'export default () => ({ nite: "" });', /returned no "note"; did you mean "nite"/],
  ['gives the wrong kind', 'export default () => ({ note: 1 });', /must be a string/],
  ['hides an import', 'export default () => require(["./helper", "ts"].join("."));', /cannot follow require/],
  ['exits', 'export default () => process.exit(0);', /ended without returning/],
  ['never settles', 'export default () => new Promise(() => {});', /ended without returning/],
])('a stage that %s fails the run by name, and all outputs stay', async (_, script, cause) => {
  const toy = project();
  await toy.run();
  const before = snapshot(toy.path('data'));
  toy.write('note.ts', script);
  const { exitCode, stdout, stderr } = await toy.chatter('run', '--json', '--set', 'factor=9');
  expect(exitCode).toBe(1);
  expect(stderr).toMatch(/error: stage "note" failed/);
  expect(stderr).toMatch(cause);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(JSON.parse(stdout).stages.at(-1)).toMatchObject({ name: 'note', status: 'failed' });
  expect(snapshot(toy.path('data'))).toEqual(before);
});

test.each([
  ['export default () => ({ out: [{ x: 1 }, { x: 0 / 0 }] });', 'data/out.csv', 'out[1].x is NaN'],
  [
    'export default () => ({ out: { a: new Float64Array([1 / 0]) } });',
    'data/out.json',
    'out.a[0] is Infinity',
  ],
  [
    'export default () => ({ out: { data: { url: "x.csv" }, mark: "point" } });',
    'figures/out',
    'data inline',
  ],
  ['export default () => ({ out: { marc: "point" } });', 'figures/out', 'a view needs a "mark"'],
  [plotScript('時間'), 'figures/out', 'the font DejaVu Sans has no "時"'],
])('what cannot be stored faithfully is refused: case %#', async (script, output, cause) => {
  const own = project(single(script, output));
  const { exitCode, stderr } = await own.chatter('run');
  expect(stderr).toContain(cause);
  expect(exitCode).toBe(1);
  expect(own.has('data') || own.has('figures')).toBe(false);
});
