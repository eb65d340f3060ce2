// The cache in .chatter/. Everything in it carries a checksum, and what fails its checksum counts as absent.
import { accessSync, constants, mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { readIfPresent, sha256, stampOf, statOf, sweep, writeAll, type Content } from '../files.ts';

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

type Shelf = 'pipelines' | 'bundles' | 'results' | 'ledgers' | 'hashes';

const HASH_LENGTH = 64;
/** Some file systems keep times only to 2 s, so a younger file could change again and keep its stamp. */
const SETTLED_MS = 2000;
/** No run keeps a draft this long. */
const ABANDONED_MS = 60_000;

/** Until it is saved, a store keeps what is put in it to itself: nothing may be written before all is checked. */
export class Store {
  readonly folder: string;
  private readonly pending = new Map<string, Content>();
  private readonly hashes: Map<string, [stamp: string | undefined, hash: string | undefined]>;

  /** A blind store finds nothing, and saves nothing. */
  constructor(
    private readonly isBlind = false,
    folder = CACHE,
  ) {
    this.folder = resolve(folder);
    this.hashes = new Map(this.record('hashes', '') as []);
  }

  save(): void {
    if (this.isBlind) return;
    prepareCache(this.folder);
    this.putRecord('hashes', '', [...this.hashes]);
    if (this.pending.size > 0) sweep(join(this.folder, 'store'), ABANDONED_MS);
    writeAll([...this.pending].map(([name, content]) => [join(this.folder, 'store', name), content]));
    this.pending.clear();
  }

  private read(name: string): Buffer | undefined {
    return this.isBlind ? undefined : readIfPresent(join(this.folder, 'store', name));
  }

  blob(hash: string): Buffer | undefined {
    const bytes = this.read(hash);
    return bytes && sha256(bytes) === hash ? bytes : undefined;
  }

  putBlob(hash: string, content: Content): void {
    this.pending.set(hash, content);
  }

  record(shelf: Shelf, key: string): unknown {
    const text = this.read(`${shelf}-${sha256(key)}`)?.toString() ?? '';
    const json = text.slice(HASH_LENGTH);
    return text.startsWith(sha256(key + json)) ? JSON.parse(json) : undefined;
  }

  putRecord(shelf: Shelf, key: string, value: unknown): void {
    const [name, json] = [`${shelf}-${sha256(key)}`, JSON.stringify(value)];
    const text = sha256(key + json) + json;
    if (this.read(name)?.toString() !== text) this.pending.set(name, text);
  }

  /** Of any file outside the cache. It is read only if its stamp has changed since it was last read. */
  hashOf(path: string): string | undefined {
    const stat = statOf(path);
    const [stamp, known] = this.hashes.get(path) ?? [];
    if (stamp === stampOf(stat)) return known;
    const isSettled = Date.now() - (stat?.ctimeMs ?? 0) > SETTLED_MS;
    const bytes = readIfPresent(path);
    const hash = bytes && sha256(bytes);
    if (isSettled && hash) this.hashes.set(path, [stampOf(stat), hash]);
    return hash;
  }
}
