// How two versions of a data file differ: by column for a table, by field for JSON, by number for other text.
import { isUtf8 } from 'node:buffer';
import { kindOf } from '../artifact.ts';
import { parseCsv } from '../codec/csv.ts';
import { isMapping, type Mapping } from '../../base/input/yaml.ts';
import { matchRows } from './rows.ts';
import { isRounding, larger } from './tolerance.ts';
import { excerpts, surplus } from './wording.ts';

type Pair = [before: unknown, after: unknown];

export interface FieldChange {
  name: string;
  /** How many values changed. */
  count: number;
  /** The largest changes, if numbers changed. The relative one is over the old value. */
  absolute?: number;
  relative?: number;
  /** The largest change over the size of its column, which stays small where the values cross zero. */
  share?: number;
  first: Pair;
}

export interface Difference {
  /** Changes of shape, such as added rows. */
  notes: string[];
  fields: FieldChange[];
  /** Whether only numbers changed, each within the tolerance. */
  isRounding: boolean;
}

const EXAMPLE_LENGTH = 40;

export const exampleOf = (values: Pair): string =>
  excerpts(
    values.map((value) => [JSON.stringify(value ?? null)]),
    EXAMPLE_LENGTH,
  ).join(' → ');

class Tally {
  readonly notes = new Set<string>();
  private readonly sizes = new Map<string, number>();
  private readonly changes: { name: string; pair: Pair; columns: string[] }[] = [];

  /** A value may lie in several `columns`, as a matrix's does in a row and a column. The smallest gives its size. */
  pair(name: string, pair: Pair, columns: string[]): void {
    for (const column of columns) this.sizes.set(column, larger(this.sizes.get(column) ?? 0, pair[0]));
    if (pair[0] !== pair[1]) this.changes.push({ name, pair, columns });
  }

  /** Notes the names that only one side has, and returns the others. */
  shared(before: string[], after: string[], label: (name: string) => string): string[] {
    for (const name of before) if (!after.includes(name)) this.notes.add(`${label(name)} removed`);
    for (const name of after) if (!before.includes(name)) this.notes.add(`${label(name)} added`);
    return after.filter((name) => before.includes(name));
  }

  result(): Difference {
    const fields = new Map<string, FieldChange>();
    let isSmall = this.notes.size === 0;
    for (const { name, pair, columns } of this.changes) {
      const [before, after] = pair;
      const field = fields.get(name) ?? { name, count: 0, first: pair };
      fields.set(name, field);
      field.count++;
      const sizes = columns.map((column) => this.sizes.get(column) ?? 0);
      const size = sizes.length > 0 ? Math.min(...sizes) : larger(0, before);
      isSmall &&= isRounding(before, after, size);
      if (typeof before !== 'number' || typeof after !== 'number') continue;
      const absolute = Math.abs(after - before);
      field.absolute = Math.max(field.absolute ?? 0, absolute);
      field.relative = Math.max(field.relative ?? 0, absolute / Math.abs(before));
      field.share = Math.max(field.share ?? 0, absolute / size);
    }
    const notes = this.notes.size + fields.size > 0 ? [...this.notes] : ['the same values in other bytes'];
    return { notes, fields: [...fields.values()], isRounding: isSmall };
  }
}

/** A command may write a table without a header, or with another separator. */
const isHeader = (names: string[]): boolean =>
  names.some((name) => Number.isNaN(Number(name))) && !/[;\t]/.test(names.join());

function compareTables(file: string, texts: string[], tally: Tally): void {
  const [before, after] = texts.map((text) => parseCsv(text, file));
  const [oldNames, newNames] = [before, after].map(({ columns }) => columns.map(({ name }) => name));
  if (![oldNames, newNames].some(isHeader)) throw new Error(`${file} has no header`);
  const names = tally.shared(oldNames, newNames, (name) => `column ${name}`);
  if (before.rows.length !== after.rows.length)
    tally.notes.add(`${before.rows.length} → ${after.rows.length} rows`);
  const { pairs, notes } = matchRows(before.rows, after.rows, names);
  for (const note of notes) tally.notes.add(note);
  for (const name of names) for (const [old, row] of pairs) tally.pair(name, [old[name], row[name]], [name]);
}

/** A list of records pairs as a table does. In any other list the position is all that names an item. */
function pairItems(path: string, before: unknown[], after: unknown[], tally: Tally): Pair[] {
  const isSameLength = before.length === after.length;
  if (!isSameLength) tally.notes.add(`${path}: ${before.length} → ${after.length} items`);
  const items = [...before, ...after];
  if (items.length === 0 || !items.every(isMapping)) {
    if (isSameLength) return after.map((item, i) => [before[i], item]);
    tally.notes.add(`${path}: ${exampleOf([before, after])}`);
    return [];
  }
  const columns = Object.keys(items[0]).filter((key) =>
    items.every((item) => !(item[key] instanceof Object)),
  );
  const { pairs, notes } = matchRows(before as Mapping[], after as Mapping[], columns);
  for (const note of notes) tally.notes.add(`${path}: ${note}`);
  return pairs;
}

/** `place` is the way to the value. Its columns are the ways that differ from it in one list's index alone. */
function compareValues(place: (string | number)[], [before, after]: Pair, tally: Tally): void {
  const nameOf = (way: typeof place): string =>
    way
      .map((step) => (typeof step === 'number' ? '[]' : `.${step}`))
      .join('')
      .replace(/^\./, '');
  if (Array.isArray(before) && Array.isArray(after)) {
    const pairs = pairItems(`${nameOf(place)}[]`, before, after, tally);
    pairs.forEach((pair, i) => compareValues([...place, i], pair, tally));
  } else if (isMapping(before) && isMapping(after)) {
    const label = (key: string): string => `field ${nameOf([...place, key])}`;
    for (const key of tally.shared(Object.keys(before), Object.keys(after), label))
      compareValues([...place, key], [before[key], after[key]], tally);
  } else {
    const isField = typeof place.at(-1) === 'string'; // of a record, so its own list is its table
    const columns = place.flatMap((step, i) => (typeof step === 'number' ? String(place.with(i, '*')) : []));
    tally.pair(nameOf(place) || 'value', [before, after], isField ? columns.slice(-1) : columns);
  }
}

export const NUMBER = /-?\d+(?:\.\d+)?(?:e[+-]?\d+)?/gi;

/** Lines that are alike but for their numbers are taken for the rows of a table. */
function compareTexts(texts: string[], tally: Tally): void {
  const [was, is] = texts.map((text) => text.split('\n'));
  const shapeOf = (line: string): string =>
    JSON.stringify(line.split(NUMBER).map((words) => words.trimEnd()));
  const shapes = was.map(shapeOf);
  if (String(shapes) !== String(is.map(shapeOf)))
    return void tally.notes.add(
      `lines: ${surplus(is, was).length} added, ${surplus(was, is).length} removed`,
    );
  const tables = new Map(shapes.map((shape, i) => [shape, i]));
  shapes.forEach((shape, i) => {
    const [old, current] = [was[i], is[i]].map((line) => Array.from(line.match(NUMBER) ?? [], Number));
    const table = String(tables.get(shape));
    old.forEach((number, k) => tally.pair('numbers', [number, current[k]], [`${table} ${k}`]));
  });
}

export const isBinary = (bytes: Uint8Array): boolean => !isUtf8(bytes) || bytes.includes(0);

/** The two versions must differ in their bytes. */
export function compareData(file: string, before: Uint8Array, after: Uint8Array): Difference {
  if ([before, after].some(isBinary))
    return {
      notes: [`a binary file: ${before.length} → ${after.length} bytes`],
      fields: [],
      isRounding: false,
    };
  const texts = [before, after].map((bytes) => new TextDecoder().decode(bytes));
  const [tally, kind] = [new Tally(), kindOf(file)];
  try {
    if (kind === 'csv') compareTables(file, texts, tally);
    else if (kind === 'json') compareValues([], [JSON.parse(texts[0]), JSON.parse(texts[1])], tally);
    else compareTexts(texts, tally);
  } catch {
    compareTexts(texts, tally); // such as Python's JSON with NaN, or a table below a title
  }
  return tally.result();
}

export function magnitude(change: number | undefined): string {
  if (change === undefined) return '';
  return Number.isFinite(change) ? change.toExponential(1).replace('e+', 'e') : 'from 0';
}

export function describeField({ name, count, absolute, relative, first }: FieldChange): string {
  const what = count === 1 ? exampleOf(first) : `${count} values`;
  if (absolute === undefined) return `${name}: ${what}`;
  const share = Number.isFinite(relative) ? `${magnitude(relative)} relative` : 'and one is from 0';
  return `${name}: ${what}; largest change ${magnitude(absolute)} absolute, ${share}`;
}
