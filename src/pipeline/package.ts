// The running package, in a checkout or in someone's node_modules.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

export const PACKAGE_NAME = 'quantum-chattering';

const root = dirname(createRequire(import.meta.url).resolve(`${PACKAGE_NAME}/package.json`));

export const packaged = (path: string): string => join(root, path);

export const readPackaged = (path: string): string => readFileSync(packaged(path), 'utf8');

/** What the build hands over. */
export interface PackageInfo {
  version: string;
  license: string;
  /** Such as "scripts/shoot". A user's scripts may lie beside ours, so `exports` in package.json lists them. */
  stages: string[];
  /** The title of the data that those stages make. */
  dataTitle: string;
  /** The hash of each bundle in dist/, which has no comments. */
  fingerprints: Record<string, string>;
}

let info: PackageInfo | undefined;
export const packageInfo = (): PackageInfo =>
  (info ??= JSON.parse(readPackaged('dist/info.json')) as PackageInfo);

/** This build in this place. What a run remembers to save time holds only for the same one. */
export const toolId = (): string => `${packageInfo().fingerprints.main} ${root}`;
