// How two versions of a data file differ: by column for a table, by field for JSON, by number for other text.
import { isUtf8 } from 'node:buffer';
import { kindOf } from '../artifact.ts';
import { parseCsv } from '../codec/csv.ts';
import { isMapping, type Mapping } from '../../base/input/yaml.ts';
import { matchRows, type Same } from './rows.ts';
import { excerpts, surplus } from './wording.ts';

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

export type Tolerance = Record<'relative' | 'absolute', number>;

/** A number is within this tolerance if either bound holds. */
export const DATA_TOLERANCE: Tolerance = { relative: 1e-9, absolute: 1e-11 };

const EXAMPLE_LENGTH = 40;

const exampleOf = (...values: [before: unknown, after: unknown]): string =>
  excerpts(
    values.map((value) => [JSON.stringify(value ?? null)]),
    EXAMPLE_LENGTH,
  ).join(' → ');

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
    this.isRounding &&= this.same(before, after);
  }

  same: Same = (before, after) => {
    if (typeof before !== 'number' || typeof after !== 'number') return before === after;
    const { absolute, relative } = this.tolerance;
    return Math.abs(after - before) <= Math.max(absolute, relative * Math.abs(before));
  };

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

function compareTables(file: string, texts: string[], tally: Tally): void {
  const [before, after] = texts.map((text) => parseCsv(text, file));
  const [oldNames, newNames] = [before, after].map(({ columns }) => columns.map(({ name }) => name));
  const names = tally.shared(oldNames, newNames, (name) => `column ${name}`);
  if (before.rows.length !== after.rows.length)
    tally.notes.add(`${before.rows.length} → ${after.rows.length} rows`);
  const { pairs, notes } = matchRows(before.rows, after.rows, names, tally.same);
  for (const note of notes) tally.notes.add(note);
  for (const name of names) for (const [old, row] of pairs) tally.pair(name, old[name], row[name]);
}

/** A list of records pairs as a table does. In any other list the position is all that names an item. */
function pairItems(path: string, before: unknown[], after: unknown[], tally: Tally): [unknown, unknown][] {
  const isSameLength = before.length === after.length;
  if (!isSameLength) tally.notes.add(`${path}: ${before.length} → ${after.length} items`);
  const items = [...before, ...after];
  if (items.length === 0 || !items.every(isMapping)) {
    if (isSameLength) return after.map((item, i) => [before[i], item]);
    tally.notes.add(`${path}: ${exampleOf(before, after)}`);
    return [];
  }
  const columns = Object.keys(items[0]).filter((key) =>
    items.every((item) => !(item[key] instanceof Object)),
  );
  const { pairs, notes } = matchRows(before as Mapping[], after as Mapping[], columns, tally.same);
  for (const note of notes) tally.notes.add(`${path}: ${note}`);
  return pairs;
}

function compareValues(path: string, before: unknown, after: unknown, tally: Tally): void {
  if (Array.isArray(before) && Array.isArray(after)) {
    for (const [old, item] of pairItems(`${path}[]`, before, after, tally))
      compareValues(`${path}[]`, old, item, tally);
  } else if (isMapping(before) && isMapping(after)) {
    const within = (key: string): string => (path ? `${path}.${key}` : key);
    const keys = tally.shared(Object.keys(before), Object.keys(after), (name) => `field ${within(name)}`);
    for (const key of keys) compareValues(within(key), before[key], after[key], tally);
  } else tally.pair(path || 'value', before, after);
}

const NUMBER = /(-?\d+(?:\.\d+)?(?:e[+-]?\d+)?)/;

function compareTexts([before, after]: string[], tally: Tally): void {
  const [old, current] = [before, after].map((text) => text.split(NUMBER)); // text, number, text, …
  if (old.length === current.length && old.every((part, i) => i % 2 === 1 || part === current[i])) {
    for (let i = 1; i < old.length; i += 2) tally.pair('numbers', Number(old[i]), Number(current[i]));
    return;
  }
  const [was, is] = [before, after].map((text) => text.split('\n'));
  tally.notes.add(`lines: ${surplus(is, was).length} added, ${surplus(was, is).length} removed`);
}

export const isBinary = (bytes: Uint8Array): boolean => !isUtf8(bytes) || bytes.includes(0);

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
    if ([before, after].some(isBinary)) tally.notes.add(`not text: ${before.length} → ${after.length} bytes`);
    else if (kind === 'csv') compareTables(file, texts, tally);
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
  const share = Number.isFinite(relative) ? `${magnitude(relative)} relative` : 'and one is from 0';
  return `${name}: ${what}; largest change ${magnitude(absolute)} absolute, ${share}`;
}
