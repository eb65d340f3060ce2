// Where a name leads on disk. Links, mounts and file systems that ignore case give one file many names.
import { realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';

export const RESERVED = /(^|\/)(\.git|\.chatter|node_modules)(\/|$)/i;

/** Whether the pipeline may write and remove a file of this name. */
export const isOutputName = (name: string): boolean =>
  !isAbsolute(name) && !/^[a-z]:|\\/i.test(name) && !name.split('/').includes('..') && !RESERVED.test(name);

/** Windows and macOS take two names that fold alike for one file. */
export const folded = (name: string): string => name.normalize().toLowerCase();

/** The absolute path with every link followed, as far as it exists. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? resolve(path) : entryOf(path);
  }
}

/** The entry of a folder that a write replaces: links above it are followed, but it may itself be one. */
export const entryOf = (path: string): string => join(realPath(dirname(path)), basename(path));
