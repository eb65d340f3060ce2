// Builds dist/. Libraries are bundled: start-up is faster, and a consumer gets our exact versions of them.
import { createHash } from 'node:crypto';
import { chmodSync, mkdirSync, readFileSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { argv, exit, pid } from 'node:process';
import { build } from 'esbuild';
import { parse } from 'yaml';

/** Imports a file from a bundle of its own. @type {(filter: RegExp, name: string) => import('esbuild').Plugin} */
const separate = (filter, name) => ({
  name,
  setup: (bundler) =>
    bundler.onResolve({ filter }, ({ kind }) =>
      kind === 'entry-point' ? undefined : { path: `./${name}.js`, external: true },
    ),
});

/** Few runs need these libraries, so each has a bundle of its own, which is loaded on demand. */
const ON_DEMAND = ['chokidar', 'jschardet', 'picomatch', 'tinyglobby'];

/** @type {import('esbuild').BuildOptions} */
const forNode = {
  platform: 'node',
  external: ['canvas', 'esbuild', 'zx'],
  alias: { yaml: './node_modules/yaml/browser/index.js' }, // ES modules, which load much faster
  plugins: [
    separate(/\/render\/figure\.ts$/, 'renderer'),
    ...ON_DEMAND.map((name) => separate(new RegExp(`^${name}$`), name)),
  ],
  banner: {
    js: "import{createRequire as bundleRequire}from'node:module';const require=bundleRequire(import.meta.url);",
  },
};

/** @type {import('esbuild').BuildOptions} */
const forPage = { format: 'iife', minify: true };

// The renderer needs no search of Vega's for a canvas.
// Its `browser` condition makes fontkit's tables part of the bundle.
const lighter = {
  'vega-canvas': './node_modules/vega-canvas/build/vega-canvas.browser.js',
};

/** @type {Record<string, [string, import('esbuild').BuildOptions]>} */
const bundles = {
  cli: [
    './src/app/cli/launch.ts',
    { platform: 'node', plugins: [separate(/^\.\/main\.ts$/, 'main'), separate(/^\.\/run\.ts$/, 'run')] },
  ],
  run: ['./src/app/cli/run.ts', { ...forNode, minify: true }],
  main: ['./src/app/cli/main.ts', { ...forNode, minify: true }],
  worker: ['./src/app/cli/worker.ts', forNode],
  renderer: ['./src/figure/render/figure.ts', { ...forNode, conditions: ['browser'], alias: lighter }],
  ...Object.fromEntries(
    ON_DEMAND.map((name) => [name, [name, { ...forNode, mainFields: ['module', 'main'] }]]),
  ),
  explorer: ['./src/app/page/explorer/main.ts', forPage],
  solver: ['./src/app/page/explorer/solver.ts', forPage],
  index: ['./src/index.ts', { minifyWhitespace: false }],
  'plain-spec': ['./src/pipeline/plain-spec.ts', { minifyWhitespace: false }],
  stage: ['./src/stage.ts', { minifyWhitespace: false }],
};

const { version, license, exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const stages = Object.keys(exports).flatMap((key) => (key.startsWith('./scripts/') ? key.slice(2) : []));

// An install lacks the libraries that our stages import, so it gets them built, with just the exports of a stage.
// A checkout runs their sources, so that an edit there needs no build.
for (const name of argv.includes('--stages') ? stages : []) {
  const contents = `import * as stage from './${name}.ts';
    export default stage.default;
    export const { checks, about } = { ...stage };`;
  const stdin = { contents, resolveDir: '.' };
  bundles[name] = ['', { stdin, entryPoints: [], external: ['node:*'], minifyWhitespace: false }];
}

/** Whole or not at all, because another `make` may be running the command. @type {(name: string, text: string) => void} */
function write(name, text) {
  const draft = `dist/${name}.${pid}`;
  mkdirSync(dirname(draft), { recursive: true });
  writeFileSync(draft, text);
  if (text.startsWith('#!')) chmodSync(draft, 0o755);
  renameSync(draft, `dist/${name}`);
}

/** @type {(folder: string) => string} */
function licenceOf(folder) {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  const text = file
    ? readFileSync(`${folder}/${file}`, 'utf8')
    : String(JSON.parse(readFileSync(`${folder}/package.json`, 'utf8')).license);
  return `## ${folder.replace(/.*node_modules\//, '')}\n\n${text.trim()}\n`;
}

/** @type {Set<string>} */
const libraries = new Set();
const built = await Promise.all(
  Object.entries(bundles).map(async ([name, [entry, options]]) => {
    const { outputFiles, metafile } = await build({
      entryPoints: [entry],
      bundle: true,
      format: 'esm',
      target: 'es2022',
      minifyWhitespace: true, // drops comments, so that editing one changes no fingerprint
      legalComments: 'none',
      ...options,
      write: false,
      metafile: true,
    });
    for (const input of Object.keys(metafile.inputs)) {
      const folder = /^(?!\(disabled\)).*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0];
      if (folder) libraries.add(folder);
    }
    return [name, outputFiles[0].text];
  }),
).catch(() => exit(1)); // esbuild has said why

const [paper] = parse(readFileSync('CITATION.cff', 'utf8')).references;
/** @type {import('./src/pipeline/package.ts').PackageInfo} */
const info = {
  version,
  license,
  stages,
  dataTitle: `Data of a reproduction of "${paper.title}" (${paper.identifiers[0].value})`,
  fingerprints: Object.fromEntries(
    built.map(([name, code]) => [name, createHash('sha256').update(code).digest('hex')]),
  ),
};

// Nothing is written unless all has built. Without its stamp, the set-up builds again if this is cut short.
rmSync('dist/.sources', { force: true });
for (const [name, code] of built) write(`${name}.js`, code);
write('info.json', JSON.stringify(info));
write('LICENSES.md', `# Bundled libraries\n\n${[...libraries].sort().map(licenceOf).join('\n')}`);
