// The package away from its checkout. These tests install it for real, so they need npm's registry or cache.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { $ } from 'zx';
import { root } from './support/command.ts';
import { blocksOf } from './support/docs.ts';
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
  ['a tarball', join(base, 'package.tgz')],
  ['a git URL', `git+${pathToFileURL(source).href}`],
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

  test("the manual's own stage and figure run, and are cached", async () => {
    const [stage, figure] = blocksOf('docs/guides/own-stages.md', 'ts');
    user.write('scan.ts', stage);
    user.write('scan-figure.ts', figure);
    user.write(
      'pipeline.yaml',
      user.read('pipeline.yaml') + blocksOf('docs/guides/own-stages.md', 'yaml')[0].replace(/^stages:\n/, ''),
    );
    expect(await ran()).toEqual(['scan', 'scan-figure']);
    expect(user.read('data/scan.csv')).toContain('10,0.617000596085');
    expect(await ran()).toEqual([]);
    user.edit('scan-figure.ts', 'COLORS.blue', 'COLORS.red');
    expect(await ran()).toEqual(['scan-figure']);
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
    await run`mkdir note && cd note && npx chatter init --minimal`;
    const scripts = ['scan.ts', 'scan-figure.ts'].flatMap((script) => [script, `note/${script}`]);
    expect((await run({ nothrow: true })`${tsc} --skipLibCheck ${scripts}`).stdout).toBe('');
  });
});
