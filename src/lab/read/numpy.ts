// A pulse in a .npy file. Its series are vectors, the columns or rows of a matrix, or the fields of a structured array.
// Ours has a second array, with the lines that stand above the rows of our CSV: the records, and the columns' names.
import { MAX_ROWS, excerpt, fault } from '../../base/input/text.ts';
import { arraysIn, type Field, type NpyArray } from '../../base/table/npy.ts';
import { OPENING } from './recorded-system.ts';
import { MAX_SERIES, emptySeries, type Found, type Series } from './series.ts';

const TOO_MANY = `the file has more than ${MAX_SERIES} series of numbers`;

function seriesAt(place: string, field: Field, length: number, placeOf: (index: number) => number): Series {
  const read =
    field.read ?? fault(`the array has the type ${excerpt(field.type)}; save it with astype(float)`);
  if (length > MAX_ROWS) fault(`there are more rows than the limit of ${MAX_ROWS}`);
  const series = { ...emptySeries(place, field.name), filled: length };
  for (let index = 0; index < length; index++) {
    const { re, im } = read(placeOf(index));
    const value = im === 0 ? re : NaN;
    series.values.push(value);
    if (Number.isInteger(value)) series.whole++;
    if (!Number.isFinite(value))
      series.bad ??= { index, text: im === 0 ? String(re) : `${re}+${im}j`.replace('+-', '-') };
  }
  return series;
}

/** A matrix has its series along its longer side, unless `names` are those of its columns. */
function seriesOf({ shape, isFortran, fields }: NpyArray, title?: string, names?: string[]): Series[] {
  const isStructured = fields.some(({ name }) => name !== undefined);
  const sides = shape.filter((side) => side !== 1);
  if (sides.includes(0)) fault('the array is empty');
  if (sides.length > (isStructured ? 1 : 2))
    fault(`the array has the shape (${shape.join(', ')}); save a matrix, with a row for each time`);
  const [rows = 1, columns = 1] = sides;
  const isTall = rows >= columns || names !== undefined;
  const [length, count] = isTall ? [rows, columns] : [columns, rows];
  if (count * fields.length > MAX_SERIES) fault(TOO_MANY);
  if (names && names.length !== count) fault(`the array has ${count} columns, but ${names.length} names`);
  if (count === 1) {
    const numeric = isStructured ? fields.filter(({ read }) => read) : fields;
    return numeric.map((field) => seriesAt(title ?? 'the array', field, length, (index) => index));
  }
  return Array.from({ length: count }, (_, k) =>
    seriesAt(
      `${isTall ? 'column' : 'row'} ${k + 1}${title ? ` of ${title}` : ''}`,
      { ...fields[0], name: names?.[k] },
      length,
      (index) => (isTall === isFortran ? k * length + index : index * count + k),
    ),
  );
}

/** `head` is our own second array, or else empty. */
export function readNumpy(file: Uint8Array): Found & { head: string } {
  const arrays: NpyArray[] = [];
  for (const array of arraysIn(file)) if (arrays.push(array) > MAX_SERIES) fault(TOO_MANY);
  const text =
    arrays.length === 2 && /^.S/.test(arrays[1].fields.at(0)?.type ?? '')
      ? new TextDecoder().decode(arrays[1].bytes)
      : '';
  const head = text.startsWith(OPENING) ? text : '';
  const series = head
    ? seriesOf(arrays[0], undefined, head.trimEnd().split('\n').at(-1)?.split(','))
    : arrays.flatMap((array, k) => seriesOf(array, arrays.length > 1 ? `array ${k + 1}` : undefined));
  return { format: 'NumPy array', series, warnings: [], head };
}
