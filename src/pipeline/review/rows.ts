// Which rows of two versions of a table are the same row. A size of change means something only between those.
import { extent, groupBy } from '../../base/sequence.ts';
import type { Mapping } from '../../base/input/yaml.ts';
import { significant } from '../../base/numerics/rounding.ts';
import { isRounding, larger } from './tolerance.ts';

type Pair = [before: Mapping, after: Mapping];

const sizeOf = (rows: Mapping[], column: string): number => rows.map((row) => row[column]).reduce(larger, 0);

const varies = (rows: Mapping[], column: string): boolean =>
  rows.some((row) => row[column] !== rows[0][column]);

/** Text, truth values and whole numbers name a row, such as its branch, more often than they measure it. */
const isLabel = (rows: Mapping[], column: string): boolean =>
  rows.every((row) => typeof row[column] !== 'number' || Number.isInteger(row[column]));

/** Whether no row has come nearer to an old neighbour than to its old self, as it does when a curve is sampled anew. */
function stayNearest(before: Mapping[], after: Mapping[], columns: string[]): boolean {
  const sizes = columns.map((column) => sizeOf(before, column) || sizeOf(after, column));
  const gap = (old: Mapping | undefined, row: Mapping): number =>
    old
      ? Math.hypot(...columns.map((name, k) => (Number(old[name]) - Number(row[name])) / sizes[k]))
      : Infinity;
  return after.every(
    (row, i) => gap(before[i], row) <= Math.min(gap(before[i - 1], row), gap(before[i + 1], row)),
  );
}

/** Two lists of one length, whose first column has changed: does anything else show that row i is still row i? */
function keepTheirPlaces(before: Mapping[], after: Mapping[], columns: string[], kept: string[]): boolean {
  const [first] = columns;
  const old = new Set(before.map((row) => row[first]));
  if (after.some((row, i) => row[first] !== before[i][first] && old.has(row[first]))) return false;
  const changed = columns.filter((column) => !kept.includes(column));
  if (changed.some((column) => isLabel(before, column) && isLabel(after, column))) return false;
  return kept.length > 0 || stayNearest(before, after, changed);
}

function pair(before: Mapping[], after: Mapping[], all: string[]): Pair[] {
  const columns = all.filter((column) => varies(before, column) || varies(after, column));
  if (before.length === after.length) {
    const kept = columns.filter((column) => {
      const size = sizeOf(before, column);
      return after.every((row, i) => isRounding(before[i][column], row[column], size));
    });
    const isInPlace =
      kept.length === columns.length ||
      (kept[0] === columns[0]
        ? new Set(before.map((row) => row[kept[0]])).size === before.length
        : keepTheirPlaces(before, after, columns, kept));
    if (isInPlace) return after.map((row, i) => [before[i], row]);
  }
  if (columns.length === 0) return [];
  const [old, current] = [before, after].map((rows) => groupBy(rows, (row) => row[columns[0]]));
  return [...current].flatMap(([key, rows]) => {
    const partners = old.get(key);
    return partners ? pair(partners, rows, columns.slice(1)) : [];
  });
}

const MOST_KEYS = 6;

/** The rows without a partner, by their value in the first column. */
function describeStrays([before, after]: Mapping[][], column: string): string[] {
  const [old, current] = [before, after].map((rows) => groupBy(rows, (row) => String(row[column])));
  const fates = groupBy(new Set([...current.keys(), ...old.keys()]), (key) =>
    !old.has(key) ? 'added' : !current.has(key) ? 'removed' : 'changed, in rows that do not correspond',
  );
  return [...fates].map(([fate, keys]) => {
    const more = keys.length > MOST_KEYS ? ` and ${keys.length - MOST_KEYS} more` : '';
    return `${fate}: ${column} = ${keys.slice(0, MOST_KEYS).join(', ')}${more}`;
  });
}

const RANGE_DIGITS = 4;
const MOST_DIGITS = 12;

/** With as many digits as it takes to show a difference. */
function describeRange(tables: Mapping[][], column: string): string[] {
  const ranges = tables.map((rows) =>
    extent(rows.map((row) => row[column]).filter((cell) => typeof cell === 'number')),
  );
  const isSame = ranges[0].every((end, i) => isRounding(end, ranges[1][i], sizeOf(tables[0], column)));
  if (isSame || !ranges.flat().every(Number.isFinite)) return [];
  for (let digits = RANGE_DIGITS; ; digits++) {
    const [old, current] = ranges.map((ends) => ends.map((end) => significant(end, digits)).join(', '));
    if (old !== current || digits === MOST_DIGITS) return [`range of ${column}: [${old}] → [${current}]`];
  }
}

/**
 * Rows pair by their leading columns, or by position where the table shows that they kept it.
 * If that pairs fewer than half of the shorter table, the pairs are accidents, such as a curve's fixed ends.
 */
export function matchRows(
  before: Mapping[],
  after: Mapping[],
  columns: string[],
): { pairs: Pair[]; notes: string[] } {
  const tables = [before, after];
  const pairs = pair(before, after, columns);
  if (2 * pairs.length < Math.min(before.length, after.length)) {
    const ranges = columns.flatMap((column) => describeRange(tables, column));
    const changed = columns.filter((column) => {
      const [old, current] = tables.map((rows) => JSON.stringify(rows.map((row) => row[column])));
      return old !== current;
    });
    return { pairs: [], notes: [`${changed.join(', ')} changed, in rows that do not correspond`, ...ranges] };
  }
  const strays = tables.map((rows, side) => {
    const paired = new Set(pairs.map((both) => both[side]));
    return rows.filter((row) => !paired.has(row));
  });
  if (strays.some(({ length }) => length > 0)) {
    const key = columns.find((column) => tables.some((rows) => varies(rows, column))) ?? columns.at(0);
    return { pairs, notes: key === undefined ? [] : describeStrays(strays, key) };
  }
  const partners = new Map(pairs);
  const isReordered = before.some((row, i) => partners.get(row) !== after[i]);
  return { pairs, notes: isReordered ? ['the order of the rows changed'] : [] };
}
