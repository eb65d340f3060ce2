// Ticks are chosen here, not by Vega, whose choice rests on Math.pow and so on the version of Node.
import { exponentOf, tenTo } from '../../base/format.ts';
import { InputError } from '../../base/input/error.ts';
import { decimals, powerOfTen, significant } from '../../base/numerics/rounding.ts';
import { extent, last } from '../../base/sequence.ts';
import { numberLabel } from './notation.ts';
import { TICK_SIZE } from './theme.ts';

export type Range = readonly [min: number, max: number];

export interface Axis {
  /** An axis without a title is not drawn. */
  title?: string;
  range: Range;
  log?: boolean;
  /** Ticks only at whole numbers. */
  whole?: boolean;
  ticks?: number[];
  /** Values fall to the right, or upwards. */
  reverse?: boolean;
  /** False leaves only the ticks, for a panel that shares its neighbour's axis. */
  labels?: boolean;
}

type Channel = 'x' | 'y';

const MOST_TICKS = 9;
/** A tick at the end of a range stays, though rounding has moved that end by this part. */
const SLACK = 1e-9;

/** A cell as a number. An empty one, or a text such as "NaN", gives NaN: a gap in what is drawn. */
export const numberOf = (cell: unknown): number =>
  cell === null || (typeof cell === 'string' && cell.trim() === '') ? NaN : Number(cell);

const finite = (cells: Iterable<number>): number[] => Array.from(cells, numberOf).filter(Number.isFinite);

/** The range of some values, wider by a part of itself on each side. */
export function rangeOf(values: Iterable<number>, margin = 0.06): Range {
  const [min, max] = extent(finite(values));
  if (min > max) return [0, 1];
  const room = max > min ? margin * (max - min) : Math.abs(max) / 10 || 1;
  return [min - room, max + room];
}

/** The range around zero that holds some values. */
export function symmetricRange(values: Iterable<number>, margin = 0.1): Range {
  const reach = (1 + margin) * Math.max(...extent(finite(values)).map(Math.abs));
  return reach > 0 && reach < Infinity ? [-reach, reach] : [-1, 1];
}

/** A logarithmic range that holds the positive values, and at least two powers of ten. */
export function logRange(values: number[]): Range {
  const [min, max] = extent(finite(values).filter((value) => value > 0));
  if (min > max) return [0.1, 1];
  const [low, high] = [min / 2, max * 2];
  if (exponentOf(high) - exponentOf(low) >= 2) return [low, high];
  return [powerOfTen(exponentOf(low)), powerOfTen(exponentOf(high) + 1)];
}

function multiples([min, max]: Range, step: number): number[] {
  const [first, end] = [Math.ceil(min / step - SLACK), Math.floor(max / step + SLACK)];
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
  const isSum = /[+−]/.test(title.replace(/\{.*\}|\(.*\)/g, ''));
  return {
    title: `${isSum ? `(${title})` : title} / ${tenTo(unit)}`,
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

/** The digits 1 to 9 times each power of ten, as far as they lie in the range. */
function digitTicks([min, max]: Range): number[] {
  return multiples([exponentOf(min), exponentOf(max)], 1)
    .flatMap((exponent) => multiples([1, 9], 1).map((digit) => Number(`${digit}e${exponent}`)))
    .filter((tick) => tick >= min * (1 - SLACK) && tick <= max * (1 + SLACK));
}

const leadingDigit = (value: number): number => Number(value.toExponential()[0]);

const isPowerOfTen = (value: number): boolean => value === powerOfTen(exponentOf(value));

/** Powers of ten. A range that holds fewer than two gets 1, 2, 5, and a still narrower one linear ticks. */
function logTicks(channel: Channel, range: Range, length: number): number[] {
  const digits = digitTicks(range);
  const powers = digits.filter(isPowerOfTen);
  if (powers.length < 2) {
    const round = digits.filter((tick) => [1, 2, 5].includes(leadingDigit(tick)));
    return round.length > 1 ? round : linearTicks(channel, range, length);
  }
  const step = Math.ceil((roomFor(channel, '10⁻¹') * powers.length) / length);
  return powers.filter((power) => exponentOf(power) % step === 0);
}

/** A decade needs this length, in units of the font size, to keep the ticks at 9 and 10 apart. */
const ROOM_FOR_DIGITS = 1.9;

function minorTicks(range: Range, length: number): number[] {
  const digits = digitTicks(range);
  const decade = (length * Math.LN10) / Math.log(range[1] / range[0]);
  return decade >= ROOM_FOR_DIGITS ? digits : digits.filter(isPowerOfTen);
}

function logLabels(ticks: number[]): string[] {
  const arePowers = ticks.every(isPowerOfTen);
  return ticks.map((tick) => (arePowers ? tenTo(exponentOf(tick)) : numberLabel(tick, 12)));
}

/** The range in rising order. */
export function boundsOf({ range: [from, to] }: Pick<Axis, 'range'>): Range {
  return [Math.min(from, to), Math.max(from, to)];
}

function checkAxis(channel: Channel, axis: Axis): void {
  const [min, max] = boundsOf(axis);
  if (Number.isFinite(max - min) && min < max && (!axis.log || min > 0)) return;
  throw new InputError(
    `the range of the ${channel} axis must be two different ${axis.log ? 'positive' : 'finite'} numbers, ` +
      `not [${axis.range.map(String).join(', ')}]`,
  );
}

/** The encoding of a position. `length` is that of the axis, in units of the font size. */
export function positionEncoding(channel: Channel, axis: Axis, length: number, style: object = {}): object {
  const { title, log = false, reverse } = axis;
  const scale = { domain: axis.range, nice: false, reverse, ...(log ? { type: 'log' } : { zero: false }) };
  if (title === undefined) return { field: channel, type: 'quantitative', scale, axis: null };
  checkAxis(channel, axis);
  const range = boundsOf(axis);
  const ticks = axis.ticks ?? (log ? logTicks : linearTicks)(channel, range, length);
  const major = axis.whole ? ticks.filter(Number.isInteger) : ticks;
  const named = log ? { title, labels: logLabels(major) } : inUnit(title, major);
  const index = `indexof(${JSON.stringify(major)}, datum.value)`;
  const labelExpr = `${JSON.stringify(named.labels)}[${index}]`;
  const marks = log
    ? {
        values: [...new Set([...major, ...minorTicks(range, length)])].sort((a, b) => a - b),
        labelExpr: `${labelExpr} || ''`,
        tickSize: { condition: { test: `${index} < 0`, value: TICK_SIZE.minor }, value: TICK_SIZE.major },
      }
    : { values: major, labelExpr };
  // A lone symbol reads better upright.
  const upright = channel === 'y' && Array.from(named.title).length <= 2;
  return {
    field: channel,
    type: 'quantitative',
    scale,
    axis: {
      title: named.title || null,
      ...marks,
      labelOverlap: 'greedy',
      ...style,
      ...(axis.labels === false && { title: null, labels: false }),
      ...(upright && {
        titleAngle: 0,
        titleBaseline: 'middle',
        titleAlign: 'orient' in style ? 'left' : 'right',
      }),
    },
  };
}
