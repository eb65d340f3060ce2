// Copies of the files that a run overwrites without having written them. No copy ever replaces another.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFor } from '../cache/store.ts';
import { causeOf, nearestExisting, readIfPresent, shown, statOf, writeAtomically } from '../files.ts';

export const copiesFolder = (out: string): string => shown(join(cacheFor(out), 'replaced'));

function read(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new Error(`cannot keep a copy of ${shown(path)}: ${causeOf(error)}`, { cause: error });
  }
}

/** Returns the copy's path: replaced/FILE for the first version of that name, then replaced/2/FILE and so on. */
export function keepCopy(out: string, file: string): string {
  const [bytes, top] = [read(join(out, file)), copiesFolder(out)];
  for (let version = 1; ; version++) {
    const folder = version === 1 ? top : join(top, String(version));
    const path = join(folder, file);
    if (readIfPresent(path)?.equals(bytes)) return path;
    const existing = nearestExisting(path);
    const isTaken = existing === path || (existing !== top && !statOf(existing)?.isDirectory());
    if (isTaken) continue;
    writeAtomically(path, bytes);
    return path;
  }
}
