// Which outputs differ between a git revision and the disk.
import { join } from 'node:path';
import { InputError } from '../../base/input/error.ts';
import { MANIFEST } from '../artifact.ts';
import { isUnfinished, listFolder, readIfPresent, shown, statOf } from '../files.ts';
import { listedFiles, parseManifest, readManifest, type Manifest } from '../manifest.ts';
import { isOutputName } from '../places.ts';
import type { Revision } from './revision.ts';

export interface Versions {
  file: string;
  before?: Buffer;
  after?: Buffer;
}

const FOLDERS = ['data', 'figures'];

function filesUnder(out: string, path: string): string[] {
  if (!statOf(join(out, path), 'link')?.isDirectory() && !FOLDERS.includes(path)) return [path];
  return listFolder(join(out, path)).flatMap((name) => filesUnder(out, `${path}/${name}`));
}

const isVisible = (file: string): boolean => !file.includes('/.') && !isUnfinished(file);

/** What lies in data/ and figures/, whoever put it there. */
export const filesOnDisk = (out: string): string[] =>
  FOLDERS.flatMap((folder) => filesUnder(out, folder)).filter(isVisible);

/** The outputs are all of data/ and figures/, and whatever else the data package of either side lists. */
export async function changedFiles(
  out: string,
  revision: Revision,
): Promise<{ changed: Versions[]; unchanged: string[]; manifests: (Manifest | undefined)[] }> {
  const committed = await revision.filesAt(FOLDERS);
  const manifests = [parseManifest(await committed.get(MANIFEST)?.read()), readManifest(out)];
  const listed = manifests.flatMap((manifest) => [...listedFiles(manifest).keys()]).filter(isOutputName);
  const elsewhere = [...new Set(listed)].filter((file) => !FOLDERS.includes(file.split('/')[0]));
  if (elsewhere.length > 0)
    for (const [file, blob] of await revision.filesAt(elsewhere)) committed.set(file, blob);

  const ignored = await revision.ignoredAt(FOLDERS);
  const names = new Set([
    ...listed,
    ...[...committed.keys()].filter(isVisible),
    ...filesOnDisk(out).filter((file) => file === MANIFEST || !ignored.has(file)),
  ]);
  if (names.size === 0) {
    const here = shown(out) === '.' ? 'this folder' : shown(out);
    throw new InputError(
      `${here} holds no outputs, on disk or in git; \`chatter run\` makes them, and --out names their folder`,
    );
  }
  const [changed, unchanged]: [Versions[], string[]] = [[], []];
  for (const file of [...names].sort()) {
    const [old, after] = [committed.get(file), readIfPresent(join(out, file))];
    if (after ? !old?.matches(after) : old) changed.push({ file, before: await old?.read(), after });
    else if (after) unchanged.push(file);
  }
  return { changed, unchanged, manifests };
}
