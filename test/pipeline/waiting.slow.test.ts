// Runs that are killed, suspended or slow. Each test has seconds to wait.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { watch } from 'node:fs';
import { expect, test } from 'vitest';
import { cli } from '../support/command.ts';
import { HELD, start, startHeld, until } from '../support/held.ts';
import { project, single, snapshot } from '../support/project.ts';

test('a kill in the middle of writing leaves every output whole, and the next run tidies up', async () => {
  const own = project({
    'pipeline.yaml': `version: 1\nparameters: { letter: a, files: [${[...Array(40).keys()]}] }
stages: { big: { script: ./big.ts, params: { letter: '\${letter}' }, outputs: { texts: 'data/\${files}.txt' } } }`,
    'big.ts': 'export default ({ params }) => ({ texts: Array(40).fill(params.letter.repeat(1e6)) });',
  });
  await own.run();
  const child = spawn(process.execPath, [cli, 'run', '--set', 'letter=b'], {
    cwd: own.folder,
    stdio: 'ignore',
  });
  const watcher = watch(own.path('data'), () => child.kill('SIGKILL'));
  await once(child, 'exit');
  watcher.close();
  const isWhole = (letters) => (text) => letters.some((letter) => text === letter.repeat(1e6));
  const texts = Object.values(snapshot(own.path('data'), /json|tmp$/));
  expect(texts.filter(isWhole(['a', 'b']))).toHaveLength(40);

  expect((await own.run('--set', 'letter=b')).ran).toEqual([]);
  expect(Object.values(snapshot(own.path('data'), /json$/)).map(isWhole(['b']))).toEqual(
    Array(40).fill(true),
  );
});

test('a run that lost its lock while suspended changes no output', async () => {
  const toy = project(HELD);
  const first = await startHeld(toy);
  first.kill('SIGSTOP');
  await toy.run('total', '--set', 'factor=0'); // once the lock has expired
  first.kill('SIGCONT');
  await until(() => first.said.includes('still running note'));
  toy.remove('hold');
  expect([await first.ended, first.said]).toEqual([1, expect.stringContaining('another run took over')]);
  expect([toy.has('data/note.txt'), JSON.parse(toy.read('data/total.json')).sum]).toEqual([false, 0]);
});

test('a long stage shows progress, even in synchronous code', async () => {
  const own = project(
    single(`export default () => {
  for (const step of ['one', 'two']) console.log(step);
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
};`),
  );
  const run = start(own);
  await until(() => /still running only: \d+ s/.test(run.said));
  expect(run.said).toContain('one\ntwo\n');
});
