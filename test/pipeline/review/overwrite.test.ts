import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkOutput } from '../../../src/app/cli/user-files.ts';
import { root } from '../../support/command.ts';
import { project, snapshot } from '../../support/project.ts';
import { committed } from './support.ts';

const PULSE = join(root, 'test/fixtures/release-1/pulse.csv');

test('no command overwrites a file that we did not write, and each replaces its own', async () => {
  const toy = await committed();
  for (const name of ['report.html', 'mine.svg']) toy.write(name, '<!-- mine -->');
  const before = snapshot(toy.folder, /^\.(git|chatter)/);
  const writers = (page, pulse) => [
    ['report'],
    ['diff', '--html', page],
    ['check', PULSE, '--plot', 'mine.svg'],
    ['solve', '--pulse', pulse],
  ];
  for (const args of writers('total.ts', 'data/table-2.csv')) {
    const { exitCode, stdout, stderr } = await toy.chatter(...args);
    expect([exitCode, stdout, stderr]).toEqual([2, '', expect.stringContaining('which it did not write')]);
  }
  expect(snapshot(toy.folder, /^\.(git|chatter)/)).toEqual(before);

  for (const name of ['report.html', 'mine.svg']) toy.remove(name);
  for (const args of writers('diff.html', 'pulse.csv')) expect((await toy.chatter(...args)).exitCode).toBe(0);
  const written = {
    'report.html': 'report',
    'diff.html': '--html',
    'mine.svg': '--plot',
    'pulse.csv': '--pulse',
  };
  for (const [name, flag] of Object.entries(written))
    expect(() => checkOutput(flag, toy.path(name))).not.toThrow();
});

test.each(['png', 'pdf', 'svg', 'vl.json'])(
  'our %s is known by its start, not by a text within',
  (format) => {
    const figure = join(root, `figures/fig3-control.${format}`);
    expect(() => checkOutput('--plot', figure)).not.toThrow();
    const own = project({ paper: Buffer.concat([Buffer.from('%PDF-1.5\n'), readFileSync(figure)]) });
    expect(() => checkOutput('--plot', own.path('paper'))).toThrow('did not write');
  },
);

test("another program's PNG, and the scripts that write our pages, are not ours", () => {
  expect(() => checkOutput('--plot', join(root, 'docs/reference/report.png'))).toThrow('did not write');
  for (const script of ['src/app/page/page.ts', 'src/pipeline/review/diff-page.ts'])
    expect(() => checkOutput('--html', join(root, script))).toThrow('did not write');
});

test.each([
  ['--plot', 'plot.png'],
  ['--plot', 'plot.pdf'],
  ['--plot', 'plot.svg'],
  ['--plot', 'plot.vl.json'],
  ['--pulse', '../release-1/pulse.csv'],
])('%s may replace the %s of release 1', (flag, name) => {
  const path = join(root, 'test/fixtures/written-by-release-1', name);
  expect(readFileSync(path).length).toBeGreaterThan(0);
  expect(() => checkOutput(flag, path)).not.toThrow();
});
