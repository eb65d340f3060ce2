// The package away from its checkout. These tests install it for real, so they need npm's registry or cache.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { $ } from 'zx';
import { addSquareWave } from './docs/own-stages.ts';
import { root } from './support/command.ts';
import { copyCheckout, outputsOf, project } from './support/project.ts';
import { sharedRun } from './support/shared-run.ts';

const SLOW = 900_000;
const base = mkdtempSync(join(tmpdir(), 'chatter-install-'));
const source = join(base, 'source');
const env = {
  ...process.env,
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
};
const shell = (cwd) => $({ cwd, env, quiet: true });

beforeAll(async () => {
  const inSource = shell(copyCheckout(source));
  await inSource`git init -q && git add -A`;
  await inSource`git -c user.name=test -c user.email=test@localhost -c commit.gpgsign=false commit -qm source`;
  await inSource`ln -s ${join(root, 'node_modules')} node_modules && npm pack && mv *.tgz ../package.tgz`;
}, SLOW);
afterAll(() => rmSync(base, { recursive: true }));

describe.each([
  ['a tarball', [join(base, 'package.tgz')]],
  ['a git URL', ['--allow-git=root', `git+${pathToFileURL(source).href}`]],
])('installed from %s', (name, specifier) => {
  const user = project({ 'package.json': '{ "type": "module" }' }, join(base, name));
  const run = shell(user.folder);
  const ran = async () => {
    const { stages } = JSON.parse((await run`npx chatter run --json`).stdout);
    return stages.filter(({ status }) => status === 'ran').map((stage) => stage.name);
  };
  beforeAll(() => run`npm install ${specifier}`, SLOW);

  test("it writes the checkout's bytes", async () => {
    await run`npx chatter run`;
    expect(outputsOf(user.folder)).toEqual(outputsOf((await sharedRun()).folder));
    expect((await run`npx chatter report`).stdout).toContain('Wrote report.html');
  });

  test('init writes the pipeline once, and it is the same pipeline', async () => {
    await run`npx chatter init`;
    expect(await ran()).toEqual([]);
    user.edit('pipeline.yaml', /^/, '# mine\n');
    expect((await run({ nothrow: true })`npx chatter init`).exitCode).toBe(2);
    expect(user.read('pipeline.yaml')).toMatch(/^# mine/);
  });

  test("the manual's note runs, with a command and a plain spec, and is cached", async () => {
    await run`rm pipeline.yaml && npx chatter init --minimal`;
    addSquareWave(user);
    user.write('plot.vl.json', '{ "data": { "name": "rows" }, "mark": "tick" }');
    user.write(
      'pipeline.yaml',
      `${user.read('pipeline.yaml')}  copy: { cmd: cp data/scan.csv copy.csv, outputs: { rows: copy.csv } }
  plot: { script: ./plot.vl.json, inputs: { rows: '*.csv' }, outputs: { figure: figures/plot } }`,
    );
    expect((await ran()).sort()).toEqual(['copy', 'plot', 'scan', 'scan-figure', 'square']);
    expect(user.read('copy.csv')).toContain('10,0.617000596085');
    expect(await ran()).toEqual([]);
    user.edit('scan-figure.ts', 'COLORS.blue', 'COLORS.green');
    expect(await ran()).toEqual(['scan-figure']);
  });

  test('a stage of ours exports nothing but a stage', async () => {
    const keys = "console.log(Object.keys(await import('quantum-chattering/scripts/shoot')).join())";
    expect((await run`node --input-type=module -e ${keys}`).stdout).toBe('about,checks,default\n');
  });

  test('the library imports, with types', async () => {
    user.write(
      'use.js',
      "import { solveOptimal } from 'quantum-chattering';\nconsole.log(solveOptimal({ delta: 10, initial: [0, 1, 0] }).cost);",
    );
    expect(Number((await run`node use.js`).stdout)).toBeCloseTo(0.617000596085474, 12);
    user.write(
      'use.ts',
      `${user.read('use.js')}\n// @ts-expect-error: delta is a number\nsolveOptimal({ delta: '1', initial: [] });`,
    );
    const tsc = [join(root, 'node_modules/.bin/tsc'), '--noEmit', '--strict', '--module', 'nodenext'];
    expect((await run({ nothrow: true })`${tsc} use.ts`).stdout).toBe('');
    const scripts = ['scan.ts', 'scan-figure.ts', 'square.ts'];
    expect((await run({ nothrow: true })`${tsc} --skipLibCheck ${scripts}`).stdout).toBe('');
  });
});
