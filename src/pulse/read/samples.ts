// Optimisers differ in what a row means. Each reading turns the same rows into another pulse.
import { last, linspace } from '../../numerics/sequence.ts';
import { peakOf } from '../assess.ts';
import type { Pulse } from '../pulse.ts';
import type { Rows } from './rows.ts';
import { fault } from './text.ts';

export const SAMPLES = ['edges', 'starts', 'midpoints', 'averaged', 'linear'] as const;
export type Samples = (typeof SAMPLES)[number];

export const MEANINGS: Record<Samples, string> = {
  edges: 'each value holds until the next row, and the last row marks the end',
  starts: 'each row starts a step, and no row marks the end',
  midpoints: 'each row is the middle of a step',
  averaged: 'each inner value is the mean of the steps on either side',
  linear: 'the rows are points of a continuous pulse',
};

export interface Reading {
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

/** The step, if the times are equally spaced. */
function equalStep(times: readonly number[]): number | undefined {
  const step = (last(times) - times[0]) / (times.length - 1);
  const onGrid = (time: number, k: number): boolean =>
    Math.abs(time - times[0] - k * step) <= GRID_SLACK * step + ROUNDING * Math.abs(time);
  return step > 0 && times.every(onGrid) ? step : undefined;
}

const startsAtHalfStep = ([first, second]: readonly number[]): boolean =>
  first > 0 && Math.abs(first / (second - first) - 0.5) <= GRID_SLACK;

export function defaultSamples({ times }: Rows): Samples {
  if (!times) return 'starts';
  return startsAtHalfStep(times) ? 'midpoints' : 'edges';
}

function edgesOfStarts(times: readonly number[], finalTime?: number): number[] {
  if (finalTime !== undefined) {
    if (times[0] + finalTime <= last(times))
      fault(`--final-time ${finalTime} is not after the last start, ${last(times)}`);
    return [...times, times[0] + finalTime];
  }
  const step =
    equalStep(times) ??
    fault('the steps are not equal, so the end of the last is unknown; give --final-time');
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
      fault(`the times are not the middles of steps from 0: ${time} does not fit; choose another --samples`);
    edges.push(2 * time - last(edges));
  }
  return edges;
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

function edgesOf({ times, values }: Rows, samples: Samples, finalTime?: number): number[] {
  const hasEndRow = samples !== 'starts' && samples !== 'midpoints';
  if (!times && finalTime === undefined) fault('a single column has no times; give --final-time');
  if (hasEndRow && values.length < 2)
    fault('there is only one row, and a step needs a second to mark its end');
  if (!times) return linspace(0, finalTime ?? 0, values.length - (hasEndRow ? 1 : 0));
  if (hasEndRow) return times;
  return samples === 'starts' ? edgesOfStarts(times, finalTime) : edgesOfMidpoints(times);
}

/** A `finalTime` is the pulse's length. It must agree with the times, where they fix the end. */
export function readAs(samples: Samples, rows: Rows, finalTime?: number): Reading {
  const warnings: string[] = [];
  const edges = edgesOf(rows, samples, finalTime);
  const [start, length] = [edges[0], last(edges) - edges[0]];
  if (start !== 0) warnings.push(`the first step starts at ${start}, not 0; times are counted from there`);
  if (finalTime !== undefined && Math.abs(length - finalTime) > ROUNDING * finalTime) {
    const advice =
      samples === 'edges' && length < finalTime ? '; if no row marks the end, give --samples starts' : '';
    fault(`--final-time is ${finalTime}, but read as ${samples} the pulse lasts ${length}${advice}`);
  }
  const values =
    samples === 'averaged'
      ? stepsOfAverages(rows.values, warnings)
      : samples === 'edges'
        ? rows.values.slice(0, -1)
        : rows.values;
  return { times: start === 0 ? edges : edges.map((time) => time - start), values, warnings };
}

/** The largest rotation within one part of a ramp. The error, of fourth order in it, is then about 1e-11. */
const RAMP_ANGLE = 0.01;
const MAX_EXTRA_PARTS = 1_000_000;

/**
 * The steps that move the state as the reading does. A ramp is cut into parts, and each part into halves that
 * hold the values at 1/6 and 5/6 of it: the commutator-free Magnus scheme of fourth order.
 */
export function pulseOfReading({ times, values }: Reading, delta: number): Pulse {
  if (values.length < times.length) return { times, controls: values };
  const edges = [0];
  const controls: number[] = [];
  let extraParts = 0;
  for (let k = 1; k < times.length; k++) {
    const [length, rise] = [times[k] - times[k - 1], values[k] - values[k - 1]];
    const speed = delta + Math.max(Math.abs(values[k - 1]), Math.abs(values[k]));
    const angle = speed * length + Math.sqrt(Math.abs(rise) * length);
    const parts = rise === 0 ? 1 : Math.max(1, Math.ceil(angle / RAMP_ANGLE));
    extraParts += parts - 1;
    if (!(extraParts <= MAX_EXTRA_PARTS)) {
      fault(
        `a linear pulse may turn the state by up to ${MAX_EXTRA_PARTS * RAMP_ANGLE} radians; are its units those of --delta?`,
      );
    }
    for (let part = 0; part < parts; part++) {
      controls.push(
        values[k - 1] + (rise * (part + 1 / 6)) / parts,
        values[k - 1] + (rise * (part + 5 / 6)) / parts,
      );
      edges.push(
        times[k - 1] + (length * (part + 0.5)) / parts,
        part + 1 === parts ? times[k] : times[k - 1] + (length * (part + 1)) / parts,
      );
    }
  }
  return { times: edges, controls };
}
