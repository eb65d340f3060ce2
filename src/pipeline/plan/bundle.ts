// Each script with all that it imports, as one module without comments or unused code.
// That module is both what runs and what the stage's key covers, so no import can go unnoticed.
import { readdirSync, readlinkSync } from 'node:fs';
import { SourceMap, type SourceMapPayload } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import type { BuildFailure, BuildOptions, BuildResult, Plugin } from 'esbuild';
import { fail } from '../yaml.ts';
import { readIfPresent, sha256, shown, statOf } from '../files.ts';
import { PACKAGE_NAME, toolId } from '../package.ts';
import { ownModule } from './specifier.ts';
import type { Store } from '../cache/store.ts';

export interface Bundle {
  hash: string;
  code: string;
  /** The files that went into it, and their folders. */
  paths: string[];
}

/** Lets a later run skip the bundler: the bundle's hash, and that of each file and folder behind it. */
interface Memo {
  hash: string;
  sources: Record<string, string>;
}

const ownPackage: Plugin = {
  name: 'own-package',
  setup: (bundler) =>
    bundler.onResolve({ filter: new RegExp(`^${PACKAGE_NAME}(/|$)`) }, ({ path: specifier }) => {
      const path = ownModule(specifier);
      if (path !== undefined && statOf(path)) return { path };
      return { errors: [{ text: `${PACKAGE_NAME} has no module "${specifier}"` }] };
    }),
};

async function build(scripts: string[], folder: string, extra: BuildOptions): Promise<BuildResult> {
  const esbuild = await import('esbuild');
  return esbuild.build({
    entryPoints: scripts.map((script, index) => ({ in: script, out: String(index) })),
    absWorkingDir: folder,
    outdir: '.',
    write: false,
    bundle: true,
    format: 'esm',
    platform: 'node',
    target: 'es2022',
    minifyWhitespace: true,
    legalComments: 'none',
    tsconfigRaw: {},
    logLevel: 'silent',
    plugins: [ownPackage],
    ...extra,
  });
}

/** A folder's listing counts, because a new file or a moved link can change what an import means. */
function digest(path: string): string {
  if (!statOf(path)?.isDirectory()) return sha256(readIfPresent(path) ?? '');
  const entries = readdirSync(path, { withFileTypes: true }).filter(({ name }) => !name.startsWith('.'));
  return sha256(
    entries
      .map((entry) => entry.name + (entry.isSymbolicLink() ? readlinkSync(join(path, entry.name)) : ''))
      .join(),
  );
}

/** The files, their folders, and each package.json above them, which can redirect an import. */
function pathsBehind(files: string[]): string[] {
  const folders = new Set(files.map((file) => dirname(file)));
  const above = new Set(folders);
  for (const folder of above) above.add(dirname(folder));
  return [...files, ...folders, ...[...above].map((folder) => join(folder, 'package.json'))];
}

/** File times are coarser than the clock. */
const CLOCK_SLACK_MS = 20;

export class Bundler {
  private readonly digests = new Map<string, string>();
  private readonly tool = toolId();

  /** `folder` is the YAML file's. */
  constructor(
    private readonly store: Store,
    private readonly folder: string,
  ) {}

  private digest(path: string): string {
    if (!this.digests.has(path)) this.digests.set(path, digest(path));
    return this.digests.get(path) ?? '';
  }

  recall(script: string): Bundle | undefined {
    const memo = this.store.record('bundles', this.tool + script) as Memo | undefined;
    if (!memo || Object.entries(memo.sources).some(([path, hash]) => this.digest(path) !== hash))
      return undefined;
    const code = this.store.blob(memo.hash)?.toString();
    return code === undefined ? undefined : { hash: memo.hash, code, paths: Object.keys(memo.sources) };
  }

  async bundle(scripts: string[]): Promise<Bundle[]> {
    const started = Date.now() - CLOCK_SLACK_MS;
    const result = await build(scripts, this.folder, { metafile: true }).catch((error: unknown) => {
      const problem = (error as Partial<BuildFailure>).errors?.[0];
      if (!problem) throw error;
      const { location, text } = problem;
      return fail(
        location ? `${shown(resolve(this.folder, location.file))}:${location.line}` : 'script',
        text,
      );
    });
    const { inputs = {}, outputs = {} } = result.metafile ?? {};
    return scripts.map((script, index) => {
      const output = result.outputFiles?.find(({ path }) => path === join(this.folder, `${index}.js`));
      const entry = Object.hasOwn(outputs, `${index}.js`) ? outputs[`${index}.js`].entryPoint : undefined;
      if (!output || entry === undefined)
        return fail(shown(script), 'a script must be TypeScript or JavaScript');
      const reached = new Set([entry]);
      for (const file of reached) {
        for (const { path } of inputs[file].imports) if (path in inputs) reached.add(path);
      }
      const files = [script, ...[...reached].map((file) => resolve(this.folder, file))];
      const sources = Object.fromEntries(pathsBehind(files).map((path) => [path, this.digest(path)]));
      const bundle = { hash: sha256(output.contents), code: output.text, paths: Object.keys(sources) };
      // A file that was saved meanwhile may have been bundled in one state and hashed in another.
      if (files.every((file) => (statOf(file)?.ctimeMs ?? Infinity) < started)) {
        this.store.putBlob(bundle.hash, bundle.code);
        this.store.putRecord('bundles', this.tool + script, { hash: bundle.hash, sources } satisfies Memo);
      }
      return bundle;
    });
  }

  /** The file and line behind a position in a script's bundle. */
  async locate(script: string, [line, column]: readonly [number, number]): Promise<string | undefined> {
    const result = await build([script], this.folder, { sourcemap: 'external' }).catch(() => undefined);
    const map = result?.outputFiles?.find(({ path }) => path.endsWith('.map'));
    const entry =
      map && new SourceMap(JSON.parse(map.text) as SourceMapPayload).findEntry(line - 1, column - 1);
    if (!entry || !('originalSource' in entry)) return undefined;
    return `${shown(resolve(this.folder, decodeURIComponent(entry.originalSource)))}:${entry.originalLine + 1}`;
  }
}
