// The running package, in a checkout or in someone's node_modules.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

export const PACKAGE_NAME = 'quantum-chattering';

const root = dirname(createRequire(import.meta.url).resolve(`${PACKAGE_NAME}/package.json`));

export const packaged = (path: string): string => join(root, path);

export const readPackaged = (path: string): string => readFileSync(packaged(path), 'utf8');

export const packageInfo = (): { version: string; license: string } =>
  JSON.parse(readPackaged('package.json')) as { version: string; license: string };

/** Hashes of the built code, without its comments. The build writes them. */
export interface Fingerprints {
  main: string;
  /** It holds the writers of CSV and JSON. */
  worker: string;
  /** It holds Vega, Vega-Lite and pdfkit. */
  renderer: string;
}

export const fingerprints = (): Fingerprints =>
  JSON.parse(readPackaged('dist/fingerprints.json')) as Fingerprints;

/** What the build hands over about the work that this package holds. */
export interface Release {
  /** The title of the data that its own scripts make. */
  dataTitle: string;
  /** Those scripts, by their paths in scripts/ without the ending. */
  scripts: string[];
}

let released: Release | undefined;
export const release = (): Release => (released ??= JSON.parse(readPackaged('dist/release.json')) as Release);

let byPath: Map<string, string> | undefined;

/** The name of the released script at a path, if there is one. */
export const releasedAt = (path: string): string | undefined =>
  (byPath ??= new Map(release().scripts.map((name) => [packaged(`scripts/${name}.ts`), name]))).get(path);

/** This build in this place. What a run remembers to save time holds only for the same one. */
export const toolId = (): string => `${fingerprints().main} ${root}`;
