// Reading and writing whole files. A reader never sees half of one, whenever the writer dies.
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import { messageOf } from '../base/input/error.ts';
import { keepMode, postponeSignals, remedyFor, renamePatiently } from './replace.ts';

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
export function statOf(path: string, of: 'target' | 'link' = 'target'): fs.Stats | undefined {
  try {
    return (of === 'link' ? fs.lstatSync : fs.statSync)(path);
  } catch {
    return undefined;
  }
}

/** The path itself if it exists, or else the nearest thing above it that does. */
export function nearestExisting(path: string): string {
  return statOf(path) || dirname(path) === path ? path : nearestExisting(dirname(path));
}

export function readIfPresent(path: string): Buffer | undefined {
  try {
    return fs.readFileSync(path);
  } catch {
    return undefined;
  }
}

/** Fresh memory for each file would cost more than the reading, in a run with nothing to do. */
let room = Buffer.alloc(0);

/** Whether a file has just these bytes. */
export function holds(path: string, bytes: Uint8Array): boolean {
  if (room.length <= bytes.length) room = Buffer.allocUnsafe(2 * bytes.length + 1);
  let file: number | undefined;
  try {
    file = fs.openSync(path, 'r');
    let length = 0;
    for (let count = 1; count > 0 && length <= bytes.length; length += count)
      count = fs.readSync(file, room, length, room.length - length, length);
    return room.subarray(0, length).equals(bytes);
  } catch {
    return false;
  } finally {
    if (file !== undefined) fs.closeSync(file);
  }
}

export function hashOfFile(path: string): string | undefined {
  const bytes = readIfPresent(path);
  return bytes && sha256(bytes);
}

/** Writes every file beside its place first, so that a full disk replaces none of them. */
export function writeAll(files: Iterable<readonly [path: string, content: Content]>): void {
  const drafts = new Map<string, string>();
  let current = '';
  postponeSignals();
  try {
    for (const [path, content] of files) {
      current = path;
      const draft = `${path}.${process.pid}${UNFINISHED}`;
      fs.mkdirSync(dirname(path), { recursive: true });
      drafts.set(path, draft);
      fs.writeFileSync(draft, content);
      keepMode(draft, path);
    }
    for (const [path, draft] of drafts) renamePatiently(draft, (current = path));
  } catch (error) {
    for (const draft of drafts.values()) if (statOf(draft)) fs.rmSync(draft);
    throw new Error(`cannot write ${shown(current)}: ${causeOf(error)}${remedyFor(error)}`, { cause: error });
  }
}

export const writeAtomically = (path: string, content: Content): void => writeAll([[path, content]]);

export const isUnfinished = (name: string): boolean => name.endsWith(UNFINISHED);

/** The names in a folder, if there is one. */
export function listFolder(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch {
    return [];
  }
}

/** No writer keeps a draft this long, so the number in its name is by now another process's. */
const ABANDONED_MS = 60_000;

function isRunning(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Removes what a killed writer left in a folder. One that links or nesting let in despite the locks keeps its drafts. */
export function sweep(folder: string): void {
  for (const name of listFolder(folder).filter(isUnfinished)) {
    const path = join(folder, name);
    const isFresh = (statOf(path)?.mtimeMs ?? 0) > Date.now() - ABANDONED_MS;
    if (!isFresh || !isRunning(Number(name.split('.').at(-2)))) fs.rmSync(path, { force: true });
  }
}
