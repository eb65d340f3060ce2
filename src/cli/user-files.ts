// The files that a user names to `solve` and `check`.
import { accessSync, closeSync, constants, openSync, readSync, realpathSync, writeFileSync } from 'node:fs';
import { InputError } from '../input/error.ts';
import { causeOf, nearestExisting, statOf, writeAtomically, type Content } from '../pipeline/files.ts';
import { MAX_BYTES, printable } from '../pulse/read/text.ts';

const CHUNK_BYTES = 1 << 20;

/** Reads a file or a pipe, but no further than just past `limit`: a wrong file may be huge or endless. */
export function readInput(path: string, limit = MAX_BYTES): Buffer {
  const chunks: Buffer[] = [];
  let descriptor: number | undefined;
  try {
    descriptor = path === '-' ? 0 : openSync(path, 'r');
    const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
    for (let total = 0, count = 1; count > 0 && total <= limit; total += count) {
      count = readSync(descriptor, buffer);
      chunks.push(Buffer.from(buffer.subarray(0, count)));
    }
  } catch (error) {
    throw new InputError(printable(`cannot read ${path}: ${causeOf(error)}`));
  } finally {
    if (descriptor) closeSync(descriptor);
  }
  return Buffer.concat(chunks);
}

export function isSameFile(one: string, other: string): boolean {
  const [a, b] = [statOf(one), statOf(other)];
  return a !== undefined && b !== undefined && a.dev === b.dev && a.ino === b.ino;
}

/** Refuses a place that cannot be written, before the work that would fill it. Missing folders are fine. */
export function checkOutput(flag: string, path: string): void {
  const refuse = (cause: string): never => {
    throw new InputError(printable(`${flag} cannot write ${path}: ${cause}`));
  };
  if (path === '' || path === '-') throw new InputError(`${flag} needs the name of a file`);
  if (statOf(path)?.isDirectory() || /[\\/]$/.test(path)) refuse('it is a folder');
  const existing = nearestExisting(path);
  if (existing !== path && !statOf(existing)?.isDirectory()) refuse(`${existing} is not a folder`);
  try {
    accessSync(existing, constants.W_OK);
  } catch (error) {
    refuse(causeOf(error));
  }
}

/** Replaces a file as a whole. A link stays a link, and a device or a pipe is written to. */
export function writeOutput(path: string, content: Content): void {
  const present = statOf(path);
  if (present && !present.isFile()) writeFileSync(path, content);
  else writeAtomically(present ? realpathSync(path) : path, content);
}
