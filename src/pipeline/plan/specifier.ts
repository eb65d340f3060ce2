// Which file a stage's `script`, or an import of this package within it, stands for.
import { basename, dirname, resolve } from 'node:path';
import { fail } from '../../base/input/yaml.ts';
import { listFolder, statOf } from '../files.ts';
import { PACKAGE_NAME, packaged } from '../package.ts';
import { nearest } from '../../base/input/suggest.ts';

export const OWN_SCRIPTS = `${PACKAGE_NAME}/scripts/`;

/** The package's name means the running package, and its sources, so that an edit there reaches the stage's key. */
export function ownModule(specifier: string): string | undefined {
  if (specifier === PACKAGE_NAME) return packaged('src/index.ts');
  if (specifier === `${PACKAGE_NAME}/stage`) return packaged('src/stage.ts');
  if (!specifier.startsWith(OWN_SCRIPTS)) return undefined;
  return packaged(`scripts/${specifier.slice(OWN_SCRIPTS.length).replace(/\.ts$/, '')}.ts`);
}

export function locateScript(specifier: string, folder: string, place: string): string {
  const path = ownModule(specifier) ?? resolve(folder, specifier);
  if (statOf(path)?.isFile()) return path;
  const guess = nearest(basename(path), listFolder(dirname(path)));
  const hint = guess === undefined || guess === basename(path) ? '' : `; did you mean "${guess}"?`;
  return fail(place, `the script ${specifier} does not exist${hint}`);
}
