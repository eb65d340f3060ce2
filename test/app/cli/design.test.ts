// `chatter design` with goals and several controls.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkPulse } from '../../../src/index.ts';
import { root } from '../../support/command.ts';
import { project } from '../../support/project.ts';

const STIRAP = { 's.yaml': readFileSync(join(root, 'systems/stirap.yaml'), 'utf8') };
const run = (own, command) => own.chatter(...command.split(' '));

test('the shortest pulse of two controls is written, drawn, and read back alone', async () => {
  const own = project(STIRAP);
  const { exitCode, stdout } = await run(
    own,
    'design --system s.yaml --fidelity 0.8 --final-time least --sample-period 0.25 --ramp 1 --pulse p.csv --plot p.vl.json --json',
  );
  const { finalTime, steps, fidelity } = JSON.parse(stdout);
  expect([exitCode, finalTime, fidelity >= 0.8]).toEqual([0, steps / 4, true]);
  expect(own.read('p.csv')).toContain('\ntime,pump,stokes\n');
  expect(own.read('p.vl.json')).toMatch(/pump.*stokes/s);
  expect(checkPulse(own.read('p.csv'))).toMatchObject({ fidelity, levels: 3 });

  const shorter = `design s.yaml --final-time ${finalTime - 0.25} --sample-period 0.25 --ramp 1 --json`;
  expect(JSON.parse((await run(own, shorter)).stdout).fidelity).toBeLessThan(0.8);
});

test('a goal out of reach gets status 1 and a remedy, and no file is written', async () => {
  const own = project(STIRAP);
  const { exitCode, stderr } = await run(
    own,
    'design s.yaml --fidelity 0.99 --final-time 1 --steps 20 --pulse p.csv --plot p.svg',
  );
  expect([exitCode, stderr]).toEqual([
    1,
    expect.stringMatching(/best found is 0\.\d+.*the final time "least"/),
  ]);
  expect(['p.csv', 'p.svg'].filter((name) => existsSync(own.path(name)))).toEqual([]);
});

test.each([
  ['--fidelity 0.9 --weight 2 --final-time 5', '--fidelity takes the place of --weight'],
  ['--final-time least', 'the least final time needs --fidelity'],
  ['--fidelity 99% --final-time 5', 'It must be a fraction'],
  ['--final-time 5 --system s.yaml', 'the system is given twice'],
  ['--final-time 5 --pulse p.mat', '.mat'],
])('design s.yaml %s gets status 2', async (flags, message) => {
  const { exitCode, stdout, stderr } = await run(project(STIRAP), `design s.yaml ${flags}`);
  expect([exitCode, stdout, stderr]).toEqual([2, '', expect.stringContaining(message)]);
});
