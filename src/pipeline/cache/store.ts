// The cache in .chatter/. Everything in it carries a checksum, and what fails its checksum counts as absent.
import { accessSync, constants, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { readIfPresent, sha256, statOf, sweep, writeAtomically, type Content } from '../files.ts';

export const CACHE = '.chatter';

/** The cache is in the working folder. If that is read-only, it goes with the outputs. */
export function cacheFor(out: string): string {
  try {
    accessSync(statOf(CACHE) ? CACHE : '.', constants.W_OK);
    return CACHE;
  } catch {
    return join(out, CACHE);
  }
}

/** Makes the folder, which keeps itself out of the user's repository. */
export function prepareCache(folder: string): void {
  const ignore = join(folder, '.gitignore');
  if (readIfPresent(ignore)?.toString() === '*\n') return;
  mkdirSync(folder, { recursive: true });
  writeFileSync(ignore, '*\n');
}

const SHELVES = ['pipelines', 'bundles', 'results', 'ledgers', 'blobs'] as const;
type Shelf = (typeof SHELVES)[number];

/** Part of every record's name, so that a release never reads the records of another layout. */
const LAYOUT = 1;
const HASH_LENGTH = 64;

function replace(path: string, content: Content): void {
  if (statOf(path)?.isDirectory()) rmSync(path, { recursive: true });
  writeAtomically(path, content);
}

/** Until it is opened, a store keeps what is put in it to itself: nothing may be written before all is checked. */
export class Store {
  private readonly folder: string;
  private pending: Map<string, Content> | undefined = new Map();

  /** A blind store finds nothing. */
  constructor(
    private readonly isBlind = false,
    folder = CACHE,
  ) {
    this.folder = resolve(folder);
  }

  /** From now on it writes. The caller holds the lock, so an unfinished file is a dead run's. */
  open(): void {
    for (const folder of SHELVES.map((shelf) => join(this.folder, shelf))) {
      if (statOf(folder)?.isDirectory()) sweep(folder);
      else rmSync(folder, { force: true });
    }
    for (const [path, content] of this.pending ?? []) replace(path, content);
    this.pending = undefined;
  }

  private read(shelf: Shelf, name: string): Buffer | undefined {
    return this.isBlind ? undefined : readIfPresent(join(this.folder, shelf, name));
  }

  private write(shelf: Shelf, name: string, content: Content): void {
    const path = join(this.folder, shelf, name);
    if (this.pending) this.pending.set(path, content);
    else replace(path, content);
  }

  blob(hash: string): Buffer | undefined {
    const bytes = this.read('blobs', hash);
    return bytes && sha256(bytes) === hash ? bytes : undefined;
  }

  putBlob(hash: string, content: Content): void {
    this.write('blobs', hash, content);
  }

  record(shelf: Shelf, key: string): unknown {
    const text = this.read(shelf, sha256(`${LAYOUT} ${key}`))?.toString() ?? '';
    const json = text.slice(HASH_LENGTH);
    return text.startsWith(sha256(key + json)) ? JSON.parse(json) : undefined;
  }

  putRecord(shelf: Shelf, key: string, value: unknown): void {
    const json = JSON.stringify(value);
    this.write(shelf, sha256(`${LAYOUT} ${key}`), sha256(key + json) + json);
  }
}
