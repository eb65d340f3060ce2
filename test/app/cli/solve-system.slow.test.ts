import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkPulse } from '../../../src/index.ts';
import { chain } from '../../lab/design/support.ts';
import { chatter, scratch } from '../../support/command.ts';

function solving(system) {
  const folder = scratch();
  writeFileSync(join(folder, 'system.yaml'), JSON.stringify({ version: 1, ...system }));
  return { folder, solve: (...flags) => chatter(folder, 'solve', '--system', 'system.yaml', ...flags) };
}

const { control, ...atom } = { ...chain([10]), decay: [1, 0, 0] };

test.each([
  ['a control', { control }, 'pulse.csv'],
  ['one named control', { controls: { laser: { hamiltonian: control, bound: 2 } } }, 'pulse.npy'],
])('with %s, the JSON and the pulse file both check to the cost', async (_, controls, file) => {
  const { folder, solve } = solving({ ...atom, ...controls });
  const answer = JSON.parse((await solve('--json', '--pulse', file)).stdout);
  const checked = JSON.parse((await chatter(folder, 'check', file, '--json')).stdout);
  for (const { cost, fidelity, warnings } of [checked, checkPulse(answer)]) {
    expect(cost).toBeCloseTo(answer.cost, 12);
    expect(fidelity).toBeCloseTo(answer.fidelity, 12);
    expect(warnings.join()).not.toMatch(/bound|control/);
  }
});

test.each([
  ['a system that does not chatter', { cost: [1, 1, 0] }, 2, /no chattering into the target/],
  ['a singular arc under decay', { drift: chain([1]).drift, initial: 1 }, 1, /No extremal was found/],
])('%s points to design, and writes nothing', async (_, changes, status, reason) => {
  const { folder, solve } = solving({ ...atom, control, ...changes });
  const { exitCode, stdout, stderr } = await solve('--pulse', 'pulse.csv');
  expect([exitCode, stdout, existsSync(join(folder, 'pulse.csv'))]).toEqual([status, '', false]);
  expect(stderr).toMatch(reason);
  expect(stderr).toContain('chatter design');
});

test.each([
  [['--delta', 3], '--delta cannot go with --system'],
  [['--deadline', 3], "--deadline applies only to the paper's system"],
  [['--method', 'direct'], "--method direct applies only to the paper's system"],
  [['--plot', 'a.gif'], '--plot must end in'],
  [['--plot', 'a.svg', '--pulse', './a.svg'], 'the same file'],
])('%j is refused', async (flags, message) => {
  const { exitCode, stderr } = await solving({ ...atom, control }).solve(...flags);
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining(message)]);
});

test.each([
  [['--delta', 6, '--bound', 2], 'The switching function Φ'],
  [['--deadline', 'least'], 'over the optimal control'],
])('solve %j draws its answer too', async (flags, caption) => {
  const folder = scratch();
  await chatter(folder, 'solve', ...flags, '--plot', 'a.vl.json');
  expect(JSON.parse(readFileSync(join(folder, 'a.vl.json'), 'utf8')).description).toContain(caption);
});
