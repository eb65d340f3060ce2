// From a file's bytes to its text, in the encodings that editors and spreadsheets save.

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

const OPENING_BYTES = 200;

/** Control characters that no text has. Tabs, line ends and DOS's end of file do occur. */
const NOT_TEXT = /[^\P{Cc}\t-\r\cZ\x7f-\x9f]/u;

/** Windows-1252 from 0x80 to 0x9f, which some versions of Node decode as Latin-1. */
const WINDOWS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** UTF-16 shows by its byte-order mark, or else by the zero in every other byte of a table's ASCII. */
function utf16Of(opening: Uint8Array): string | undefined {
  const hasZerosAt = (parity: number): boolean =>
    opening.filter((byte, k) => byte === 0 && k % 2 === parity).length > opening.length / 4;
  if (opening[0] === 0xfe && opening[1] === 0xff) return 'utf-16be';
  if ((opening[0] === 0xff && opening[1] === 0xfe) || hasZerosAt(1)) return 'utf-16le';
  return hasZerosAt(0) ? 'utf-16be' : undefined;
}

function strictly(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** The text, in UTF-8, UTF-16 or else Windows-1252, which includes Latin-1. Of other bytes, what they are. */
export function textOf(bytes: Uint8Array): string | { binary: string } {
  const opening = bytes.subarray(0, OPENING_BYTES);
  const known = BINARY_FORMATS.find(([signature]) => signature.test(String.fromCharCode(...opening)));
  if (known) return { binary: known[1] };

  const utf16 = utf16Of(opening);
  const utf8 = utf16 ? undefined : strictly('utf-8', bytes);
  if (utf8 !== undefined && !utf8.includes('\0')) return utf8;
  const text = utf16
    ? strictly(utf16, bytes)
    : new TextDecoder('latin1').decode(bytes).replace(/[\x80-\x9f]/g, (c) => WINDOWS[c.charCodeAt(0) - 0x80]);
  return text === undefined || NOT_TEXT.test(text) ? { binary: 'binary' } : text;
}

/** Accents and signs are a small part of a text in Windows-1252, and half of the bytes of an array of numbers. */
const MOST_FOREIGN = 1 / 3;

/**
 * For a file that may be anything. Raw numbers can happen to hold no control character, so an encoding that is
 * only a guess must also give what looks like writing.
 */
export function textOrBytes(bytes: Uint8Array): string | Uint8Array {
  const text = textOf(bytes);
  if (typeof text !== 'string') return new Uint8Array(bytes);
  const isWide = bytes.includes(0);
  if (bytes[0] + bytes[1] === 0xfe + 0xff || (!isWide && strictly('utf-8', bytes) !== undefined)) return text;
  const foreign = text.length - text.replace(/[^\t-~]+/g, '').length;
  return foreign <= MOST_FOREIGN * text.length && (!isWide || text.includes('\n'))
    ? text
    : new Uint8Array(bytes);
}
