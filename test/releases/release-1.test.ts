// What a user stored with release 1 must open in every later one. The fixtures were written by it: never update them.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { solveOptimal } from '../../src/index.ts';
import { root } from '../support/command.ts';
import { project } from '../support/project.ts';

function stored() {
  const user = project({});
  cpSync(join(root, 'test/fixtures/release-1'), user.folder, { recursive: true });
  return user;
}

test('its data package is read, and its pipeline and scripts run', async () => {
  const user = stored();
  expect((await user.chatter('cite', 'data/old-scan.csv')).stdout).toContain('deltas=[1,10] (scan)');
  const { ran, removed } = await user.run();
  expect(ran).toEqual(expect.arrayContaining(['fig9-convergence', 'extra-scan']));
  expect(removed).toEqual(['data/old-scan.csv']);
});

test('its pulse file is read with its own Δ, start and bound', async () => {
  const { cost } = JSON.parse((await stored().chatter('check', 'pulse.csv', '--json')).stdout);
  expect(cost).toBeCloseTo(solveOptimal({ delta: 6, initial: [0.6, 0, 0.8] }).cost / 2, 12);
});
