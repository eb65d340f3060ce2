// Brings the output folder in line with a finished computation. It is synchronous, so Ctrl-C cannot split it.
import { readFileSync, rmSync, rmdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { MANIFEST } from '../artifact.ts';
import { fileAt, fileOf, type Computation, type File } from '../compute/compute.ts';
import { listFolder, sha256, shown, stampOf, statOf, sweep, writeAll, writeAtomically } from '../files.ts';
import { readManifest } from '../manifest.ts';
import { packageInfo, toolId } from '../package.ts';
import { formatManifest } from './describe.ts';

export interface Changes {
  written: string[];
  /** Among those, the ones whose content no run had written. A copy of each is kept. */
  replaced: string[];
  removed: string[];
  /** No stage makes these any more, but someone has changed them. */
  kept: string[];
  /** Where the earlier content of a file is kept, by the file's name. */
  copies?: Map<string, string>;
  /** Why the run stopped. The lists then hold only what was done before. */
  error?: Error;
}

/** The files that a run wrote and that no stage makes any more. */
export function leftOvers({ plan: { graph, out, ledger } }: Computation): Pick<Changes, 'removed' | 'kept'> {
  const current = new Set([MANIFEST, ...graph.makers.keys()]);
  const stamp = (file: string): string | undefined => stampOf(statOf(join(out, file), 'link'));
  const obsolete = [...ledger.written.keys()]
    .filter((file) => !current.has(file) && stamp(file))
    // An output may have a new name, in case alone or through a link, and still be the same file.
    .filter((file) => ![...current].map(stamp).includes(stamp(file)));
  return {
    removed: obsolete.filter((file) => ledger.owns(file)),
    kept: obsolete.filter((file) => !ledger.owns(file)),
  };
}

function removeWithEmptyFolders(out: string, file: string): void {
  rmSync(join(out, file), { force: true });
  for (let folder = dirname(file); folder !== '.'; folder = dirname(folder)) {
    const path = join(out, folder);
    if (listFolder(path).length > 0 || !statOf(path, 'link')?.isDirectory()) return;
    rmdirSync(path);
  }
}

/** Its text takes long to build, so the cache notes the hash that follows from all that goes into it. */
function manifestOf(computation: Computation): File {
  const { plan, files, sources, notes } = computation;
  const hashes = [...files, ...sources].map(([name, { hash }]) => name + hash);
  const key = JSON.stringify([
    toolId(),
    packageInfo(),
    plan.pipeline,
    hashes.sort(),
    Object.fromEntries(notes),
  ]);
  const [path, known] = [join(plan.out, MANIFEST), plan.store.record('results', key) as string | undefined];
  if (known && known === plan.store.hashOf(path)) return fileAt(path, known);
  const file = fileOf(Buffer.from(formatManifest(computation)));
  plan.store.putRecord('results', key, file.hash);
  return file;
}

/** Only a whole run removes files and writes the data package. */
export function changesFor(computation: Computation, isWhole: boolean): [Changes, Map<string, File>] {
  const { out, graph, store, ledger } = computation.plan;
  const files = new Map(computation.files);
  if (isWhole && files.size === graph.makers.size) files.set(MANIFEST, manifestOf(computation));
  const written = [...files].flatMap(([file, { hash }]) =>
    store.hashOf(join(out, file)) === hash ? [] : file,
  );
  const isOurs = (file: string): boolean =>
    file === MANIFEST ? readManifest(out) !== undefined : ledger.owns(file);
  const replaced = written.filter((file) => statOf(join(out, file)) && !isOurs(file));
  return [{ written, replaced, ...(isWhole ? leftOvers(computation) : { removed: [], kept: [] }) }, files];
}

/** Each content has a folder of its own, so no copy replaces another. */
function keepCopy({ plan: { out, store } }: Computation, file: string): string {
  const bytes = readFileSync(join(out, file));
  const path = join(store.folder, 'replaced', sha256(bytes).slice(0, 12), file);
  writeAtomically(path, bytes);
  return shown(path);
}

export function publish(computation: Computation, isWhole: boolean): Changes {
  const { out, store, ledger, pipeline } = computation.plan;
  const [changes, files] = changesFor(computation, isWhole);
  const stale = [...files].filter(([file]) => changes.written.includes(file));
  const copies = new Map<string, string>();
  try {
    for (const [file, { hash }] of stale) {
      // This takes in a data package that is not `replaced`: one from a clone cannot be told from an edited one.
      if (statOf(join(out, file)) && !ledger.owns(file)) copies.set(file, keepCopy(computation, file));
      ledger.note(file, hash);
    }
    // The ledger goes first: if this run dies, the next one must know every file that it may have written.
    if (stale.length > 0) ledger.save();
    for (const folder of new Set([...ledger.written.keys()].map(dirname))) sweep(join(out, folder));
    writeAll(stale.map(([file, { bytes }]) => [join(out, file), bytes] as const));
    for (const file of changes.removed) removeWithEmptyFolders(out, file);
    if (isWhole) {
      ledger.written.clear();
      ledger.recipes.clear();
      ledger.assignments = pipeline.assignments;
    }
    for (const [file, { hash }] of files) ledger.written.set(file, [hash]);
    for (const [name, recipe] of computation.recipes) ledger.recipes.set(name, recipe);
    ledger.save();
    return { ...changes, copies };
  } catch (error) {
    const isWritten = (file: string): boolean => store.hashOf(join(out, file)) === files.get(file)?.hash;
    return {
      written: changes.written.filter(isWritten),
      replaced: changes.replaced.filter(isWritten),
      removed: changes.removed.filter((file) => !statOf(join(out, file))),
      kept: changes.kept,
      error: error as Error,
    };
  }
}
