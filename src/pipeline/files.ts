// Reading and writing whole files. A reader never sees half of one, whenever the writer dies.
import { createHash } from 'node:crypto';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import * as fs from 'node:fs';
import { messageOf, orNothing } from '../base/input/error.ts';

export type Content = Uint8Array | string;

const UNFINISHED = '.chatter-tmp';

export const sha256 = (content: Content): string => createHash('sha256').update(content).digest('hex');

/** A system error without its code and call: "no space left on device". */
export const causeOf = (error: unknown): string =>
  messageOf(error).replace(/^E[A-Z]+: (.*?), \w+( '.*)?$/s, '$1');

/** The path as a user would type it here. */
export const shown = (path: string): string => (isInside('.', path) ? relative('.', path) || '.' : path);

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** Of what a link points to, or of the link itself. */
export const statOf = (path: string, of: 'target' | 'link' = 'target'): fs.Stats | undefined =>
  orNothing(() => (of === 'link' ? fs.lstatSync : fs.statSync)(path));

/** The same for every name of one file, and different after any change of it. */
export const stampOf = (stat: fs.Stats | undefined): string | undefined =>
  stat && [stat.dev, stat.ino, stat.size, stat.mtimeMs, stat.ctimeMs].join();

/** The path itself if it exists, or else the nearest thing above it that does. */
export function nearestExisting(path: string): string {
  return statOf(path) || dirname(path) === path ? path : nearestExisting(dirname(path));
}

export const readIfPresent = (path: string): Buffer | undefined => orNothing(() => fs.readFileSync(path));

/** What Windows answers while a viewer, a virus scanner or an indexer has the file open. */
const BUSY = ['EPERM', 'EACCES', 'EBUSY'];
/** The pause between attempts doubles up to this, which makes about a second in all. */
const LONGEST_PAUSE_MS = 640;

function renamePatiently(draft: string, path: string, pause = 10): void {
  try {
    fs.renameSync(draft, path);
  } catch (error) {
    if (!BUSY.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
    if (pause > LONGEST_PAUSE_MS)
      throw new Error(`${causeOf(error)}; if another program has the file open, close it there`, {
        cause: error,
      });
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    renamePatiently(draft, path, 2 * pause);
  }
}

/** Writes every file beside its place first, so that a full disk replaces none of them. Each keeps its mode. */
export function writeAll(files: Iterable<readonly [path: string, content: Content]>): void {
  const drafts = new Map<string, string>();
  let current = '';
  try {
    for (const [path, content] of files) {
      current = path;
      const [draft, present] = [`${path}.${process.pid}${UNFINISHED}`, statOf(path)];
      fs.mkdirSync(dirname(path), { recursive: true });
      drafts.set(path, draft);
      fs.writeFileSync(draft, content);
      if (present && present.mode !== statOf(draft)?.mode) fs.chmodSync(draft, present.mode);
    }
    for (const [path, draft] of drafts) renamePatiently(draft, (current = path));
  } catch (error) {
    for (const draft of drafts.values()) if (statOf(draft)) fs.rmSync(draft);
    throw new Error(`cannot write ${shown(current)}: ${causeOf(error)}`, { cause: error });
  }
}

export const writeAtomically = (path: string, content: Content): void => writeAll([[path, content]]);

export const isUnfinished = (name: string): boolean => name.endsWith(UNFINISHED);

/** The names in a folder, if there is one. */
export const listFolder = (folder: string): string[] => orNothing(() => fs.readdirSync(folder)) ?? [];

/** Removes what a killed writer left in a folder, if it is older than a living writer's draft could be. */
export function sweep(folder: string, ageMs = -Infinity): void {
  for (const path of listFolder(folder).flatMap((name) => (isUnfinished(name) ? join(folder, name) : [])))
    if (Date.now() - (statOf(path)?.mtimeMs ?? 0) > ageMs) fs.rmSync(path, { recursive: true, force: true });
}

/** The absolute path with every link followed, as far as it exists. */
export const realPath = (path: string): string =>
  orNothing(() => fs.realpathSync.native(path)) ?? (dirname(path) === path ? resolve(path) : entryOf(path));

/** The entry of a folder that a write replaces: links above it are followed, but it may itself be one. */
export const entryOf = (path: string): string => join(realPath(dirname(path)), basename(path));
