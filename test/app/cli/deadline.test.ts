import { expect, test } from 'vitest';
import { chatter, root, scratch } from '../../support/command.ts';

test('--deadline least prints the fastest pulse, with all its switchings', async () => {
  const { stdout, stderr, exitCode } = await chatter(root, 'solve', '--deadline', 'least');
  expect([exitCode, stderr]).toEqual([0, expect.not.stringMatching(/warning|note/)]);
  expect(stdout).toMatch(/^cost +0\.617275167086\n/m);
  expect(stdout).toMatch(/^least time +2\.48429492033\nswitchings +8\n.*\noptimal +guaranteed/m);
  expect(stdout).toMatch(/\n8 +2\.35867918115 .*\+1\n$/);
});

test('the JSON has the fields of --switchings and the least time, and the pulse file arrives at that cost', async () => {
  const folder = scratch();
  const flags = ['--delta', 12, '--from', '0.6,0,0.8', '--bound', 2, '--json'];
  const json = async (...args) => JSON.parse((await chatter(folder, ...args)).stdout);
  const solved = await json('solve', ...flags, '--deadline', 0.496, '--pulse', 'pulse.csv');
  const fields = Object.keys(await json('solve', ...flags, '--switchings', 2));
  expect(Object.keys(solved)).toEqual(expect.arrayContaining([...fields, 'leastTime']));
  const checked = await json('check', 'pulse.csv', '--json');
  expect(checked.cost).toBeCloseTo(0.075407939355123 / 2, 12);
  expect(checked.distance).toBeLessThan(1e-9);
  const { lower, deadline } = await json('certify', 'pulse.csv', '--deadline', 0.496, '--json');
  expect([Number(lower), deadline]).toEqual([expect.closeTo(solved.cost, 13), '0.496']);
});

// There the cost falls like the square root of the time to spare. The least time and its cost are from 50-digit arithmetic.
test('just above the least time, every digit of the cost that is printed is right', async () => {
  const costAt = async (deadline) =>
    (await chatter(root, 'solve', '--deadline', deadline)).stdout.match(/^cost +(\S+)/m)[1];
  const leastCost = 0.617275167086251;
  const slope = (leastCost - (await costAt('2.4842949303253'))) / Math.sqrt(1e-8);
  const printed = await costAt('2.48429492033');
  expect(printed).toBe((leastCost - slope * Math.sqrt(4.7026969e-12)).toFixed(9));
  expect(await costAt('2.485')).toBe('0.617044950733');
});

test('a late deadline says that the optimum meets it', async () => {
  const { stdout } = await chatter(root, 'solve', '--deadline', 3);
  expect(stdout).toMatch(/deadline +3, which the chattering optimum meets[^]*infinitely many/);
});

test('certify names the deadline, and says why there is no upper bound', async () => {
  const { stdout, stderr, exitCode } = await chatter(root, 'certify', '--deadline', 2.5);
  expect(exitCode).toBe(0);
  expect(stdout).toMatch(
    /deadline +2.5\nleast cost ≥ +0.6170173364404809\n.*no bound\n\n.* by the deadline,/,
  );
  expect(stderr).toMatch(/^note: There is no upper bound/m);
});

const REFUSALS = [
  [['--deadline', 2.4], /the least time is 2\.48429492032/],
  [['--deadline', 3, '--from', '0,0.6,-0.8'], /same physical state.*start from 0,-0\.6,0\.8/],
  [['--deadline', 'soon'], /--deadline.*must be a number or an expression/],
  [['--deadline', 'pi/2'], /by the deadline 1\.5707963/],
  [['--deadline', -1], /--deadline.*not negative/],
];

test.each([
  ...['solve', 'certify'].flatMap((command) =>
    REFUSALS.map(([flags, words]) => [[command, flags].flat(), words]),
  ),
  [['certify', 'test/fixtures/release-3/transmon-pulse.csv'], /several controls, but only the paper's atom/],
  [['solve', '--deadline', 3, '--switchings', 9], /cannot go with --switchings/],
  [['solve', '--deadline', 3, '--method', 'direct'], /only to --method indirect/],
])('%j is refused', async (args, words) => {
  const { stdout, stderr, exitCode } = await chatter(root, args);
  expect([exitCode, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(words);
});
