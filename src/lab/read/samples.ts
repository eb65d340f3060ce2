// Optimisers differ in what a row means. Each reading turns the same rows into another pulse.
import { fault } from '../../base/input/text.ts';
import { stepsOfRamps } from '../../control/ramp.ts';
import { last, linspace } from '../../base/sequence.ts';
import { peakOf } from '../../base/pulse.ts';
import { nameOf, type ReadOptions, type Samples } from './options.ts';
import type { Rows } from './series.ts';

export interface Reading {
  samples: Samples;
  /** The N + 1 edges of the steps, from 0. */
  times: number[];
  /** One for each step, or under `linear` one for each edge. */
  values: number[];
  warnings: string[];
}

/** Files round their times. This is how far one may lie off its place, in steps and over its own size. */
const GRID_SLACK = 0.02;
const ROUNDING = 1e-5;
/** How far the last of the averaged values may lie from the last step, over the largest value. */
const AVERAGE_SLACK = 1e-3;

/** The readings with a row for each edge. The others have a row for each step. */
export const ON_EDGES: readonly Samples[] = ['edges', 'averaged', 'linear'];

export const isSameTime = (time: number, other: number): boolean =>
  Math.abs(time - other) <= ROUNDING * Math.abs(other);

/** The step, if the times are equally spaced. */
function equalStep(times: readonly number[]): number | undefined {
  const step = (last(times) - times[0]) / (times.length - 1);
  const onGrid = (time: number, k: number): boolean =>
    Math.abs(time - times[0] - k * step) <= GRID_SLACK * step + ROUNDING * Math.abs(time);
  return step > 0 && times.every(onGrid) ? step : undefined;
}

const startsAtHalfStep = ([first, second]: readonly number[]): boolean =>
  first > 0 && Math.abs(first / (second - first) - 0.5) <= GRID_SLACK;

export function defaultSamples({ times, values, samples }: Rows): Samples {
  if (!times) return 'starts';
  if (times.length > values.length) return 'edges';
  return samples ?? (startsAtHalfStep(times) ? 'midpoints' : 'edges');
}

function edgesOfStarts(times: readonly number[], options: ReadOptions): number[] {
  const [{ finalTime }, name] = [options, nameOf(options, 'finalTime')];
  if (finalTime !== undefined) {
    if (times[0] + finalTime <= last(times))
      fault(`${name} ${finalTime} is not after the last start, ${last(times)}`);
    return [...times, times[0] + finalTime];
  }
  const step =
    equalStep(times) ?? fault(`the steps are not equal, so the end of the last is unknown; give ${name}`);
  return [...times, last(times) + step];
}

function edgesOfMidpoints(times: readonly number[]): number[] {
  const step = equalStep(times);
  if (step !== undefined) {
    const start = startsAtHalfStep(times) ? 0 : times[0] - step / 2;
    return linspace(start, times[0] + last(times) - start, times.length);
  }
  const edges = [0];
  for (const time of times) {
    if (time <= last(edges))
      fault(`the times are not the middles of steps from 0: ${time} does not fit; choose another reading`);
    edges.push(2 * time - last(edges));
  }
  return edges;
}

function edgesOfSlots(times: readonly number[]): number[] {
  if (equalStep(times) === undefined) fault('the times are not equally spaced, so the rows are not slots');
  return linspace(times[0], last(times), times.length);
}

function edgesOfDurations(durations: readonly number[], { lineOf }: Rows): number[] {
  const edges = [0];
  durations.forEach((duration, row) => {
    if (duration < 0) fault(`the duration ${duration} is negative`, lineOf?.(row));
    edges.push(last(edges) + duration);
  });
  return edges;
}

/** Equal times are allowed: that is how a step plot is saved. */
function checkOrder(times: readonly number[], { values, lineOf, doubt = '' }: Rows, name: string): void {
  const mayBeDurations = times.length === values.length && times.every((time) => time > 0);
  const advice = mayBeDurations ? `; if these are the steps' lengths, give ${name} durations` : '';
  const row = times.findIndex((time, k) => k > 0 && time < times[k - 1]);
  if (row > 0)
    fault(`the time goes backward, from ${times[row - 1]} to ${times[row]}${advice}${doubt}`, lineOf?.(row));
  if (mayBeDurations && times.length > 1 && times[0] === last(times))
    fault(`the time never advances${advice}`);
}

function edgesOf(rows: Rows, samples: Samples, options: ReadOptions): number[] {
  const { times, values } = rows;
  const name = nameOf(options, 'samples');
  const steps = values.length - (ON_EDGES.includes(samples) && times?.length !== values.length + 1 ? 1 : 0);
  if (!times && options.finalTime === undefined)
    fault(`the controls have no times; give ${nameOf(options, 'finalTime')}`);
  if (steps < 1) fault('there is only one row, and a step needs a second to mark its end');
  if (!times) return linspace(0, options.finalTime ?? 0, steps);
  if (times.length > values.length && samples !== 'edges') {
    fault(
      `${times.length} times beside ${values.length} controls are the steps' edges, so ${name} ${samples} does not apply`,
    );
  }
  if (samples === 'durations') return edgesOfDurations(times, rows);
  checkOrder(times, rows, name);
  switch (samples) {
    case 'starts':
      return edgesOfStarts(times, options);
    case 'ends':
      return times[0] < 0 ? fault(`the first step ends at ${times[0]}, before 0`) : [0, ...times];
    case 'midpoints':
      return edgesOfMidpoints(times);
    case 'slots':
      return edgesOfSlots(times);
    default:
      return times;
  }
}

/** Undoes the means, from the first value on. The last row gives the last step again, which tests the reading. */
function stepsOfAverages(values: readonly number[], warnings: string[]): number[] {
  const steps = [values[0]];
  for (let k = 1; k < values.length - 1; k++) steps.push(2 * values[k] - last(steps));
  if (Math.abs(last(steps) - last(values)) > AVERAGE_SLACK * peakOf(values)) {
    warnings.push(
      `the values are not means of steps, or have too few digits: they give ${last(steps).toPrecision(4)} ` +
        `for the last step, but the last row has ${last(values)}`,
    );
  }
  return steps.with(-1, last(values));
}

/** A `finalTime` is the pulse's length. It must agree with the times, where they fix the end. */
export function readAs(samples: Samples, rows: Rows, options: ReadOptions): Reading {
  const { finalTime } = options;
  const warnings: string[] = [];
  const edges = edgesOf(rows, samples, options);
  const [start, length] = [edges[0], last(edges) - edges[0]];
  if (start !== 0) warnings.push(`the first step starts at ${start}, not 0; times are counted from there`);
  if (finalTime !== undefined && !isSameTime(length, finalTime)) {
    const [row, other] = isSameTime(last(edges), finalTime) ? ['start', 'ends'] : ['end', 'starts'];
    const isShort = samples === 'edges' && length < finalTime && edges.length === rows.values.length;
    fault(
      `${nameOf(options, 'finalTime')} is ${finalTime}, but read as ${samples} the pulse lasts ${length}` +
        (isShort ? `; if no row marks the ${row}, give ${nameOf(options, 'samples')} ${other}` : ''),
    );
  }
  const values =
    samples === 'averaged'
      ? stepsOfAverages(rows.values, warnings)
      : samples === 'edges'
        ? rows.values.slice(0, edges.length - 1)
        : rows.values;
  return { samples, times: start === 0 ? edges : edges.map((time) => time - start), values, warnings };
}

/** The steps that move the state as the readings of its controls do. `drift` is the rate at which it turns without them. */
export function stepsOfReadings(readings: Reading[], drift: number): { times: number[]; lists: number[][] } {
  const [{ times }, lists] = [readings[0], readings.map(({ values }) => values)];
  return lists[0].length < times.length ? { times, lists } : stepsOfRamps(times, lists, drift);
}
