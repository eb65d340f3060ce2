// Ticks are chosen here, not by Vega, whose choice rests on Math.pow and so on the version of Node.
import { decimals, powerOfTen, significant } from '../numerics/rounding.ts';
import { extent, last } from '../numerics/sequence.ts';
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

type Channel = 'x' | 'y';

const MOST_TICKS = 9;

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

/** Values with many digits are shown in a unit that the title names: "x₁ / 10⁻⁴". */
function inUnit(title: string, ticks: number[]): { title: string; labels: string[] } {
  const exponent = exponentOf(Math.max(0, ...ticks.map(Math.abs)));
  const isThousandths =
    exponent === -2 &&
    ticks.every((tick) => decimals(tick, 3) === tick) &&
    ticks.some((tick) => decimals(tick, 2) !== tick);
  if (exponent >= -2 && exponent < 4 && !isThousandths) {
    return { title, labels: ticks.map((tick) => numberLabel(tick, 12)) };
  }
  const unit = exponent === -2 ? -3 : exponent;
  return {
    title: `${title.includes(' − ') ? `(${title})` : title} / ${tenTo(unit)}`,
    labels: ticks.map((tick) => numberLabel(tick / powerOfTen(unit), 12)),
  };
}

/** The room that a tick needs along its axis, in units of the font size. */
const roomFor = (channel: Channel, label: string): number =>
  channel === 'y' ? 1.9 : Math.max(3, 0.62 * label.length + 1.4);

/** The finest round ticks that have room in `length`, or the coarsest that are still two. */
function linearTicks(channel: Channel, range: Range, length: number): number[] {
  const span = range[1] - range[0];
  const steps = [1, 2, 5, 10, 20, 50].map((factor) => factor * powerOfTen(exponentOf(span / MOST_TICKS)));
  const choices = steps
    .map((step) => ({ step, ticks: multiples(range, step) }))
    .filter(({ ticks }) => ticks.length > 1);
  const fitting = choices.find(
    ({ step, ticks }) =>
      ticks.length <= MOST_TICKS &&
      inUnit('', ticks).labels.every((label) => roomFor(channel, label) <= (length * step) / span),
  );
  return (fitting ?? last(choices)).ticks;
}

function logTicks(channel: Channel, [min, max]: Range, length: number): number[] {
  const exponents: Range = [exponentOf(min * (1 - 1e-9)) + 1, exponentOf(max)];
  const step = Math.ceil((roomFor(channel, '10⁻¹') * (exponents[1] - exponents[0] + 1)) / length);
  return multiples(exponents, step).map(powerOfTen);
}

/** The encoding of a position. `length` is that of the axis, in units of the font size. */
export function positionEncoding(channel: Channel, axis: Axis, length: number, style: object = {}): object {
  const { title, range, log = false } = axis;
  const scale = { domain: range, nice: false, ...(log ? { type: 'log' } : { zero: false }) };
  if (title === undefined) return { field: channel, type: 'quantitative', scale, axis: null };
  const ticks = axis.ticks ?? (log ? logTicks : linearTicks)(channel, range, length);
  const values = axis.whole ? ticks.filter(Number.isInteger) : ticks;
  const named = log
    ? { title, labels: values.map((tick) => tenTo(exponentOf(tick))) }
    : inUnit(title, values);
  const labelExpr = `${JSON.stringify(named.labels)}[indexof(${JSON.stringify(values)}, datum.value)]`;
  // A lone symbol reads better upright.
  const upright = channel === 'y' && named.title.length <= 2;
  return {
    field: channel,
    type: 'quantitative',
    scale,
    axis: {
      title: named.title || null,
      values,
      labelExpr,
      labelOverlap: 'greedy',
      ...style,
      ...(upright && {
        titleAngle: 0,
        titleBaseline: 'middle',
        titleAlign: 'orient' in style ? 'left' : 'right',
      }),
    },
  };
}
