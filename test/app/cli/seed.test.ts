import { expect, test } from 'vitest';
import { solveOptimal } from '../../../src/index.ts';
import { chatter, root } from '../../support/command.ts';

const shot = async (...flags) => JSON.parse((await chatter(root, 'solve', '--json', flags)).stdout);

test("a switching of the optimum leads back to the start, in the user's units", async () => {
  const { switchings, finalTime } = solveOptimal({ delta: 12, initial: [0.6, 0, 0.8], bound: 2 });
  const { state, time } = switchings.find(({ state: [, x2] }) => Math.abs(x2) < 1e-5);
  expect(await shot('--delta', 12, '--from', '0.6,0,0.8', '--bound', 2, '--seed', state[1])).toMatchObject({
    miss: expect.closeTo(0, 8),
    tau: expect.closeTo(time, 8),
    finalTime: expect.closeTo(finalTime, 8),
  });
});

test.each([
  ['--seed 0', /no switching point/],
  ['--seed 2', /no switching point/],
  ['--seed 1e-3 --deadline 3', /cannot be used with/],
  ['--seed 1e-3 --pulse p.csv', /cannot be used with/],
  ['--seed 1e-3 --method direct', /only to --method indirect/],
  ['--seed 1e-3 --system systems/paper.yaml', /only to the paper's system/],
])('solve %s is refused', async (flags, cause) =>
  expect(await chatter(root, 'solve', flags.split(' '))).toMatchObject({
    exitCode: 2,
    stdout: '',
    stderr: expect.stringMatching(cause),
  }),
);
