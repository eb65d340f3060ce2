// A pulse that misses under one reading and arrives under another was most likely meant in the other.
import { isInputError } from '../../base/input/error.ts';
import { groupBy, minBy } from '../../base/sequence.ts';
import type { Opened } from './open.ts';
import { SAMPLES, nameOf, type ReadOptions, type Samples } from './options.ts';
import type { Rows } from './series.ts';
import { ON_EDGES, readAs, type Reading } from './samples.ts';

const MUCH_CLOSER = 10;

const byStarts = (rows: Rows): Rows => ({ ...rows, times: rows.starts ?? rows.times });

/** A warning for each other reading that ends much closer to the target than `miss`, as `missOf` measures it. */
export function closerReadings(
  { rows: read, columns, reading: { samples } }: Opened,
  miss: number,
  missOf: (readings: Reading[]) => number,
  options: ReadOptions,
): string[] {
  const rows = byStarts(read);
  // Without times, all readings with a row for each step are one. No step has 0 for its middle or its length.
  const differs = (other: Samples): boolean =>
    rows.times
      ? !['midpoints', 'durations'].includes(other) || rows.times[0] !== 0
      : other === 'starts' || ON_EDGES.includes(other);
  const closer = SAMPLES.filter((other) => other !== samples && differs(other))
    .flatMap((other) => {
      try {
        const readings = columns.map((column) => readAs(other, byStarts(column.rows), options));
        return { other, distance: missOf(readings), doubts: readings[0].warnings.length };
      } catch (error) {
        if (isInputError(error)) return []; // the rows cannot be read that way
        throw error;
      }
    })
    .filter(({ distance }) => distance * MUCH_CLOSER <= miss)
    .sort((a, b) => a.distance - b.distance);
  // On equal steps, several readings give one pulse but for a shift in time.
  return [...groupBy(closer, ({ distance }) => distance.toExponential(1))].map(
    ([distance, alike]) =>
      `read as ${samples}, the pulse ends ${miss.toExponential(1)} from the target, but with ` +
      `${nameOf(options, 'samples')} ${minBy(alike, ({ doubts }) => doubts).other} it ends ${distance} from it; ` +
      'check what the rows mean',
  );
}
