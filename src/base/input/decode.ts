// From a file's bytes to its text, and what a file is if it holds none.
import { legacyHookDecode } from '@exodus/bytes/encoding-lite.js';

/** As a browser decodes it: a byte-order mark names UTF-8 or UTF-16, and without one `encoding` holds. */
export const textOf = (bytes: Uint8Array, encoding = 'utf-8'): string => legacyHookDecode(bytes, encoding);

/** By how the file opens. The first entry of a zip archive has its name at byte 30. */
const BINARY_FORMATS: readonly (readonly [RegExp, string])[] = [
  [/^PK\p{Cc}{2}.{26}[^.]*\.npy/su, 'a NumPy .npz archive'],
  [/^PK\p{Cc}{2}/u, 'a spreadsheet or a zip archive'],
  [/^ÐÏ\p{Cc}à/u, 'an Excel workbook'],
  [/^\x93NUMPY/, 'a binary NumPy array'],
  [/^MATLAB \d\.\d MAT/, 'a MATLAB file'],
  [/^Octave-1-[LB]/, 'a binary Octave file'],
  [/^\x89HDF/, 'an HDF5 file'],
  [/^\x89PNG/, 'a PNG picture'],
  [/^%PDF-/, 'a PDF document'],
  [/^\p{Cc}\x8b/u, 'compressed with gzip'],
];

/** Control characters that no text has. Tabs, line ends and DOS's end of file do occur. */
const NOT_TEXT = /[^\P{Cc}\t-\r\cZ\x7f-\x9f]/u;

/** Undefined for a file that holds text. Raw numbers can lack control characters, but then many bytes are no letters. */
export function binaryKindOf(bytes: Uint8Array, text: string): string | undefined {
  const opening = String.fromCharCode(...bytes.subarray(0, 200));
  const isRaw = NOT_TEXT.test(text) || 3 * text.replaceAll('\ufffd', '').length < 2 * text.length;
  const format = BINARY_FORMATS.find(([signature]) => signature.test(opening))?.[1];
  return format ?? (isRaw ? 'binary (or UTF-16 without a byte-order mark)' : undefined);
}
