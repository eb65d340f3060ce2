// Each script with all that it imports, as one module without comments or unused code.
// That module is both what runs and what the stage's key covers, so no import can go unnoticed.
import { SourceMap, type SourceMapPayload } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import type { BuildFailure, BuildOptions, BuildResult, OutputFile, Plugin } from 'esbuild';
import { fail } from '../../base/input/yaml.ts';
import { realPath, sha256, shown } from '../files.ts';
import { PACKAGE_NAME, toolId } from '../package.ts';
import { isUntouchedSince, sourcesOf } from './memo.ts';
import { PLAIN_SPEC, ownModule } from './specifier.ts';
import type { Store } from '../cache/store.ts';

export interface Bundle {
  hash: string;
  /** A recalled bundle leaves it in the cache, because few runs need it. */
  code?: string;
  /** The files that it was made from. */
  paths: string[];
}

/** Lets a later run skip the bundler: the bundle's hash, and the state of each path behind it. */
interface Memo {
  hash: string;
  sources: Record<string, string>;
}

const ownPackage: Plugin = {
  name: 'own-package',
  setup: (bundler) =>
    bundler.onResolve({ filter: new RegExp(`^${PACKAGE_NAME}(/|$)`) }, ({ path: specifier }) => {
      const path = ownModule(specifier);
      return path ? { path } : { errors: [{ text: `${PACKAGE_NAME} has no module "${specifier}"` }] };
    }),
};

/** A spec that is a stage's script is wrapped in the stage that draws it. */
const plainSpec: Plugin = {
  name: 'plain-spec',
  setup(bundler) {
    bundler.onResolve({ filter: PLAIN_SPEC }, ({ path, kind }) =>
      kind === 'entry-point' ? { path: realPath(path), suffix: '?stage' } : undefined,
    );
    bundler.onLoad({ filter: PLAIN_SPEC }, ({ path, suffix }) => {
      const contents = `import spec from ${JSON.stringify(path)};
        import { checks, stageOf } from '${PACKAGE_NAME}/plain-spec';
        export { checks };
        export default stageOf(spec);`;
      return suffix ? { contents, resolveDir: dirname(path) } : undefined;
    });
  },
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
    plugins: [ownPackage, plainSpec],
    ...extra,
  });
}

export class Bundler {
  private readonly states = new Map<string, string>();
  private readonly tool = toolId();
  private readonly folder: string;

  /** `folder` is the YAML file's. */
  constructor(
    private readonly store: Store,
    folder: string,
  ) {
    this.folder = realPath(folder); // esbuild names files from there
  }

  /** Where a path leads, and what is there. */
  private stateOf(path: string): string {
    if (!this.states.has(path)) this.states.set(path, `${realPath(path)} ${this.store.hashOf(path) ?? ''}`);
    return this.states.get(path) ?? '';
  }

  recall(script: string): Bundle | undefined {
    const memo = this.store.record('bundles', this.tool + script) as Memo | undefined;
    if (!memo || Object.entries(memo.sources).some(([path, state]) => this.stateOf(path) !== state))
      return undefined;
    return { hash: memo.hash, paths: Object.keys(memo.sources) };
  }

  async codeOf(script: string, { hash, code }: Bundle): Promise<string> {
    const known = code ?? this.store.blob(hash)?.toString();
    if (known !== undefined) return known;
    const [again] = await this.bundle([script]);
    if (again.hash !== hash) throw new Error(`${shown(script)} changed during the run`);
    return this.codeOf(script, again);
  }

  async bundle(scripts: string[]): Promise<Bundle[]> {
    const started = Date.now();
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
    this.states.clear(); // they are from before the bundler read the files
    return scripts.map((script, index) => {
      const name = `${index}.js`;
      const output = result.outputFiles?.find(({ path }) => path === join(this.folder, name)) as OutputFile;
      const { paths, isComplete } = sourcesOf(script, this.folder, inputs, outputs[name]);
      const bundle = { hash: sha256(output.contents), code: output.text, paths };
      if (!isComplete) return bundle;
      const sources = Object.fromEntries(paths.map((path) => [path, this.stateOf(path)]));
      if (isUntouchedSince(started, paths)) {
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
