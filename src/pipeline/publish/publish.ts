// Brings the output folder in line with a finished computation. It is synchronous, so Ctrl-C cannot split it.
import { readdirSync, rmSync, rmdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { MANIFEST } from '../artifact.ts';
import { fileOf, type Computation, type File } from '../compute/compute.ts';
import { readIfPresent, statOf, sweep, writeAll } from '../files.ts';
import type { Ledger } from '../cache/ledger.ts';
import { readManifest } from '../manifest.ts';
import { formatManifest } from './describe.ts';
import { CACHE } from '../cache/store.ts';

export interface Changes {
  written: string[];
  /** Among those, the ones whose content no run had written. A copy of each is kept. */
  replaced: string[];
  removed: string[];
  /** No stage makes these any more, but someone has changed them. */
  kept: string[];
}

/** Where those copies go. */
export const REPLACED = join(CACHE, 'replaced');

/** The files that a run wrote and that no stage makes any more. */
export function leftOvers(
  { plan: { graph, out } }: Computation,
  ledger: Ledger,
): Pick<Changes, 'removed' | 'kept'> {
  // Where case does not count, an output that was renamed in case alone is still the same file.
  const identity = (file: string): string => `${file.toLowerCase()} ${statOf(join(out, file))?.ino ?? ''}`;
  const current = new Set([MANIFEST, ...graph.makers.keys()]);
  const others = [...ledger.written.keys()].filter((file) => !current.has(file) && statOf(join(out, file)));
  const identities = new Set(others.length > 0 ? [...current].map(identity) : []);
  const obsolete = others.filter((file) => !identities.has(identity(file)));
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
  const written = [...files].flatMap(([file, { bytes }]) =>
    readIfPresent(join(out, file))?.equals(bytes) ? [] : file,
  );
  const isOurs = (file: string): boolean =>
    file === MANIFEST ? readManifest(out) !== undefined : ledger.owns(file);
  const replaced = written.filter((file) => statOf(join(out, file)) && !isOurs(file));
  return [
    { written, replaced, ...(isWhole ? leftOvers(computation, ledger) : { removed: [], kept: [] }) },
    files,
  ];
}

export function publish(computation: Computation, ledger: Ledger, isWhole: boolean): Changes {
  const { out } = computation.plan;
  const [changes, files] = changesFor(computation, ledger, isWhole);
  const stale = [...files].filter(([file]) => changes.written.includes(file));

  // The ledger goes first: if this run dies, the next one must know every file that it may have written.
  for (const [file, { hash }] of stale) ledger.note(file, hash);
  ledger.save();
  for (const folder of new Set([...ledger.written.keys()].map((file) => dirname(join(out, file)))))
    sweep(folder);
  writeAll([
    ...changes.replaced.map((file) => [join(REPLACED, file), readIfPresent(join(out, file)) ?? ''] as const),
    ...stale.map(([file, { bytes }]) => [join(out, file), bytes] as const),
  ]);
  for (const file of changes.removed) removeWithEmptyFolders(out, file);

  if (isWhole) {
    ledger.written.clear();
    ledger.recipes.clear();
    ledger.assignments = computation.plan.pipeline.assignments;
  }
  for (const [file, { hash }] of files) ledger.written.set(file, [hash]);
  for (const [name, recipe] of computation.recipes) ledger.recipes.set(name, recipe);
  ledger.save();
  return changes;
}
