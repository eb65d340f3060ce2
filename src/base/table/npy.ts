// NumPy's .npy format: a signature, a Python dictionary with the array's type and shape, and the entries.
// A file may hold several arrays in a row, as numpy.save writes them to one open file. numpy.load gives the first.
import { excerpt, fault } from '../input/text.ts';

const SIGNATURE = '\x93NUMPY';
/** The entries start at a multiple of this many bytes. */
const ALIGNMENT = 64;
/** A real header is far shorter: NumPy itself refuses one of over 10,000 bytes. */
const MAX_HEADER_BYTES = 65_535;

/** An array's entries, or one named part of each entry of a structured array. */
export interface Field {
  name?: string;
  /** Such as "<f8": the order of the bytes, the kind, and the size. */
  type: string;
  /** The entry at this place in the file. Undefined for a type that is no number. */
  read?: (place: number) => { re: number; im: number };
}

export interface NpyArray {
  shape: number[];
  /** Whether the first index runs fastest. */
  isFortran: boolean;
  fields: Field[];
  bytes: Uint8Array;
}

const latin1 = (bytes: Uint8Array): string => String.fromCharCode(...bytes);
export const isNpy = (bytes: Uint8Array): boolean => latin1(bytes.subarray(0, 6)) === SIGNATURE;

type Getter = (view: DataView, at: number, isLittle: boolean) => number;
const GETTERS: Partial<Record<string, Getter>> = {
  f4: (view, at, isLittle) => view.getFloat32(at, isLittle),
  f8: (view, at, isLittle) => view.getFloat64(at, isLittle),
  i1: (view, at) => view.getInt8(at),
  i2: (view, at, isLittle) => view.getInt16(at, isLittle),
  i4: (view, at, isLittle) => view.getInt32(at, isLittle),
  i8: (view, at, isLittle) => Number(view.getBigInt64(at, isLittle)),
  u1: (view, at) => view.getUint8(at),
  u2: (view, at, isLittle) => view.getUint16(at, isLittle),
  u4: (view, at, isLittle) => view.getUint32(at, isLittle),
  u8: (view, at, isLittle) => Number(view.getBigUint64(at, isLittle)),
};

function sizeOf(type: string): number {
  if (/^.O/.test(type))
    fault('the array holds Python objects, as lists of unequal lengths do; save an array of numbers');
  const size = /^[<>|][a-z](\d+)/i.exec(type)?.[1] ?? fault(`the array's type ${excerpt(type)} is unknown`);
  return Number(size) * (type[1] === 'U' ? 4 : 1);
}

function readerOf(type: string, view: DataView, offset: number, stride: number): Field['read'] {
  const [isLittle, isComplex, half] = [!type.startsWith('>'), type[1] === 'c', sizeOf(type) / 2];
  const get = GETTERS[isComplex ? `f${half}` : type.slice(1)];
  if (!get) return undefined;
  return (place) => {
    const at = offset + place * stride;
    return { re: get(view, at, isLittle), im: isComplex ? get(view, at + half, isLittle) : 0 };
  };
}

const DAMAGED = 'the NumPy header is damaged';
const FIELD = /\((['"])(.*?)\1, '([^']*)'\)(?:, |$)/gy;

function typesIn(header: string): Pick<Field, 'name' | 'type'>[] {
  const descr = /'descr': *(?:'([^']*)'|\[(.*)\])/.exec(header) ?? fault(DAMAGED);
  const list = descr.at(2);
  if (list === undefined) return [{ type: descr[1] }];
  const fields = [...list.matchAll(FIELD)];
  if (fields.map(([text]) => text).join('') !== list || fields.some(([, , name]) => name.includes("', ")))
    fault('the array has fields that are arrays themselves; save one number in each');
  return fields.map(([, , name, type]) => ({ name, type }));
}

/** The array with which `file` opens, and the bytes after it. */
function firstArray(file: Uint8Array): [NpyArray, Uint8Array] {
  const cutShort = (): never => fault('the NumPy array is cut short');
  if (file.length < 12) cutShort();
  const [view, version] = [new DataView(file.buffer, file.byteOffset, file.length), file[6]];
  if (version < 1 || version > 3) fault(`version ${version} of NumPy's format is unknown`);
  const [from, length] = version === 1 ? [10, view.getUint16(8, true)] : [12, view.getUint32(8, true)];
  if (length > MAX_HEADER_BYTES) fault(DAMAGED);
  const start = from + length;
  if (start > file.length) cutShort();
  const header = new TextDecoder(version === 3 ? 'utf-8' : 'latin1').decode(file.subarray(from, start));

  const sides = /'shape': *\(([\dL, ]*)\)/.exec(header)?.[1] ?? fault(DAMAGED);
  const shape = (sides.match(/\d+/g) ?? []).map(Number);
  const types = typesIn(header);
  const offsets = [0];
  for (const { type } of types) offsets.push(offsets[offsets.length - 1] + sizeOf(type));
  const stride = offsets[types.length];
  const end = start + shape.reduce((product, side) => product * side, stride);
  if (!(end <= file.length)) cutShort();
  const fields = types.map((one, k) => ({
    ...one,
    read: readerOf(one.type, view, start + offsets[k], stride),
  }));
  const isFortran = /'fortran_order': *True/.test(header);
  return [{ shape, isFortran, fields, bytes: file.subarray(start, end) }, file.subarray(end)];
}

export function* arraysIn(file: Uint8Array): Generator<NpyArray> {
  for (let rest = file; rest.length > 0;) {
    if (!isNpy(rest)) fault(`there are ${rest.length} more bytes than the NumPy header accounts for`);
    const [array, after] = firstArray(rest);
    yield array;
    rest = after;
  }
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
