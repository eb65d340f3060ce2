import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { $ } from 'zx';
import { chatter, cli, root, scratch } from '../../support/command.ts';

const IPOPT = join(root, 'docs/guides/ipopt.csv');

test('prints the reading, what it assumed and the result', async () => {
  const { stdout, stderr, exitCode } = await chatter(scratch(), 'check', IPOPT, '--decay', '0.01');
  expect({ stderr, exitCode }).toEqual({ stderr: '', exitCode: 0 });
  for (const line of [
    /^reading +edges/m,
    /^steps +100$/m,
    /^final time t_f +2\.59$/m,
    /^Δ +10 \(assumed/m,
    /^cost +0\.622091799672$/m,
    /^distance +0\.0895084/m,
    /^population lost +0\.006/m,
  ]) {
    expect(stdout).toMatch(line);
  }
});

test('reads standard input, and keeps warnings out of the JSON stream', async () => {
  const { stdout, stderr } = await $({
    input: 't,u\n0,2\n1,0\n',
    quiet: true,
  })`${process.execPath} ${cli} check - --json`;
  expect(JSON.parse(stdout)).toMatchObject({ finalTime: 1, breach: 1 });
  expect(stderr).toMatch(/^warning: the control exceeds the bound/m);
});

test.each([
  ['p.svg', '<svg'],
  ['P.PNG', 'PNG'],
  ['p.pdf', '%PDF'],
])('--plot %s draws in that format', async (name, mark) => {
  const folder = scratch();
  const { stderr, exitCode } = await chatter(folder, 'check', IPOPT, '--plot', name);
  expect(exitCode, stderr).toBe(0);
  expect(readFileSync(join(folder, name), 'latin1').slice(0, 100)).toContain(mark);
});

test.each([
  ['absent.csv', /cannot read absent.csv: no such file/],
  ['.', /cannot read \./],
  ['bad.svg', /^error: bad.svg, line 3: "NaN"/],
  ['bad.svg --plot ./bad.svg', /the pulse file itself/],
  ['bad.svg --plot link.svg', /the pulse file itself/],
  ['bad.svg --plot p.jpg', /must end in one of/],
  ['bad.svg --samples end', /edges, starts, ends, midpoints, durations, slots, averaged, linear/],
  ['bad.svg --decay -1', /--decay/],
  ['bad.svg --final-time 0', /--final-time/],
])('refuses %s', async (flags, message) => {
  const folder = scratch();
  const content = 't,u\n0,1\n1,NaN\n2,0\n';
  writeFileSync(join(folder, 'bad.svg'), content);
  if (flags.includes('link')) symlinkSync('bad.svg', join(folder, 'link.svg'));
  const { stdout, stderr, exitCode } = await chatter(folder, 'check', ...flags.split(' '));
  expect({ stdout, exitCode }).toEqual({ stdout: '', exitCode: 2 });
  expect(stderr).toMatch(message);
  expect(stderr.trim()).not.toContain('\n');
  expect(readFileSync(join(folder, 'bad.svg'), 'utf8')).toBe(content);
});
