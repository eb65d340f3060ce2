// From a file's bytes to its lines, and from a cell to its number.
import { isDecimal, quote } from './checks.ts';
import { InputError } from './error.ts';

export const MAX_ROWS = 4_000_000;
const MAX_MEBIBYTES = 256;
export const MAX_BYTES = MAX_MEBIBYTES * 1024 * 1024;

export interface Line {
  /** From 1, as an editor counts. */
  number: number;
  text: string;
}

/** Text from a file, without the characters that would steer a terminal or reorder a line. */
export const printable = (text: string): string =>
  text.replace(
    /[\p{C}\p{Zl}\p{Zp}]/gu,
    (character) => `\\u{${character.codePointAt(0)?.toString(16) ?? ''}}`,
  );

export const excerpt = (text: string): string => printable(quote(text));

/** Refuses the file. `inFile` adds its name. */
export function fault(cause: string, line?: number): never {
  throw new InputError(line === undefined ? cause : `line ${line}: ${cause}`);
}

/** Runs `read`, and puts the file's name in front of any fault that it finds. */
export function inFile<T>(name: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${printable(name)}${/^line \d/.test(error.message) ? ',' : ':'} ${error.message}`);
  }
}

export function checkSize(bytes: number): void {
  if (bytes > MAX_BYTES) fault(`the file is larger than the limit of ${MAX_MEBIBYTES} MiB`);
}

const BINARY_FORMATS = [
  ['PK\x03\x04', 'a spreadsheet or a zip archive'],
  ['\xd0\xcf\x11\xe0', 'an Excel workbook'],
  ['\x93NUMPY', 'a binary NumPy array'],
  ['\x89HDF', 'an HDF5 file'],
  ['MATLAB 5', 'a MATLAB file'],
  ['\x1f\x8b', 'compressed with gzip'],
];

/** UTF-16 shows by its byte-order mark, or else by the zero byte of its first character. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return 'utf-8';
}

export function decode(bytes: Uint8Array): string {
  checkSize(bytes.length);
  const opening = String.fromCharCode(...bytes.subarray(0, 8));
  const binary = BINARY_FORMATS.find(([signature]) => opening.startsWith(signature));
  if (binary) fault(`the file is ${binary[1]}, not text; save the pulse as CSV`);
  // Bytes that are not UTF-8 become U+FFFD: harmless in a title, and refused in a number.
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  if (text.includes('\0')) fault('the file is not text in UTF-8 or UTF-16; save the pulse as CSV');
  if (/^\s*(\{\s*"|\[\s*[-\d[{])/.test(text.slice(0, 100))) {
    fault('the file is JSON or a list, not a table; save the pulse as CSV, with a row for each time');
  }
  return text;
}

/** One line at a time, whatever ends them, so that a long file is never held twice. */
export function* linesOf(text: string): Generator<Line> {
  const loneReturns = !text.includes('\n');
  for (let start = 0, number = 1; start < text.length; number++) {
    const found = text.indexOf(loneReturns ? '\r' : '\n', start);
    const end = found < 0 ? text.length : found;
    yield { number, text: text.slice(start, text[end - 1] === '\r' ? end - 1 : end) };
    start = end + 1;
  }
}

/** A cell's number, or NaN. It may have a decimal comma, a typographic minus or Fortran's exponent D. */
export function numberOf(cell: string): number {
  if (isDecimal(cell)) return Number(cell);
  const plain = cell
    .replace(/,(?=\d)/, '.')
    .replaceAll('−', '-')
    .replace(/d/i, 'e');
  return isDecimal(plain) ? Number(plain) : NaN;
}

/** "1,250" is 1.25 to some writers, and 1250 to others. */
export const mayMarkThousands = (cell: string): boolean => /^[+\-−]?[1-9]\d{0,2},\d{3}$/.test(cell);
