import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratch } from '../support/command.ts';
import { HELD, start, startHeld, until } from '../support/held.ts';
import { project, single } from '../support/project.ts';

async function startWaiting(toy, ...args) {
  const run = start(toy, args);
  await until(() => run.said.includes('Waiting for another run') || run.exitCode !== null);
  expect(run.said).toContain('Waiting for another run');
  return run;
}

test('of two runs at once the second waits, and then finds the work done', async () => {
  const toy = project(HELD);
  const first = await startHeld(toy);
  const second = await startWaiting(toy);
  toy.remove('hold');
  expect([await first.ended, await second.ended]).toEqual([0, 0]);
  expect(second.said).not.toMatch(/running|restored/);
});

test('a run that has waited takes the scripts as they are by then', async () => {
  const toy = project(HELD);
  await startHeld(toy);
  const second = await startWaiting(toy);
  toy.write('note.ts', "export default () => ({ note: 'newer' });");
  toy.remove('hold');
  expect([await second.ended, toy.read('data/note.txt')]).toEqual([0, 'newer']);
});

test('two working folders with one --out take turns, under whatever name they know it', async () => {
  const [one, other, shared] = [project(HELD), project(HELD), project({})];
  other.link('there', shared.folder);
  const first = await startHeld(one, '--out', shared.path('out'));
  const second = await startWaiting(other, '--out', 'there/out', '--set', 'factor=0');
  one.remove('hold');
  expect([await first.ended, await second.ended]).toEqual([0, 0]);
  expect(second.said).not.toContain('replaced');
  expect([shared.read('out/data/note.txt'), readdirSync(shared.path('out'))]).toEqual(['0', ['data']]);
});

test('a failed run leaves no output folder', async () => {
  const own = project(single('export default () => ({});'));
  const folder = scratch();
  expect((await own.chatter('run', '--out', `${folder}/a/b`)).exitCode).toBe(1);
  expect(readdirSync(folder)).toEqual([]);
});
