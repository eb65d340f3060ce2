// What earlier runs put in one output folder. Only a file listed here, and still as it was written, is ever removed.
import { join, relative } from 'node:path';
import { isOutputName } from '../artifact.ts';
import { realPath } from '../files.ts';
import type { Recipe } from './key.ts';
import { listedFiles, readManifest } from '../manifest.ts';
import type { Store } from './store.ts';

interface Stored {
  recipes: [stage: string, recipe: Recipe][];
  written: [file: string, hashes: string[]][];
  assignments: readonly string[];
}

export class Ledger {
  /** Each stage's recipe at its last run, to tell what has changed since. */
  readonly recipes: Map<string, Recipe>;
  /** A file has two hashes while it is being replaced. */
  readonly written: Map<string, string[]>;
  /** The arguments of --set in the last whole run. */
  assignments: readonly string[];
  private readonly key: string;

  constructor(
    private readonly store: Store,
    readonly out: string,
  ) {
    this.key = relative(realPath('.'), realPath(out));
    const stored = this.store.record('ledgers', this.key) as Stored | undefined;
    this.recipes = new Map(stored?.recipes);
    this.written = new Map(stored?.written);
    this.assignments = stored?.assignments ?? [];
    // A fresh clone has no cache, but its data package says what the pipeline wrote.
    for (const [file, hash] of listedFiles(readManifest(this.out)))
      if (isOutputName(file)) this.note(file, hash);
  }

  note(file: string, hash: string): void {
    this.written.set(file, [...new Set(this.written.get(file)).add(hash)]);
  }

  /** Whether the file is as a run wrote it. */
  owns(file: string): boolean {
    return this.written.get(file)?.includes(this.store.hashOf(join(this.out, file)) ?? '') === true;
  }

  save(): void {
    const { recipes, written, assignments } = this;
    this.store.putRecord('ledgers', this.key, { recipes: [...recipes], written: [...written], assignments });
    this.store.save();
  }
}
