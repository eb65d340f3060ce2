// Brings the output folder in line with a finished computation. It is synchronous, so Ctrl-C cannot split it.
import { readdirSync, rmSync, rmdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { MANIFEST } from '../artifact.ts';
import { fileOf, type Computation, type File } from '../compute/compute.ts';
import { hashOfFile, holds, statOf, sweep, writeAll } from '../files.ts';
import type { Ledger } from '../cache/ledger.ts';
import { readManifest } from '../manifest.ts';
import { formatManifest } from './describe.ts';
import { isSameEntry } from '../places.ts';
import { keepCopy } from './copies.ts';

export interface Changes {
  written: string[];
  /** Among those, the ones whose content no run had written. A copy of each is kept. */
  replaced: string[];
  removed: string[];
  /** No stage makes these any more, but someone has changed them. */
  kept: string[];
}

export interface Published extends Changes {
  /** Where the earlier content of a file is kept, by the file's name. */
  copies: Map<string, string>;
  /** Why the run stopped. The lists then hold only what was done before. */
  error?: Error;
}

/** The files that a run wrote and that no stage makes any more. */
export function leftOvers(
  { plan: { graph, out } }: Computation,
  ledger: Ledger,
): Pick<Changes, 'removed' | 'kept'> {
  const current = new Set([MANIFEST, ...graph.makers.keys()]);
  const obsolete = [...ledger.written.keys()]
    .filter((file) => !current.has(file) && statOf(join(out, file)))
    // An output may have a new name, in case alone or through a link, and still be the same file.
    .filter((file) => ![...current].some((other) => isSameEntry(join(out, file), join(out, other))));
  return {
    removed: obsolete.filter((file) => ledger.owns(file)),
    kept: obsolete.filter((file) => !ledger.owns(file)),
  };
}

function removeWithEmptyFolders(out: string, file: string): void {
  rmSync(join(out, file), { force: true });
  for (let folder = dirname(file); folder !== '.'; folder = dirname(folder)) {
    const path = join(out, folder);
    if (readdirSync(path).length > 0 || !statOf(path, 'link')?.isDirectory()) return;
    rmdirSync(path);
  }
}

/** Only a whole run removes files and writes the data package. */
export function changesFor(
  computation: Computation,
  ledger: Ledger,
  isWhole: boolean,
): [Changes, Map<string, File>] {
  const { out, graph } = computation.plan;
  const files = new Map(computation.files);
  if (isWhole && files.size === graph.makers.size) {
    files.set(MANIFEST, fileOf(Buffer.from(formatManifest(computation))));
  }
  const written = [...files].flatMap(([file, { bytes }]) => (holds(join(out, file), bytes) ? [] : file));
  const isOurs = (file: string): boolean =>
    file === MANIFEST ? readManifest(out) !== undefined : ledger.owns(file);
  const replaced = written.filter((file) => statOf(join(out, file)) && !isOurs(file));
  return [
    { written, replaced, ...(isWhole ? leftOvers(computation, ledger) : { removed: [], kept: [] }) },
    files,
  ];
}

function write(computation: Computation, ledger: Ledger, changes: Changes, files: Map<string, File>): void {
  const { out } = computation.plan;
  const stale = [...files].filter(([file]) => changes.written.includes(file));
  // The ledger goes first: if this run dies, the next one must know every file that it may have written.
  for (const [file, { hash }] of stale) ledger.note(file, hash);
  ledger.save();
  for (const folder of new Set([...ledger.written.keys()].map((file) => dirname(join(out, file)))))
    sweep(folder);
  writeAll(stale.map(([file, { bytes }]) => [join(out, file), bytes] as const));
  for (const file of changes.removed) removeWithEmptyFolders(out, file);
}

function record(
  { plan, recipes }: Computation,
  ledger: Ledger,
  files: Map<string, File>,
  isWhole: boolean,
): void {
  if (isWhole) {
    ledger.written.clear();
    ledger.recipes.clear();
    ledger.assignments = plan.pipeline.assignments;
  }
  for (const [file, { hash }] of files) ledger.written.set(file, [hash]);
  for (const [name, recipe] of recipes) ledger.recipes.set(name, recipe);
  ledger.save();
}

export function publish(computation: Computation, ledger: Ledger, isWhole: boolean): Published {
  const { out } = computation.plan;
  ledger.reload(); // another run may have written while this one was suspended
  const [changes, files] = changesFor(computation, ledger, isWhole);
  const copies = new Map<string, string>();
  try {
    // This takes in a data package that is not `replaced`: one from a clone cannot be told from an edited one.
    for (const file of changes.written)
      if (statOf(join(out, file)) && !ledger.owns(file)) copies.set(file, keepCopy(out, file));
    write(computation, ledger, changes, files);
    record(computation, ledger, files, isWhole);
    return { ...changes, copies };
  } catch (error) {
    const isWritten = (file: string): boolean => hashOfFile(join(out, file)) === files.get(file)?.hash;
    return {
      written: changes.written.filter(isWritten),
      replaced: changes.replaced.filter(isWritten),
      removed: changes.removed.filter((file) => !statOf(join(out, file))),
      kept: changes.kept,
      copies,
      error: error as Error,
    };
  }
}
