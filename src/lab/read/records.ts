// What a pulse records of its setting, as in "# delta = 10", and which value holds when the caller gives one too.
import { mayMarkThousands } from '../../base/table/marks.ts';
import { excerpt, fault, linesOf, numberOf } from '../../base/input/text.ts';
import { HARDWARE_KEYS } from '../../control/hardware.ts';
import { CHECKS, nameOf, type CheckOptions, type Key } from './options.ts';

/** The options that a pulse may record, and how many numbers each has. */
const COUNTS = {
  delta: 1,
  initial: 3,
  bound: 1,
  decay: 1,
  riseTime: 1,
  driftError: 1,
  controlError: 1,
} satisfies Partial<Record<Key, number>>;

export type RecordKey = keyof typeof COUNTS;
export const RECORD_KEYS = Object.keys(COUNTS) as RecordKey[];

export interface Recorded {
  key: RecordKey;
  text: string;
  line?: number;
  /** Whether the line opens with "#" and the key, as ours do. Then a value that cannot be read is an error. */
  strict: boolean;
}

export const recordKeyOf = (name: string): RecordKey | undefined =>
  RECORD_KEYS.find((key) => key.toLowerCase() === name.toLowerCase().replace('δ', 'delta'));

export const fitsRecord = (key: RecordKey, count: number): boolean => COUNTS[key] === count;

const RECORD = new RegExp(String.raw`(?<![\p{L}_])(${RECORD_KEYS.join('|')}|δ)\s*[=:](?=(.*))`, 'giu');
/** Such as "# delta 6", or a spreadsheet's row "delta;6". */
const WITHOUT_SIGN = new RegExp(String.raw`^[\s"#%/]*(${RECORD_KEYS.join('|')}|δ)[\s",;]+[-+.]?\d`, 'iu');
const MAY_HOLD_RECORD = /[=:]|^[^-\d]/;
const MAX_RECORD_LENGTH = 500;

/** A spreadsheet may have quoted the line, and added empty cells. A key within other words has no value to take. */
export function recordsIn(text: string): Recorded[] {
  const records: Recorded[] = [];
  for (const line of linesOf(text)) {
    if (!MAY_HOLD_RECORD.test(line.text)) continue;
    const start = line.text.slice(0, MAX_RECORD_LENGTH);
    const mentioned = recordKeyOf(WITHOUT_SIGN.exec(start)?.[1] ?? '');
    if (mentioned) records.push({ key: mentioned, text: start, line: line.number, strict: false });
    for (const match of start.matchAll(RECORD)) {
      const key = recordKeyOf(match[1]);
      const before = line.text.slice(0, match.index).replace(/[\s"]/g, '');
      const value = /^[#%/]*$/.test(before) ? match[2].replace(/[\s",;]*$/, '') : line.text;
      if (key && (before === '#' || /^\s*[([]?[-+.]?\d/.test(match[2])))
        records.push({ key, text: value.trim(), line: line.number, strict: before === '#' });
    }
  }
  return records;
}

/** A design records all of its hardware. A part of it is someone's remark, and must not change what is judged. */
export function withoutRemarks(records: Recorded[], options: CheckOptions, warnings: string[]): Recorded[] {
  const find = (key: RecordKey): Recorded | undefined => records.find((record) => record.key === key);
  if (HARDWARE_KEYS.every((key) => find(key)?.strict)) return records;
  const missing = HARDWARE_KEYS.filter((key) => !find(key)?.strict).join(' and ');
  for (const key of HARDWARE_KEYS) {
    if (find(key) && options[key] === undefined)
      warnings.push(
        `the pulse mentions a ${key}, which is used only if ${nameOf(options, key)} gives it, or if a line records ${missing} too`,
      );
  }
  return records.filter((record) => !HARDWARE_KEYS.some((key) => key === record.key));
}

/** `count` numbers as they are written, apart by white space or else by commas. */
function cellsOf(text: string, count: number): string[] | undefined {
  const bare = text.replace(/^[([]|[)\]]$/g, '').trim();
  return [/[\s;]+/, /\s*,\s*/]
    .map((separator) => bare.split(separator))
    .find((cells) => cells.length === count && cells.map(numberOf).every(Number.isFinite));
}

const checked = <K extends RecordKey>(
  key: K,
  numbers: readonly number[],
  name: string,
): Settled<K>['value'] => CHECKS[key](COUNTS[key] === 1 ? numbers[0] : numbers, name) as Settled<K>['value'];

/** A line that is not written as ours are may speak of something else, so a value out of range is no error there. */
function usableCells({ key, text, strict }: Recorded): string[] | undefined {
  const cells = cellsOf(text, COUNTS[key]);
  try {
    if (cells && !strict) checked(key, cells.map(numberOf), key);
    return cells;
  } catch {
    return undefined;
  }
}

export type Source = 'option' | 'file' | 'default';

/** The numbers of an option as given, else as recorded, and what to call them in an error. */
function choose(
  key: RecordKey,
  records: readonly Recorded[],
  options: CheckOptions,
  warnings: string[],
): { numbers: readonly number[]; source: Source; name: string } | undefined {
  const name = nameOf(options, key);
  const all = records
    .filter((record) => record.key === key)
    .map((record) => ({ ...record, cells: usableCells(record) }));
  const meant = all.some(({ strict }) => strict) ? all.filter(({ strict }) => strict) : all;
  const record = meant.find(({ cells }) => cells) ?? meant.at(0);
  const recorded = record?.cells?.map(numberOf);
  const rival = meant.find(
    ({ cells, strict }) => (cells ?? strict) && cells?.map(numberOf).join() !== recorded?.join(),
  );
  if (rival?.strict)
    fault(`${key} is recorded twice: line ${record?.line ?? 0} has another value`, rival.line);

  if (options[key] !== undefined) {
    const numbers = typeof options[key] === 'number' ? [options[key]] : Array.from(options[key]);
    if (recorded && recorded.join() !== numbers.join())
      warnings.push(`${name} ${numbers.join()} replaces the file's ${key} = ${recorded.join()}`);
    return { numbers, source: 'option', name };
  }
  if (!record) return undefined;
  const { text, line, strict, cells } = record;
  const place = line === undefined ? '' : `line ${line}: `;
  if (!cells || !recorded || rival) {
    const expected = COUNTS[key] === 1 ? 'a number' : 'three numbers';
    if (strict)
      fault(`${key} must be ${expected}, but is ${excerpt(text)}; correct it, or give ${name}`, line);
    warnings.push(`${place}${excerpt(text)} is not taken as ${key}; write "# ${key} = …", or give ${name}`);
    return undefined;
  }
  if (!strict)
    warnings.push(
      `${place}${excerpt(text)} is taken as ${key}; to be sure, write "# ${key} = …", or give ${name}`,
    );
  if (cells.some(mayMarkThousands)) {
    warnings.push(
      `${place}${key} = ${text} is read as ${recorded.join(' ')}; if the comma marks thousands, take it out`,
    );
  }
  return { numbers: recorded, source: 'file', name: `${place}${key}` };
}

export interface Settled<K extends RecordKey> {
  value: ReturnType<(typeof CHECKS)[K]>;
  /** As they were written, before the check normalised them. */
  numbers: readonly number[];
  source: Source;
}

/** The value of an option as given, else as recorded, else `fallback`. Adds to the pulse's warnings. */
export function settle<K extends RecordKey>(
  key: K,
  fallback: readonly number[],
  { records, warnings }: { records: readonly Recorded[]; warnings: string[] },
  options: CheckOptions,
): Settled<K> {
  const chosen = choose(key, records, options, warnings);
  const { numbers, source, name } = chosen ?? { numbers: fallback, source: 'default', name: key };
  return { value: checked(key, numbers, name), numbers, source };
}
