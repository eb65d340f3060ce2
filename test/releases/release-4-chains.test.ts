// What a user stored of a chain with release 4 must open in every later one. Never update the fixtures.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import chainsFigure from '../../scripts/figures/chains.ts';
import { checkPulse } from '../../src/index.ts';
import { stored } from '../scripts/figures/support.ts';
import { root } from '../support/command.ts';

const FOLDER = 'test/fixtures/release-4/chains';

test('the exact pulse checks to its cost, and the exact arcs are drawn', () => {
  expect(checkPulse(readFileSync(join(root, FOLDER, 'pulse.csv'))).cost).toBeCloseTo(0.561087173771, 11);
  const inputs = { systems: stored('chains.csv'), arcs: [], exact: stored(`../${FOLDER}/chains-exact.csv`) };
  const { figure } = chainsFigure({ params: { width: 86, fontSize: 8 }, inputs });
  expect(figure.description).toContain('the last exact one drawn is 1.7369');
});
