// Lets a later run skip the bundler, but only where that is certainly sound.
//
// An import that names its file in full means that file, whatever else appears. So the bundle depends only on where
// each such name leads, on what is there, and on each package.json above. Any other import is a search, whose result
// a new file or link in many places could change. A script with one of those is bundled in every run. Only for the
// libraries that src/ imports in a checkout does the lock file stand in.
import { isBuiltin } from 'node:module';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import type { Metafile } from 'esbuild';
import { isInside, realPath, statOf } from '../files.ts';
import { packaged } from '../package.ts';
import { ownModule } from './specifier.ts';

export interface Sources {
  /** The script and all that it imports, each by its name and by its real path, and each package.json above. */
  paths: string[];
  /** Whether the bundle depends on nothing but these. */
  isComplete: boolean;
}

/** The file that an import names, if it is no search for a package. */
const namedFile = (specifier: string, importer: string): string | undefined =>
  /^\.\.?\//.test(specifier) || isAbsolute(specifier)
    ? resolve(dirname(importer), specifier)
    : ownModule(specifier);

/** Such a file says whether the modules below it are CommonJS, and whether they have side effects. */
function packageFilesAbove(files: Iterable<string>): string[] {
  const folders = new Set([...files].map((file) => dirname(file)));
  for (const folder of folders) folders.add(dirname(folder));
  return [...folders].map((folder) => join(folder, 'package.json'));
}

/** `inputs` and `output` are the bundler's account of its work, with paths relative to `folder`. */
export function sourcesOf(
  script: string,
  folder: string,
  inputs: Metafile['inputs'],
  output: Metafile['outputs'][string],
): Sources {
  const fileOf = (input: string): string => resolve(folder, input.replace(/( with \{.*\}|\?stage)$/, ''));
  const entry = output.entryPoint ?? '';
  const reached = new Set([entry]);
  const files = new Set([script]);
  let isComplete = realPath(script) === fileOf(entry);
  for (const input of reached) {
    files.add(fileOf(input));
    for (const { path, original = path, external, kind } of inputs[input].imports) {
      if (external) {
        // Not in the bundle: Node's own, an unused statement, a pattern, or a call that has found nothing so far.
        isComplete &&= isBuiltin(path) || (kind === 'import-statement' && !path.includes('*'));
        continue;
      }
      const named = namedFile(original, fileOf(input));
      if (named === undefined && isInside(packaged('src'), fileOf(input))) {
        files.add(packaged('package-lock.json'));
        continue;
      }
      reached.add(path);
      if (named !== undefined && realPath(named) === fileOf(path)) files.add(named);
      else isComplete = false;
    }
  }
  return { paths: [...files, ...packageFilesAbove(files)], isComplete };
}

/** File times are coarser than the clock. */
const CLOCK_SLACK_MS = 20;

/** A file that was saved since `time` may have been bundled in one state and hashed in another. */
export const isUntouchedSince = (time: number, paths: string[]): boolean =>
  paths.every((path) => (statOf(path)?.ctimeMs ?? 0) < time - CLOCK_SLACK_MS);
