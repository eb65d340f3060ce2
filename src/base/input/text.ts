// Someone's file: its limits, its lines, the numbers in it, and how to refuse it.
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

export function checkRows(count: number, line: number): void {
  if (count > MAX_ROWS) fault(`there are more rows than the limit of ${MAX_ROWS}`, line);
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
