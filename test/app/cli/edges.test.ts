import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, test } from 'vitest';
import { InputError, solveDirect, solveOptimal, solveWithSwitchings } from '../../../src/index.ts';
import { check } from '../../lab/pulse/support.ts';
import { chatter, cli, root } from '../../support/command.ts';

const solve = (line) => chatter(root, 'solve', ...line.split(' '));

test('a long solve shows its progress, and Ctrl-C stops it', async () => {
  const child = spawn(process.execPath, [
    cli,
    ...'solve --method direct --delta 0.5 --from 1,0,0 --steps 1000000'.split(' '),
  ]);
  expect(String(await once(child.stderr, 'data'))).toMatch(/^solving: \d+ iterations/);
  let printed = '';
  child.stdout.on('data', (text) => (printed += text));
  child.kill('SIGINT');
  expect([await once(child, 'close'), printed]).toEqual([[null, 'SIGINT'], '']);
});

test.each(['--delta 0.15 --bound 3', '--delta 700 --bound 0.7'])(
  '%s lies at the end of the range, not beyond it',
  async (line) => {
    expect((await solve(line)).exitCode).toBe(0);
  },
);

test.skipIf(process.platform === 'win32').each([
  ['design /dev/zero --final-time 1', /a device, not a file/],
  ['run --file /dev/zero', /a device, not a file/],
  ['check /dev/zero', /larger than the limit of 256 MiB/],
])('%s refuses a file without end', async (line, message) => {
  const { exitCode, stderr } = await chatter(root, ...line.split(' '));
  expect([exitCode, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test('steps too long for the frequency √(1 + Δ²) earn a note', async () => {
  expect((await solve('--method direct --steps 10')).stderr).toContain('N well above 27');
  expect((await solve('--method direct --steps 50')).stderr).toBe('');
  // Δ t_f is 0.5 here, but the control itself turns the state through 10 radians.
  const slow = await solve('--method direct --delta 0.05 --final-time 10 --steps 5');
  expect(slow.stderr).toContain('N well above 11');
});

test('a direct solve that ends far from the target says so, in the text and in the JSON', async () => {
  const [text, json] = await Promise.all(
    ['', ' --json'].map((flag) => solve(`--method direct --final-time 2${flag}`)),
  );
  const { cost, distance, converged, notes } = JSON.parse(json.stdout);
  expect([cost < 0.617, distance.toFixed(2), converged]).toEqual([true, '0.28', true]);
  expect(notes).toEqual([expect.stringMatching(/ends 0\.28 from the target.*below the optimum/)]);
  expect(text).toMatchObject({ exitCode: 0, stderr: `note: ${notes[0]}\n` });
});

test('with --switchings, the output says that the guarantee is for the optimal cost and not the pulse', async () => {
  const [text, json] = await Promise.all(['', ' --json'].map((flag) => solve(`--switchings 9${flag}`)));
  expect(text.stdout).toMatch(/^pulse +the best found$/m);
  expect(JSON.parse(json.stdout)).toMatchObject({
    guaranteed: true,
    notes: [expect.stringMatching(/best found.*guaranteed is the optimal cost/)],
  });
});

test('a southern pulse that beats the extremal found says so, and a start that has arrived does not', async () => {
  const south = await solve('--delta 0.5 --from 0,0,-1 --switchings 6');
  expect(south.stdout).toMatch(/^cheapest extremal .*\nexcess +[-−]/m);
  expect(south.stderr).toContain('therefore not the optimum');
  const { stderr } = await solve('--from 1e-12,0,1 --switchings 3');
  expect(stderr).toBe('note: The start is within 1e-10 of the target, and needs no pulse.\n');
});

test('the library refuses a missing problem, and takes a typed array', () => {
  for (const solver of [solveOptimal, solveDirect, solveWithSwitchings]) expect(solver).toThrow(InputError);
  expect(solveOptimal({ delta: 10, initial: Float64Array.of(0, 1, 0) }).cost).toBeCloseTo(
    0.617000596085474,
    13,
  );
});

test("in a single column, neither pandas' header nor a missing first value passes silently", () => {
  expect(check('0\n1\n-1\n0.5\n', { finalTime: 1 }).warnings.join()).toContain("pandas' column numbers");
  for (const missing of ['N/A', 'NA', 'null']) {
    expect(() => check(`${missing}\n1\n-1\n`, { finalTime: 1 })).toThrow(/line 1: .* is not a finite number/);
  }
});

test('a pulse that ends just south of the equator has not reached the target up to phase', () => {
  const { finalState, upToPhase } = check('0,-1\n0.1,0\n');
  expect([finalState[2] < 0, upToPhase]).toEqual([true, false]);
});
