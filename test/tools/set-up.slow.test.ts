// The set-up in a tiny checkout, where npm and the build only log their calls. checkout.slow.test.ts has the real ones.
import { chmodSync, cpSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { $ } from 'zx';
import { root } from '../support/command.ts';
import { project } from '../support/project.ts';

const NATIVE = `node_modules/@esbuild/${process.platform}-${process.arch}`;
const read = (name) => readFileSync(join(root, name), 'utf8');

function checkout() {
  const packages = {
    [NATIVE]: { os: [process.platform], cpu: [process.arch] },
    'node_modules/@esbuild/aix-ppc64': { os: ['aix'], cpu: ['ppc64'] },
  };
  const own = project({
    'package.json': read('package.json'),
    'package-lock.json': JSON.stringify({ packages }),
    'CITATION.cff': '',
    'src/a.ts': 'a',
    'scripts/mine.ts': '',
    'bin/npm': `#!/bin/sh\necho install >> log; sleep \${PAUSE:-0}; rm -rf node_modules; mkdir -p ${NATIVE}`,
    'build.js': `import fs from 'node:fs';
fs.appendFileSync('log', 'build\\n');
if (fs.existsSync('src/broken.ts')) process.exit(1);
fs.mkdirSync('dist', { recursive: true });
fs.writeFileSync('dist/cli.js', 'console.log(process.argv.slice(2).join()); process.exitCode = 3');`,
  });
  cpSync(join(root, 'tools'), own.path('tools'), { recursive: true });
  chmodSync(own.path('bin/npm'), 0o755);
  const call = (args = [], more = {}) => {
    const env = { PATH: `${own.path('bin')}:${process.env.PATH}`, ...more };
    return $({
      cwd: own.folder,
      env,
      quiet: true,
      nothrow: true,
    })`${process.execPath} tools/set-up.js ${args}`;
  };
  async function steps() {
    own.write('log', '');
    const { exitCode } = await call();
    return own.read('log').replaceAll('\n', ' ') + exitCode;
  }
  return { ...own, call, steps };
}

test('it installs and builds just when it must, and hands its arguments to the command', async () => {
  const own = checkout();
  expect(await own.call(['run', 'a b'])).toMatchObject({ stdout: 'run,a b\n', exitCode: 3 });
  own.write('scripts/mine.ts', 'edited');
  expect(await own.steps()).toBe('0');

  renameSync(own.path(NATIVE), own.path('node_modules/@esbuild/aix-ppc64')); // as if copied from there
  expect(await own.steps()).toBe('install 0');
  own.edit('package-lock.json', /$/, '\n');
  expect(await own.steps()).toBe('install build 0');
  own.write('src/broken.ts', '');
  expect([await own.steps(), await own.steps()]).toEqual(['build 1', 'build 1']);
  expect(own.has('.chatter/set-up-lock')).toBe(false);
});

test('two set-ups at once install once', async () => {
  const own = checkout();
  const both = await Promise.all([1, 2].map(() => own.call([], { PAUSE: '0.3' })));
  expect([...both.map(({ exitCode }) => exitCode), own.read('log')]).toEqual([0, 0, 'install\nbuild\n']);
});

test.each([
  ["a dead set-up's lock", '.chatter/set-up-lock/litter'],
  ['a place where no lock can be made', '.chatter'],
])('it goes on past %s', async (_, obstacle) => {
  const own = checkout();
  own.write(obstacle, '');
  expect(await own.steps()).toBe('install build 0');
});

test.each(['18.20.0', '20.18.3', '20.19.0', '21.7.0', '22.12.0', '22.13.0', '23.11.0', '24.0.0', '26.1.0'])(
  'it takes Node %s just if `engines` does',
  async (version) => {
    const { satisfies } = (await import('semver')).default;
    const own = checkout();
    own.write('as.cjs', `Object.defineProperty(process.versions, 'node', { value: '${version}' });`);
    const { stderr } = await own.call([], { NODE_OPTIONS: '--require ./as.cjs' });
    const { node } = JSON.parse(read('package.json')).engines;
    expect(stderr.includes(`needs Node ${node}`)).toBe(!satisfies(version, node));
  },
);

test('each version of Node that `engines` allows suits every library', async () => {
  const { subset } = (await import('semver')).default; // typescript-eslint brings it
  const { node } = JSON.parse(read('package.json')).engines;
  const libraries = Object.entries(JSON.parse(read('package-lock.json')).packages);
  expect(libraries.filter(([, { engines }]) => !subset(node, engines?.node ?? '*'))).toEqual([]);
});
