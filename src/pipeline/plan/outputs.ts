// Whether each output has a place of its own, where it can be written.
import { dirname, resolve } from 'node:path';
import { quote } from '../../base/input/checks.ts';
import { InputError } from '../../base/input/error.ts';
import { MANIFEST, RESERVED, filesOf, isOutputName, kindOf } from '../artifact.ts';
import { CACHE } from '../cache/store.ts';
import { entryOf, isInside, nearestExisting, realPath, shown, statOf } from '../files.ts';
import { fail } from '../../base/input/yaml.ts';
import type { Pipeline, StageSpec } from './config.ts';

/** Windows and macOS take two names that fold alike for one file. */
const folded = (name: string): string => name.normalize().toLowerCase();

export function checkOutFolder(out: string): void {
  const existing = nearestExisting(out);
  if (!statOf(existing)?.isDirectory()) fail('--out', `${shown(existing)} is a file, not a folder`);
  if (isInside(realPath(CACHE), realPath(out))) fail('--out', `${shown(out)} lies in the cache`);
}

/** What keeps a file from being written, of all that is on the disk. */
function obstacleTo(path: string, cache: string): string | undefined {
  const existing = nearestExisting(path);
  const stat = statOf(existing);
  if (isInside(cache, path)) return 'lies in the cache';
  if (existing !== path)
    return stat?.isDirectory() ? undefined : `lies within ${shown(existing)}, which is a file`;
  if (stat?.isFile()) return undefined;
  return stat?.isDirectory() ? 'is a folder' : 'is not an ordinary file';
}

/** The stage that makes each file, by the file's name in the output folder. */
export function findMakers({ stages }: Pipeline, out: string): Map<string, StageSpec> {
  const makers = new Map<string, StageSpec>();
  const [cache, manifest] = [realPath(CACHE), entryOf(resolve(out, MANIFEST))];
  const obstacle = obstacleTo(manifest, cache);
  if (obstacle) throw new InputError(`${shown(resolve(out, MANIFEST))}, the data package, ${obstacle}`);
  // By folded real path, so that the pipeline means the same on every system.
  const owners = new Map([[folded(manifest), 'the data package']]);
  const folders = new Set([folded(dirname(manifest))]);
  for (const stage of stages) {
    for (const { names, place } of stage.outputs) {
      for (const name of names) {
        const refuse = (why: string): never => fail(place, `the output ${quote(name)} ${why}`);
        if (RESERVED.test(name)) refuse('lies in a folder that belongs to another tool or to the cache');
        if (!isOutputName(name)) refuse('is outside the output folder; give a name within it');
        // eslint-disable-next-line no-control-regex -- these are what it refuses
        if (/[\x00-\x1f]|\/$|^\.$/.test(name)) refuse('is not the name of a file');
        if (kindOf(name) === 'figure' && stage.cmd)
          refuse('needs an ending such as .png or .pdf, or else a place outside figures/');
        for (const file of filesOf(name)) {
          const path = entryOf(resolve(out, file));
          const id = folded(path);
          if (owners.has(id))
            refuse(`is written twice: by ${owners.get(id) ?? ''} and by stage "${stage.name}"`);
          const why = folders.has(id) ? 'is a folder' : obstacleTo(path, cache);
          if (why) refuse(why);
          for (let folder = dirname(path); !folders.has(folded(folder)); folder = dirname(folder)) {
            if (owners.has(folded(folder))) refuse(`lies within ${shown(folder)}, which is a file`);
            folders.add(folded(folder));
          }
          owners.set(id, `stage "${stage.name}" (${place})`);
          makers.set(file, stage);
        }
      }
    }
  }
  return makers;
}
