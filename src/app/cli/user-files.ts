// The files that a user names to a command, to be read or to be written.
import { accessSync, closeSync, constants, openSync, readSync, realpathSync, writeFileSync } from 'node:fs';
import { InputError } from '../../base/input/error.ts';
import {
  causeOf,
  nearestExisting,
  stampOf,
  statOf,
  writeAtomically,
  type Content,
} from '../../pipeline/files.ts';
import { OPENING, pulseNpy } from '../../lab/pulse/write.ts';
import { MAX_BYTES, printable } from '../../base/input/text.ts';

const CHUNK_BYTES = 1 << 20;

/** Reads a file or a pipe, but no further than just past the limit: a wrong file may be huge or endless. */
export function readInput(path: string): Buffer {
  const chunks: Buffer[] = [];
  let descriptor: number | undefined;
  try {
    descriptor = path === '-' ? 0 : openSync(path, 'r');
    const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
    for (let total = 0, count = 1; count > 0 && total <= MAX_BYTES; total += count) {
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

export const isSameFile = (one: string, other: string): boolean =>
  statOf(one) !== undefined && stampOf(statOf(one)) === stampOf(statOf(other));

/**
 * What we leave in our files, read as Latin-1. Each pattern is tied to the file's start,
 * so that a script which holds such text, or a paper with one of our plots in it, does not pass for ours.
 */
const PLOTS = [
  /^%PDF-1\.[34]\n%\xff{4}\n.*\(quantum-chattering\)/s,
  /^\x89PNG.{33}pHYs..\.#..\.#.{9}sBIT/s, // our chunk for 300 dpi, ahead of the encoder's own
  /^<svg xmlns="[^"]*" width="[\d.]+pt" height="[\d.]+pt" viewBox="[^"]*">\n.*"(ChatterSans, )?DejaVu Sans, Verdana, sans-serif"/s,
  /^\{\n {2}"\$schema": "[^"]*",\n {2}"description": "[^\n]*",\n {2}"usermeta": \{"widthMm"/,
];
const PAGES = [/^<!doctype html>.{0,1000}<meta name="generator" content="quantum-chattering[ "]/s];
/** A pulse opens with our line, or has it in the second array of a NumPy file. */
const PULSES = [new RegExp(`^(\xef\xbb\xbf|\x93NUMPY.*\n)?${OPENING}`, 's')];

/** Other programs would expect their own format under such a name, and fail on our text. */
const BINARY_ENDING =
  /\.(?:npz|mat|xls[xmb]?|ods|h5|hdf5?|nc|jld2?|pkl|pickle|qu|parquet|feather|bin|wav|wfm|zip|gz|bz2|xz|png|pdf)$/i;

const RENAME = 'choose another name, or delete the file';

/** Every flag or command that writes a file at the user's word. */
const WRITERS = {
  '--pulse': [PULSES, `${RENAME}. To assess a pulse, use chatter check`], // it is easily mistaken for an input
  '--plot': [PLOTS, RENAME],
  '--html': [PAGES, RENAME],
  report: [PAGES, 'move or delete the file'],
} as const;

/**
 * Refuses a place that cannot be written, and a file that we did not write, before the work that would fill it.
 * Missing folders are fine, and so are an empty file, a device and a pipe.
 */
export function checkOutput(flag: keyof typeof WRITERS, path: string): void {
  const refuse = (cause: string): never => {
    throw new InputError(printable(`${flag} cannot write ${path}: ${cause}`));
  };
  if (path === '' || path === '-') throw new InputError(`${flag} needs the name of a file`);
  if (statOf(path)?.isDirectory() || /[\\/]$/.test(path)) refuse('it is a folder');
  const ending = flag === '--pulse' && BINARY_ENDING.exec(path);
  if (ending) refuse(`a pulse is written as CSV or as .npy, and not as ${ending[0]}`);
  const existing = nearestExisting(path);
  if (existing !== path && !statOf(existing)?.isDirectory()) refuse(`${existing} is not a folder`);
  try {
    accessSync(existing, constants.W_OK);
  } catch (error) {
    refuse(causeOf(error));
  }
  const [present, [ours, advice]] = [statOf(path), WRITERS[flag]];
  const text = present?.isFile() ? readInput(path).toString('latin1') : '';
  if (text !== '' && !ours.some((pattern) => pattern.test(text)))
    throw new InputError(printable(`${flag} would overwrite ${path}, which it did not write; ${advice}`));
}

/** Replaces a file as a whole. A link stays a link, and a device or a pipe is written to. */
export function writeOutput(path: string, content: Content): void {
  const present = statOf(path);
  if (present && !present.isFile()) writeFileSync(path, content);
  else writeAtomically(present ? realpathSync(path) : path, content);
}

export const writePulse = (path: string, csv: string): void =>
  writeOutput(path, /\.npy$/i.test(path) ? pulseNpy(csv) : csv);
