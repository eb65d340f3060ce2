// Ticks are chosen here, not by Vega, whose choice rests on Math.pow and so on the version of Node.
import { powerOfTen, significant } from '../numerics/rounding.ts';
import { extent } from '../numerics/sequence.ts';
import { exponentOf, numberLabel, tenTo } from './notation.ts';

export type Range = readonly [min: number, max: number];

export interface Axis {
  /** An axis without a title is not drawn. */
  title?: string;
  range: Range;
  log?: boolean;
  /** Ticks only at whole numbers. */
  whole?: boolean;
  ticks?: number[];
}

/** The range of some values, wider by a part of itself on each side. */
export function rangeOf(values: Iterable<number>, margin = 0.06): Range {
  const [min, max] = extent(values);
  if (min > max) return [0, 1];
  const room = max > min ? margin * (max - min) : Math.abs(max) / 10 || 1;
  return [min - room, max + room];
}

/** The range around zero that holds some values. */
export function symmetricRange(values: Iterable<number>, margin = 0.1): Range {
  const reach = (1 + margin) * Math.max(...extent(values).map(Math.abs));
  return reach > 0 && reach < Infinity ? [-reach, reach] : [-1, 1];
}

/** A logarithmic range that holds the positive values, and at least two powers of ten. */
export function logRange(values: number[]): Range {
  const [min, max] = extent(values.filter((value) => value > 0));
  if (min > max) return [0.1, 1];
  const [low, high] = [min / 2, max * 2];
  if (exponentOf(high) - exponentOf(low) >= 2) return [low, high];
  return [powerOfTen(exponentOf(low)), powerOfTen(exponentOf(high) + 1)];
}

function multiples([min, max]: Range, step: number): number[] {
  const [first, end] = [Math.ceil(min / step - 1e-9), Math.floor(max / step + 1e-9)];
  return Array.from({ length: end - first + 1 }, (_, i) => significant((first + i) * step, 14));
}

function linearTicks(range: Range, most: number): number[] {
  const rough = (range[1] - range[0]) / most;
  const steps = [1, 2, 5, 10].map((factor) => factor * powerOfTen(exponentOf(rough)));
  const choices = steps.map((step) => multiples(range, step));
  const fitting = choices.findIndex((ticks) => ticks.length <= most + 1);
  return choices[choices[fitting].length < 2 && fitting > 0 ? fitting - 1 : fitting];
}

function logTicks([min, max]: Range, most: number): number[] {
  const exponents: Range = [exponentOf(min * (1 - 1e-9)) + 1, exponentOf(max)];
  return multiples(exponents, Math.max(1, Math.ceil((exponents[1] - exponents[0]) / most))).map(powerOfTen);
}

/** Small values are shown in a unit that the title names: "x₁ / 10⁻⁴". */
function inUnit(title: string, ticks: number[]): { title: string; labels: string[] } {
  const exponent = exponentOf(Math.max(0, ...ticks.map(Math.abs)));
  if (exponent >= -2) return { title, labels: ticks.map((tick) => numberLabel(tick, 12)) };
  return {
    title: `${title.includes(' − ') ? `(${title})` : title} / ${tenTo(exponent)}`,
    labels: ticks.map((tick) => numberLabel(tick / powerOfTen(exponent), 12)),
  };
}

/** The encoding of a position. `most` is how many intervals between ticks have room. */
export function positionEncoding(field: string, axis: Axis, most: number, style: object): object {
  const { title, range, log = false } = axis;
  const scale = { type: log ? 'log' : 'linear', domain: range, nice: false, zero: false };
  if (title === undefined) return { field, type: 'quantitative', scale, axis: null };
  const ticks = axis.ticks ?? (log ? logTicks : linearTicks)(range, Math.max(2, Math.floor(most)));
  const values = axis.whole ? ticks.filter(Number.isInteger) : ticks;
  const named = log
    ? { title, labels: values.map((tick) => tenTo(exponentOf(tick))) }
    : inUnit(title, values);
  const labelExpr = `${JSON.stringify(named.labels)}[indexof(${JSON.stringify(values)}, datum.value)]`;
  return {
    field,
    type: 'quantitative',
    scale,
    axis: { title: named.title || null, values, labelExpr, labelOverlap: false, ...style },
  };
}
