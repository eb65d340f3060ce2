// Builds a release from git's history into .chatter/releases, and loads it or the working tree in the same way.
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { $ } from 'zx';
import { root } from '../support/command.ts';

const CACHE = join(root, '.chatter/releases');
const json = (...path) => JSON.parse(fs.readFileSync(join(...path), 'utf8'));

export const sourcesIn = (folder, name) =>
  fs
    .readdirSync(join(folder, name), { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => join(name, file));

/** Links each library that is installed here with the release's checksum, and installs the others that its code names. */
async function install(folder) {
  const [theirs, ours] = [folder, root].map((place) => json(place, 'package-lock.json').packages);
  const isHere = (path) =>
    theirs[path].integrity === ours[path]?.integrity && fs.existsSync(join(root, path));
  const code = sourcesIn(folder, 'src').map((file) => fs.readFileSync(join(folder, file), 'utf8'));
  const missing = Object.entries({ ...theirs[''].dependencies, ...theirs[''].devDependencies }).filter(
    ([name]) =>
      !isHere(`node_modules/${name}`) &&
      (name in theirs[''].dependencies || code.some((text) => text.includes(`'${name}'`))),
  );
  if (missing.length > 0) {
    const side = join(folder, 'side');
    fs.mkdirSync(side);
    fs.writeFileSync(
      join(side, 'package.json'),
      JSON.stringify({ dependencies: Object.fromEntries(missing) }),
    );
    await $({ cwd: side, quiet: true })`npm install --ignore-scripts --no-audit --no-fund --prefer-offline`;
    fs.renameSync(join(side, 'node_modules'), join(folder, 'node_modules'));
  }
  for (const path of Object.keys(theirs).filter((key) => key.lastIndexOf('node_modules/') === 0)) {
    if (!isHere(path) || fs.existsSync(join(folder, path))) continue;
    fs.mkdirSync(dirname(join(folder, path)), { recursive: true });
    fs.symlinkSync(join(root, path), join(folder, path), 'junction');
  }
}

/** The release's folder, built. Test files run side by side, so it appears whole or not at all. */
export async function built({ commit }) {
  const folder = join(CACHE, commit);
  if (fs.existsSync(folder)) return folder;
  fs.mkdirSync(CACHE, { recursive: true });
  const draft = fs.mkdtempSync(join(CACHE, 'draft-'));
  try {
    await $({ cwd: root, quiet: true })`git archive ${commit} | tar -x -C ${draft}`;
    await install(draft);
    await $({ cwd: draft, quiet: true })`${process.execPath} build.js`;
    if (!fs.existsSync(folder)) fs.renameSync(draft, folder);
  } finally {
    fs.rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}

/** The library has no way to read a stage's input, and release 1's none to check a pulse. So these come from the source. */
const INTERNALS =
  /^export (?:async function|function|const) (decode(?=\(\s*file)|encode|systemIn|checkPulse)\b/gm;

export async function load(folder) {
  const lines = sourcesIn(folder, 'src').flatMap((file) =>
    Array.from(
      fs.readFileSync(join(folder, file), 'utf8').matchAll(INTERNALS),
      ([, name]) => `export { ${name} } from ${JSON.stringify(`./${file}`)};`,
    ),
  );
  const { outputFiles } = await build({
    stdin: { contents: [`export * from './src/index.ts';`, ...lines].join('\n'), resolveDir: folder },
    bundle: true,
    format: 'esm',
    platform: 'node',
    external: ['*/render/figure.ts'],
    banner: { js: "import { createRequire as of } from 'node:module'; const require = of(import.meta.url);" },
    write: false,
  });
  // Under node_modules, the test runner leaves the file to Node.
  const file = join(fs.mkdtempSync(join(root, 'node_modules/.release-')), 'internals.mjs');
  fs.writeFileSync(file, outputFiles[0].text);
  return import(pathToFileURL(file).href).finally(() => fs.rmSync(dirname(file), { recursive: true }));
}
