// NumPy's .npy format: a signature, a Python dictionary with the array's type and shape, and the entries.
// A file may hold several arrays in a row, as numpy.save writes them to one open file. numpy.load gives the first.
import { excerpt, fault } from '../input/text.ts';

const SIGNATURE = '\x93NUMPY';
/** The entries start at a multiple of this many bytes. */
const ALIGNMENT = 64;

export interface NpyArray {
  shape: number[];
  /** Whether the first index runs fastest. */
  isFortran: boolean;
  /** The entry at this place in the file. An array of text has only `bytes`. */
  read?: (place: number) => { re: number; im: number };
  bytes: Uint8Array;
}

export const isNpy = (bytes: Uint8Array): boolean =>
  String.fromCharCode(...bytes.subarray(0, 6)) === SIGNATURE;

const KINDS: Partial<Record<string, string>> = { f: 'Float', c: 'Float', i: 'Int', u: 'Uint' };

/** `type` is such as "<f8": the order of the bytes, the kind, and the size. */
function readerOf(type: string, view: DataView): NpyArray['read'] {
  const [isLittle, isComplex, size] = [!type.startsWith('>'), type[1] === 'c', Number(type.slice(2))];
  const bits = (isComplex ? 4 : 8) * size;
  const getter =
    `get${bits === 64 && 'iu'.includes(type[1]) ? 'Big' : ''}${KINDS[type[1]] ?? ''}${bits}` as 'getBigInt64';
  if (bits === 16 && type[1] === 'f') return undefined; // only some versions of Node can read it
  const get = (at: number): number => Number(view[getter](at, isLittle));
  return getter in view
    ? (k) => ({ re: get(k * size), im: isComplex ? get((k + 0.5) * size) : 0 })
    : undefined;
}

/** The array with which `file` opens, and the bytes after it. */
export function firstArray(file: Uint8Array): [NpyArray, Uint8Array] {
  const cutShort = (): never => fault('the NumPy array is cut short');
  if (file.length < 12) cutShort();
  const view = new DataView(file.buffer, file.byteOffset, file.length);
  const start = file[6] === 1 ? 10 + view.getUint16(8, true) : 12 + view.getUint32(8, true);
  if (start > file.length) cutShort();
  const header = new TextDecoder().decode(file.subarray(10, start));

  const sides = /'shape': *\(([\dL, ]*)\)/.exec(header)?.[1] ?? fault('the NumPy header is damaged');
  const shape = (sides.match(/\d+/g) ?? []).map(Number);
  const type =
    /'descr': *'([<>|][fciuS]\d+)'/.exec(header)?.[1] ??
    fault(
      `the array's type is ${excerpt(/'descr': *(.*?), *'fortran/.exec(header)?.[1] ?? '')}; save a plain matrix of floats`,
    );
  const end = start + shape.reduce((product, side) => product * side, Number(type.slice(2)));
  if (!(end <= file.length)) cutShort();
  const read = readerOf(type, new DataView(file.buffer, file.byteOffset + start));
  const isFortran = /'fortran_order': *True/.test(header);
  return [{ shape, isFortran, read, bytes: file.subarray(start, end) }, file.subarray(end)];
}

function headerOf(type: string, shape: readonly number[]): Uint8Array {
  const dictionary = `{'descr': '${type}', 'fortran_order': False, 'shape': (${shape.join(', ')}), }`;
  const length = ALIGNMENT * Math.ceil((dictionary.length + 11) / ALIGNMENT) - 10;
  const text = `${SIGNATURE}\x01\x00${String.fromCharCode(length, 0)}${dictionary.padEnd(length - 1)}\n`;
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

/** A matrix of doubles, and after it a text as a second array. */
export function npyOf(rows: readonly (readonly number[])[], text: string): Uint8Array {
  const [numbers, letters] = [rows.flat(), new TextEncoder().encode(text)];
  const [first, second] = [
    headerOf('<f8', [rows.length, rows[0].length]),
    headerOf(`|S${letters.length}`, []),
  ];
  const end = first.length + 8 * numbers.length;
  const file = new Uint8Array(end + second.length + letters.length);
  const view = new DataView(file.buffer);
  numbers.forEach((number, k) => view.setFloat64(first.length + 8 * k, number, true));
  file.set(first);
  file.set(second, end);
  file.set(letters, end + second.length);
  return file;
}
