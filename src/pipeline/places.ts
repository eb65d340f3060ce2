// Where a name leads on disk. Links, mounts and file systems that ignore case give one file many names.
import { readlinkSync, realpathSync, type Stats } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { statOf } from './files.ts';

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

const isSameNode = (a: Stats | undefined, b: Stats | undefined): boolean =>
  a !== undefined && a.dev === b?.dev && a.ino === b.ino;

/** Whether replacing one replaces the other. That is not so for two hard links, nor for a link and its target. */
export const isSameEntry = (one: string, other: string): boolean =>
  folded(basename(one)) === folded(basename(other)) &&
  (entryOf(one) === entryOf(other) ||
    (isSameNode(statOf(one, 'link'), statOf(other, 'link')) &&
      isSameNode(statOf(dirname(one)), statOf(dirname(other)))));

/** The path and, if it is a link, each step to its target: replacing any of them changes what it reads. */
export function entriesBehind(path: string): string[] {
  const entries = new Set([path]);
  for (const entry of entries) {
    if (statOf(entry, 'link')?.isSymbolicLink())
      entries.add(resolve(realPath(dirname(entry)), readlinkSync(entry)));
  }
  return [...entries];
}
