// The cache in .chatter/. Everything in it carries a checksum, and what fails its checksum counts as absent.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { readIfPresent, sha256, sweep, writeAtomically, type Content } from './files.ts';

export const CACHE = '.chatter';

/** Makes the folder, which keeps itself out of the user's repository. */
export function prepareCache(): void {
  const ignore = join(CACHE, '.gitignore');
  if (readIfPresent(ignore)?.toString() === '*\n') return;
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(ignore, '*\n');
}

type Shelf = 'blobs' | 'bundles' | 'results' | 'ledgers';
const SHELVES: Shelf[] = ['blobs', 'bundles', 'results', 'ledgers'];

/** Part of every record's name, so that a release never reads the records of another layout. */
const LAYOUT = 1;
const HASH_LENGTH = 64;

/** `read` serves a dry run, and `none` a verification. */
export type Access = 'write' | 'read' | 'none';

export class Store {
  private readonly folder = resolve(CACHE);

  constructor(private readonly access: Access) {}

  private read(shelf: Shelf, name: string): Buffer | undefined {
    return this.access === 'none' ? undefined : readIfPresent(join(this.folder, shelf, name));
  }

  private write(shelf: Shelf, name: string, content: Content): void {
    if (this.access === 'write') writeAtomically(join(this.folder, shelf, name), content);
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

  sweep(): void {
    for (const shelf of SHELVES) sweep(join(this.folder, shelf));
  }
}
