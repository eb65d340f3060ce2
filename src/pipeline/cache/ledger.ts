// What earlier runs put in one output folder. Only a file listed here, and still as it was written, is ever removed.
import { join, relative, sep } from 'node:path';
import { MANIFEST } from '../artifact.ts';
import { readIfPresent, sha256 } from '../files.ts';
import { isOutputName } from '../plan/graph.ts';
import type { Recipe } from './key.ts';
import { listedFiles, readManifest } from '../manifest.ts';
import type { Store } from './store.ts';

interface Stored {
  recipes: [stage: string, recipe: Recipe][];
  written: [file: string, hashes: string[]][];
  assignments?: readonly string[];
}

export class Ledger {
  /** Each stage's recipe at its last run, to tell what has changed since. */
  readonly recipes: Map<string, Recipe>;
  /** A file has two hashes while it is being replaced. */
  readonly written: Map<string, string[]>;
  /** The arguments of --set in the last whole run. */
  assignments: readonly string[];
  private readonly key: string;
  private saved: string;

  constructor(
    private readonly store: Store,
    private readonly out: string,
  ) {
    this.key = relative('.', out);
    const stored = store.record('ledgers', this.key) as Stored | undefined;
    this.saved = JSON.stringify(stored);
    this.recipes = new Map(stored?.recipes);
    this.written = new Map(stored?.written);
    this.assignments = stored?.assignments ?? [];
    // A fresh clone has no cache, but its data package says what the pipeline wrote.
    for (const [file, hash] of listedFiles(readManifest(out))) if (isOutputName(file)) this.note(file, hash);
  }

  note(file: string, hash: string): void {
    this.written.set(file, [...new Set(this.written.get(file)).add(hash)]);
  }

  /** Whether the file is as a run wrote it. */
  owns(file: string): boolean {
    const hashes = this.written.get(file);
    const bytes = hashes && readIfPresent(join(this.out, file));
    return bytes !== undefined && hashes?.includes(sha256(bytes)) === true;
  }

  ownsPath = (path: string): boolean => this.owns(relative(this.out, path).replaceAll(sep, '/'));

  /** The arguments of --set behind the data package, as far as is known here. */
  madeWith = (): readonly string[] => (this.owns(MANIFEST) ? this.assignments : []);

  save(): void {
    const stored: Stored = {
      recipes: [...this.recipes],
      written: [...this.written],
      assignments: this.assignments,
    };
    const json = JSON.stringify(stored);
    if (json !== this.saved) this.store.putRecord('ledgers', this.key, stored);
    this.saved = json;
  }
}
