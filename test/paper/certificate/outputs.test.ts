// The command, the stage and numbers.tex.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import certificateStage from '../../../scripts/certificate.ts';
import numbers from '../../../scripts/numbers.ts';
import { certifyCost } from '../../../src/index.ts';
import { PAPER } from '../../../src/paper/model/problem.ts';
import { chatter, root, scratch } from '../../support/command.ts';
import { blocksOf } from '../../support/docs.ts';
import { expectToHold, references } from './support.ts';

const json = (name) => JSON.parse(readFileSync(join(root, name), 'utf8'));

test("the command prints what the manual shows, and data/ holds the library's answer", async () => {
  const { stdout, exitCode } = await chatter(root, 'certify');
  expect([stdout, exitCode]).toEqual([blocksOf('docs/reference/optimality.md', 'text')[0], 0]);
  expect(json('data/certificate.json')).toEqual(certifyCost(PAPER));
});

test("the manual's widths are the command's", async () => {
  const page = readFileSync(join(root, 'docs/reference/optimality.md'), 'utf8');
  const rows = [...page.matchAll(/^\| `(--.*--.*|--from.*)` .*\| (\S+) +\|$/gm)];
  expect(rows).toHaveLength(5);
  for (const [, flags, width] of rows) {
    expect(JSON.parse((await chatter(root, 'certify', '--json', ...flags.split(' '))).stdout).width).toBe(
      width,
    );
  }
});

test("a pulse file brings its own Δ, start and bound, and gives the solver's interval", async () => {
  const folder = scratch();
  const flags = ['--delta', '12', '--from', '0.6,0,0.8', '--bound', '2'];
  await chatter(folder, 'solve', ...flags, '--pulse', 'pulse.csv');
  const [own, given] = await Promise.all(
    [flags, ['pulse.csv']].map(async (args) =>
      JSON.parse((await chatter(folder, 'certify', '--json', ...args)).stdout),
    ),
  );
  expect(given).toEqual(own);
  expect(given).toMatchObject({ delta: '12', initial: ['0.6', '0', '0.8'], bound: '2' });
  expect(given.digits).toMatch(/^0\.035875345870492218/); // half the cost for Δ = 6
});

test("another solver's pulse gives a true interval", async () => {
  const { stdout } = await chatter(root, 'certify', 'docs/guides/ipopt.csv', '--json');
  expectToHold(JSON.parse(stdout), references[0].cost);
  expect(Number(JSON.parse(stdout).width)).toBeLessThan(0.05);
});

test.each([
  [['--from', '0,0,0'], /--from is zero/],
  [['--delta', '2000'], /delta must be a number from 0.05 to 1000/],
  [['--samples', 'starts'], /--samples applies only to a pulse file/],
  [['missing.csv'], /cannot read missing.csv/],
])('certify %s is bad input', async (args, message) => {
  const { exitCode, stdout, stderr } = await chatter(root, 'certify', ...args);
  expect([exitCode, stdout, stderr]).toEqual([2, '', expect.stringMatching(message)]);
});

test('the stage records why it has no certificate, and does not fail', () => {
  const { certificate } = certificateStage({ params: { delta: 2000, initial: [0, 1, 0] }, inputs: {} });
  expect(certificate).toMatchObject({ lower: '0', upper: null, digits: null });
  expect(certificate.notes).toEqual([expect.stringMatching(/^There is no certificate: delta must be/)]);
});

test('numbers.tex gives the digits of a stored certificate, or else its bounds, and needs none', () => {
  const inputs = { optimal: json('data/optimal.json'), fuller: json('data/fuller.json') };
  const tex = (certificate) => numbers({ params: {}, inputs: { ...inputs, certificate } }).numbers;
  const stored = json('test/fixtures/release-2/certificate.json');
  expect(tex(stored)).toContain('{\\chatterCertifiedCost}{\\ensuremath{0.617000596085473994\\ldots}}');
  expect(tex(stored)).toContain(`{\\chatterCostUpper}{\\ensuremath{${stored.upper}}}`);
  expect(tex({ ...stored, lower: '0.5', upper: null, digits: null })).toContain('{[0.5,\\infty]}');
  expect(tex(undefined)).not.toContain('chatterCertifiedCost');
});
