// A pulse in a .npy file: a vector, or the columns or rows of a matrix.
// Ours has a second array, with the lines that stand above the rows of our CSV: the records, and the columns' names.
import { MAX_ROWS, fault } from '../../base/input/text.ts';
import { firstArray, isNpy } from '../../base/table/npy.ts';
import { OPENING } from './recorded-system.ts';
import { MAX_SERIES, TOO_MANY_SERIES, type Found, type Series } from './series.ts';

/** A matrix has its series along its longer side, unless it is ours. `head` is our second array, or else empty. */
export function readNumpy(file: Uint8Array): Found & { head: string } {
  const [{ shape, isFortran, read }, rest] = firstArray(file);
  const [second, more] = isNpy(rest) ? firstArray(rest) : [undefined, rest];
  const head = new TextDecoder().decode(second?.bytes);
  if (more.length > 0 || (second && !head.startsWith(OPENING)))
    fault('the file holds more than one array; save one matrix, as numpy.column_stack makes it');
  if (!read) fault('the array holds no numbers that can be read; save it with astype(float)');

  const sides = shape.filter((side) => side !== 1);
  if (sides.includes(0)) fault('the array is empty');
  if (sides.length > 2)
    fault(`the array has the shape (${shape.join(', ')}); save a matrix, with a row for each time`);
  const [rows = 1, columns = 1] = sides;
  const isTall = rows >= columns || head !== '';
  const [length, count] = isTall ? [rows, columns] : [columns, rows];
  if (count > MAX_SERIES) fault(TOO_MANY_SERIES);
  if (length > MAX_ROWS) fault(`there are more rows than the limit of ${MAX_ROWS}`);

  const names = head ? head.trimEnd().split('\n').at(-1)?.split(',') : undefined;
  const series = Array.from({ length: count }, (_, k) => {
    const one: Series = { place: `${isTall ? 'column' : 'row'} ${k + 1}`, name: names?.[k], values: [] };
    for (let index = 0; index < length; index++) {
      const { re, im } = read(isTall === isFortran ? k * length + index : index * count + k);
      one.values.push(im === 0 ? re : NaN);
      if (im !== 0) one.bad ??= { index, text: `${re}+${im}j`.replace('+-', '-') };
      else if (!Number.isFinite(re)) one.bad ??= { index, text: String(re) };
    }
    return one;
  });
  return { format: 'NumPy array', series, warnings: [], head };
}
