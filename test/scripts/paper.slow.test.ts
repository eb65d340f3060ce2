// The paper's pipeline in other surroundings, and for other cases.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { $ } from 'zx';
import { cli } from '../support/command.ts';
import { outputsOf, project } from '../support/project.ts';
import { sharedRun, warmed } from '../support/shared-run.ts';
import { FIGURES, expectOptimum, json, rows, smallestText } from './outputs.ts';

test('the bytes depend on no folder, locale, time zone, number of jobs or system font', async () => {
  const odd = project({ 'é space/fonts.conf': '<fontconfig/>' }).path('é space');
  const { folder: plain, stderr } = await sharedRun();
  expect(stderr).toContain('the packaged one is used');
  expect(stderr).not.toContain('warning');
  const env = {
    ...process.env,
    LC_ALL: 'tr_TR.UTF-8',
    TZ: 'Pacific/Chatham',
    FONTCONFIG_FILE: join(odd, 'fonts.conf'),
  };
  await $({ cwd: odd, env, quiet: true })`${process.execPath} ${cli} run --jobs 4`;
  expect(outputsOf(odd)).toEqual(outputsOf(plain));
});

test.each([
  [10, [0.6, 0, 0.8]],
  [0.5, [0.928279121632914, -0.309426373877638, 0.20628424925175867]],
])(
  'Δ = %s from %j gives the reference optimum, readable figures and the same claims',
  async (delta, initial) => {
    const own = await warmed(project({}));
    await own.run('--set', `delta=${delta}`, '--set', `initial=[${initial}]`, '--out', 'other');
    expectOptimum(own.path('other'), delta, initial);
    for (const name of FIGURES)
      expect(smallestText(own.read(`other/${name}.svg`)), name).toBeGreaterThanOrEqual(7);
    expect(
      rows('other/data/claims.csv', own.folder).map(({ printed, verdict }) => [printed, verdict]),
    ).toEqual(rows('data/claims.csv').map(({ printed, verdict }) => [printed, verdict]));
  },
);

test('a start at the target has nothing to draw, and still runs', async () => {
  const own = await warmed(project({}));
  await own.run('--set', 'initial=[0,0,1]', '--set', 'refinement.steps=[100,400]');
  expect(json('data/optimal.json', own.folder)).toMatchObject({ cost: 0, finalTime: 0, switchings: [] });
});
