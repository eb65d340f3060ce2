// Copies of the files that a run overwrites without having written them. No copy ever replaces another.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE } from '../cache/store.ts';
import { causeOf, nearestExisting, readIfPresent, shown, statOf, writeAtomically } from '../files.ts';

export const REPLACED = join(CACHE, 'replaced');

function read(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new Error(`cannot keep a copy of ${shown(path)}: ${causeOf(error)}`, { cause: error });
  }
}

/** Returns the copy's path: replaced/FILE for the first version of that name, then replaced/2/FILE and so on. */
export function keepCopy(out: string, file: string): string {
  const bytes = read(join(out, file));
  for (let version = 1; ; version++) {
    const folder = version === 1 ? REPLACED : join(REPLACED, String(version));
    const path = join(folder, file);
    if (readIfPresent(path)?.equals(bytes)) return path;
    const existing = nearestExisting(path);
    const isTaken = existing === path || (existing !== REPLACED && !statOf(existing)?.isDirectory());
    if (isTaken) continue;
    writeAtomically(path, bytes);
    return path;
  }
}
