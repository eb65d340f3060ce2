import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { solveOptimal } from '../../../src/paper/shooting/solve.ts';
import { PAPER } from '../../../src/paper/model/problem.ts';
import { chatter, scratch } from '../../support/command.ts';

async function json(cwd, line) {
  const { stdout, stderr, exitCode } = await chatter(cwd, ...line.split(' '), '--json');
  expect(exitCode, stderr).toBe(0);
  return JSON.parse(stdout);
}

test("solves the paper's case by default, as text or in full precision", async () => {
  const { stdout, stderr } = await chatter(scratch(), 'solve');
  expect(stdout).toMatch(/^cost +0\.617000596085$/m);
  expect(stdout).toMatch(/^optimal +guaranteed/m);
  expect(stderr).toBe('');
  expect(await json(scratch(), 'solve')).toMatchObject(JSON.parse(JSON.stringify(solveOptimal(PAPER))));
});

test('takes a negative start, and notes that it normalised it', async () => {
  const { stdout, stderr } = await chatter(scratch(), 'solve', '--delta', '1', '--from', '-2,0,0');
  expect(stdout).toMatch(/start +\(-1, 0, 0\)[^]*cost +0\.808889533935[^]*singular arc +yes/);
  expect(stderr).toMatch(/note: .*normalised/);
});

test.each(['', ' --switchings 9', ' --method direct --steps 50'])(
  'a bound changes only the units of solve%s',
  async (flags) => {
    const folder = scratch();
    const [plain, scaled] = await Promise.all([
      json(folder, `solve${flags}`),
      json(folder, `solve${flags} --delta 40 --bound 4 --pulse new/p.csv`),
    ]);
    expect(scaled).toMatchObject({
      delta: 40,
      bound: 4,
      cost: plain.cost / 4,
      finalTime: plain.finalTime / 4,
    });

    const checked = await json(folder, 'check new/p.csv');
    expect(checked).toMatchObject({
      delta: 40,
      bound: 4,
      breach: 0,
      finalTime: scaled.finalTime,
      warnings: [],
    });
    expect(checked.cost).toBeCloseTo(scaled.cost, 13);
    expect(checked.optimalCost).toBe(solveOptimal(PAPER).cost / 4);
  },
);

test('a pulse reads back from another start, and from the target itself', async () => {
  const folder = scratch();
  for (const flags of ['--delta 0.5 --from 3,-1,0.2', '--from 0,0,1']) {
    const { cost } = await json(folder, `solve ${flags} --pulse p.csv`);
    expect((await json(folder, 'check p.csv')).cost).toBeCloseTo(cost, 12);
  }
});

test('the direct method rounds the optimal time up', async () => {
  const solution = await json(scratch(), 'solve --method direct --final-time auto --scheme midpoint');
  expect(solution).toMatchObject({ finalTime: 2.59, steps: 400, weight: 1, converged: true });
  expect(solution.control).toHaveLength(400);
});

test('a solve that does not converge says so, fails and writes no pulse', async () => {
  const folder = scratch();
  const { stdout, stderr, exitCode } = await chatter(
    folder,
    ...'solve --method direct --max-iterations 1 --json --pulse p.csv'.split(' '),
  );
  expect(JSON.parse(stdout).converged).toBe(false);
  expect(stderr).toMatch(/did not converge/);
  expect(exitCode).toBe(1);
  expect(existsSync(join(folder, 'p.csv'))).toBe(false);
});

test('too few switchings fail with the number that works', async () => {
  const { stderr, exitCode } = await chatter(scratch(), 'solve', '--switchings', '7');
  expect(stderr).toMatch(/^error: .*\b8\b/);
  expect(exitCode).toBe(1);
});

test.each([
  ['--delta ten', /must be a number/],
  ['--delta 5 --bound 1000', /delta over the bound/],
  ['--bound 0', /--bound/],
  ['--from 1,2', /three numbers/],
  ['--from 0,0,0', /--from is zero/],
  ['--steps 100', /--steps applies only to --method direct/],
  ['--method direct --switchings 9', /--switchings applies only to --method indirect/],
  ['--method direct --steps 2.5', /--steps must be a whole number/],
  ['--method direct --delta 2000', /give --final-time/],
  ['--method direct --steps 1000000 --pulse .', /it is a folder/],
  ['--pulse mine.csv/p.csv', /is not a folder/],
  ['--pulse mine.csv', /would overwrite mine.csv/],
])('refuses %s', async (flags, message) => {
  const folder = scratch();
  writeFileSync(join(folder, 'mine.csv'), 'precious');
  const { stdout, stderr, exitCode } = await chatter(folder, 'solve', ...flags.split(' '));
  expect({ stdout, exitCode }).toEqual({ stdout: '', exitCode: 2 });
  expect(stderr).toMatch(message);
  expect(stderr.trim()).not.toContain('\n');
  expect(readFileSync(join(folder, 'mine.csv'), 'utf8')).toBe('precious');
});
