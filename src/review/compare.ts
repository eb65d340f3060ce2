// How two versions of a data file differ: by column for a table, by field for JSON, by number for other text.
import { kindOf } from '../pipeline/artifact.ts';
import { parseCsv, type Row } from '../pipeline/codec/csv.ts';
import { isMapping } from '../pipeline/yaml.ts';

export interface FieldChange {
  name: string;
  /** How many values changed. */
  count: number;
  /** The largest changes, if numbers changed. The relative one is over the old value. */
  absolute?: number;
  relative?: number;
  /** The first change, as text. */
  example: string;
}

export interface Difference {
  /** Changes of shape, such as added rows. */
  notes: string[];
  fields: FieldChange[];
  /** Whether only numbers changed, each within the tolerance. */
  isRounding: boolean;
}

export interface Tolerance {
  relative: number;
  absolute: number;
}

/** A number is within this tolerance if either bound holds. */
export const DATA_TOLERANCE: Tolerance = { relative: 1e-9, absolute: 1e-11 };

const EXAMPLE_LENGTH = 40;

/** Two long values are shown from just before where they part. */
function exampleOf(...values: [before: unknown, after: unknown]): string {
  const [before, after] = values.map((value) => JSON.stringify(value ?? null));
  let common = 0;
  while (common < before.length && before[common] === after[common]) common++;
  const from = common < EXAMPLE_LENGTH / 2 ? 0 : common - EXAMPLE_LENGTH / 4;
  const cut = (text: string): string =>
    (from > 0 ? '…' : '') +
    text.slice(from, from + EXAMPLE_LENGTH) +
    (text.length > from + EXAMPLE_LENGTH ? '…' : '');
  return `${cut(before)} → ${cut(after)}`;
}

class Tally {
  readonly notes = new Set<string>();
  private readonly fields = new Map<string, FieldChange>();
  private isRounding = true;

  constructor(private readonly tolerance: Tolerance) {}

  pair(name: string, before: unknown, after: unknown): void {
    if (before === after) return;
    const field = this.fields.get(name) ?? { name, count: 0, example: exampleOf(before, after) };
    this.fields.set(name, field);
    field.count++;
    if (typeof before !== 'number' || typeof after !== 'number') return void (this.isRounding = false);
    const absolute = Math.abs(after - before);
    const relative = absolute / Math.abs(before);
    field.absolute = Math.max(field.absolute ?? 0, absolute);
    field.relative = Math.max(field.relative ?? 0, relative);
    this.isRounding &&= absolute <= this.tolerance.absolute || relative <= this.tolerance.relative;
  }

  /** Notes the names that only one side has, and returns the others. */
  shared(before: string[], after: string[], label: (name: string) => string): string[] {
    for (const name of before) if (!after.includes(name)) this.notes.add(`${label(name)} removed`);
    for (const name of after) if (!before.includes(name)) this.notes.add(`${label(name)} added`);
    return after.filter((name) => before.includes(name));
  }

  result(): Difference {
    const notes =
      this.notes.size + this.fields.size > 0 ? [...this.notes] : ['the same values in other bytes'];
    return { notes, fields: [...this.fields.values()], isRounding: this.isRounding && this.notes.size === 0 };
  }
}

/** Where rows came or went and the first column identifies them, rows pair by it; otherwise by position. */
function pairRows(before: Row[], after: Row[], key: string): [Row, Row][] {
  const [old, current] = [before, after].map((rows) => new Map(rows.map((row) => [row[key], row])));
  const matched = after.flatMap((row): [Row, Row][] => {
    const partner = old.get(row[key]);
    return partner ? [[partner, row]] : [];
  });
  const isKey = old.size === before.length && current.size === after.length;
  const common = Math.min(before.length, after.length);
  if (before.length !== after.length && isKey && 2 * matched.length >= common) return matched;
  return after.slice(0, common).map((row, index) => [before[index], row]);
}

function compareTables(file: string, texts: string[], tally: Tally): void {
  const [before, after] = texts.map((text) => parseCsv(text, file));
  const [oldNames, newNames] = [before, after].map(({ columns }) => columns.map(({ name }) => name));
  const names = tally.shared(oldNames, newNames, (name) => `column ${name}`);
  if (before.rows.length !== after.rows.length)
    tally.notes.add(`${before.rows.length} → ${after.rows.length} rows`);
  const pairs = pairRows(before.rows, after.rows, names[0]);
  for (const name of names) for (const [old, row] of pairs) tally.pair(name, old[name], row[name]);
}

function compareValues(path: string, before: unknown, after: unknown, tally: Tally): void {
  if (Array.isArray(before) && Array.isArray(after)) {
    if (before.length !== after.length)
      tally.notes.add(`${path}[]: ${before.length} → ${after.length} items`);
    for (const [i, item] of after.slice(0, before.length).entries())
      compareValues(`${path}[]`, before[i], item, tally);
  } else if (isMapping(before) && isMapping(after)) {
    const within = (key: string): string => (path ? `${path}.${key}` : key);
    for (const key of tally.shared(
      Object.keys(before),
      Object.keys(after),
      (name) => `field ${within(name)}`,
    )) {
      compareValues(within(key), before[key], after[key], tally);
    }
  } else tally.pair(path || 'value', before, after);
}

const NUMBER = /(-?\d+(?:\.\d+)?(?:e[+-]?\d+)?)/;

function compareTexts([before, after]: string[], tally: Tally): void {
  const [old, current] = [before, after].map((text) => text.split(NUMBER)); // text, number, text, …
  if (old.length === current.length && old.every((part, i) => i % 2 === 1 || part === current[i])) {
    for (let i = 1; i < old.length; i += 2) tally.pair('numbers', Number(old[i]), Number(current[i]));
    return;
  }
  const [oldLines, newLines] = [before, after].map((text) => new Set(text.split('\n')));
  const only = (lines: Set<string>, others: Set<string>): number =>
    [...lines].filter((l) => !others.has(l)).length;
  tally.notes.add(`lines: ${only(newLines, oldLines)} added, ${only(oldLines, newLines)} removed`);
}

/** The two versions must differ in their bytes. */
export function compareData(
  file: string,
  before: Uint8Array,
  after: Uint8Array,
  tolerance = DATA_TOLERANCE,
): Difference {
  const texts = [before, after].map((bytes) => new TextDecoder().decode(bytes));
  const tally = new Tally(tolerance);
  const kind = kindOf(file);
  try {
    if (kind === 'csv') compareTables(file, texts, tally);
    else if (kind === 'json') compareValues('', JSON.parse(texts[0]), JSON.parse(texts[1]), tally);
    else compareTexts(texts, tally);
  } catch {
    tally.notes.add(`one version is not valid ${kind.toUpperCase()}`);
  }
  return tally.result();
}

export function magnitude(change: number | undefined): string {
  if (change === undefined) return '';
  return Number.isFinite(change) ? change.toExponential(1).replace('e+', 'e') : 'from 0';
}

export function describeField({ name, count, absolute, relative, example }: FieldChange): string {
  const what = count === 1 ? example : `${count} values`;
  if (absolute === undefined) return `${name}: ${what}`;
  return `${name}: ${what}; largest change ${magnitude(absolute)} absolute, ${magnitude(relative)} relative`;
}
