// Two vectors, one below the other in a single column, as from `save -ascii file t u`. Only their shape shows it.
import { last } from '../../base/sequence.ts';
import { nameOf, type ReadOptions } from './options.ts';
import { isSameTime } from './samples.ts';
import { increases, type Series } from './series.ts';

/** Fewer values than these increase too often by chance. */
const FEWEST_TIMES = 4;

/** Whether a pulse that rises for half its length simply goes on from there, as a ramp or a single hump does. */
function isOneCurve(times: readonly number[], rest: readonly number[]): boolean {
  const step = (last(times) - times[0]) / (times.length - 1);
  const isMonotonic = increases(rest) || increases(rest.toReversed());
  const gap = Math.min(Math.abs(rest[0] - last(times)), Math.abs(last(rest) - times[0]));
  return isMonotonic && gap <= 2 * step;
}

/** The times and the controls, if one half of the column looks like times and agrees with any final time. */
export function unstack(column: Series, options: ReadOptions, warnings: string[]): Series[] {
  const { values, lineOf = (index: number): number => index + 1 } = column;
  const part = (from: number, to: number): Series => ({
    ...column,
    place: `lines ${lineOf(from)} to ${lineOf(to - 1)}`,
    values: values.slice(from, to),
    lineOf: (index) => lineOf(from + index),
  });
  const [count, half] = [values.length, Math.ceil(values.length / 2)];
  if (half < FEWEST_TIMES) return [column];
  const found = [
    [part(0, half), part(half, count)],
    [part(count - half, count), part(0, count - half)],
  ].find(
    ([{ values: times }, { values: rest }]) => times[0] >= 0 && increases(times) && !isOneCurve(times, rest),
  );
  if (!found) return [column];

  const [time, control] = found;
  const looks = `the column looks like two vectors stacked, with the times in ${time.place}`;
  const { finalTime } = options;
  if (finalTime === undefined ? time.values[0] === 0 : isSameTime(last(time.values), finalTime)) {
    warnings.push(`${looks}, and is read so; to be sure, save them side by side`);
    return [time, control];
  }
  warnings.push(
    `${looks}, but these do not end at ${nameOf(options, 'finalTime')}, so all of it is read as the control`,
  );
  return [column];
}
