// The running package, in a checkout or in someone's node_modules.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

export const PACKAGE_NAME = 'quantum-chattering';

const root = dirname(createRequire(import.meta.url).resolve(`${PACKAGE_NAME}/package.json`));

export const packaged = (path: string): string => join(root, path);

export const readPackaged = (path: string): string => readFileSync(packaged(path), 'utf8');

interface PackageInfo {
  version: string;
  license: string;
  exports: object;
}

let info: PackageInfo | undefined;
export const packageInfo = (): PackageInfo =>
  (info ??= JSON.parse(readPackaged('package.json')) as PackageInfo);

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
}

let released: Release | undefined;
export const release = (): Release => (released ??= JSON.parse(readPackaged('dist/release.json')) as Release);

/** Our stages, such as "scripts/shoot". A user's may lie beside them, so `exports` in package.json lists them. */
export const ourStages = (): string[] =>
  Object.keys(packageInfo().exports).flatMap((key) => (key.startsWith('./scripts/') ? key.slice(2) : []));

/** This build in this place. What a run remembers to save time holds only for the same one. */
export const toolId = (): string => `${fingerprints().main} ${root}`;
