// What a pulse records of its setting, as in "# delta = 10", and which value holds when the caller gives one too.
import { excerpt, fault, linesOf, numberOf } from '../../base/input/text.ts';
import { mayMarkThousands } from '../../base/table/cells.ts';
import { HARDWARE_KEYS } from '../../control/hardware.ts';
import { CHECKS, nameOf, type CheckOptions, type Key } from './options.ts';

/** The options that a pulse may record, and how many numbers each has. */
export const COUNTS = {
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

/** A key and then a sign or a number, as in "% delta = 6" or in a spreadsheet's row "delta;6". */
const MENTION = new RegExp(
  String.raw`(?<![\p{L}_])(${RECORD_KEYS.join('|')}|δ)(?:\s*([=:])|[\s",;]+(?=[-+.]?\d))(.*)`,
  'iu',
);
const MAX_RECORD_LENGTH = 500;

/** A spreadsheet may have quoted the line, and added empty cells. A key among other words has no value to take. */
export function recordsIn(text: string): Recorded[] {
  const records: Recorded[] = [];
  for (const line of linesOf(text)) {
    const match = /^[-\d]/.test(line.text) ? null : MENTION.exec(line.text.slice(0, MAX_RECORD_LENGTH));
    const key = match && recordKeyOf(match[1]);
    if (!key) continue;
    const before = line.text.slice(0, match.index).replace(/[\s"]/g, '');
    const value = match[2] && /^[#%/]*$/.test(before) ? match[3].replace(/[\s",;]*$/, '') : line.text;
    const strict = before === '#' && value !== line.text;
    if (strict || /^\s*[([]?[-+.]?\d/.test(match[3]))
      records.push({ key, text: value.trim(), line: line.number, strict });
  }
  return records;
}

/** A design records all of its hardware. A part of it is someone's remark, and must not change what is judged. */
export function withoutRemarks(records: Recorded[], options: CheckOptions, warnings: string[]): Recorded[] {
  const isHardware = ({ key }: Recorded): boolean => HARDWARE_KEYS.some((one) => one === key);
  if (HARDWARE_KEYS.every((key) => records.some((one) => one.key === key && one.strict))) return records;
  for (const { key } of records.filter((one) => isHardware(one) && options[one.key] === undefined))
    warnings.push(
      `the pulse mentions a ${key}, but not all of its hardware; to use it, give ${nameOf(options, key)}`,
    );
  return records.filter((one) => !isHardware(one));
}

/** A record's numbers, apart by white space or else by commas. "1,000" could be either of two numbers. */
function numbersOf({ key, text }: Recorded): number[] | undefined {
  const bare = text.replace(/^[([]|[)\]]$/g, '').trim();
  return [/[\s;]+/, /\s*,\s*/]
    .map((separator) => bare.split(separator).map((cell) => (mayMarkThousands(cell) ? NaN : numberOf(cell))))
    .find((numbers) => numbers.length === COUNTS[key] && numbers.every(Number.isFinite));
}

export type Source = 'option' | 'file' | 'default';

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
  const settled = (numbers: readonly number[], source: Source, name: string): Settled<K> => {
    const value = CHECKS[key](COUNTS[key] === 1 ? numbers[0] : numbers, name) as Settled<K>['value'];
    return { value, numbers, source };
  };
  const [name, given] = [nameOf(options, key), options[key]];
  const all = records.filter((record) => record.key === key);
  const meant = all.some(({ strict }) => strict) ? all.filter(({ strict }) => strict) : all;
  const record = meant.find(numbersOf) ?? meant.at(0);
  const recorded = record && numbersOf(record);

  if (given !== undefined) {
    const numbers = typeof given === 'number' ? [given] : Array.from(given as ArrayLike<number>);
    if (recorded && recorded.join() !== numbers.join())
      warnings.push(`${name} ${numbers.join()} replaces the file's ${key} = ${recorded.join()}`);
    return settled(numbers, 'option', name);
  }
  const rival = meant.find(
    (one) => (numbersOf(one) ?? one.strict) && numbersOf(one)?.join() !== recorded?.join(),
  );
  if (rival) fault(`${key} is recorded twice: line ${record?.line ?? 0} has another value`, rival.line);
  const place = record?.line === undefined ? '' : `line ${record.line}: `;
  if (recorded) return settled(recorded, 'file', `${place}${key}`);
  const expected = COUNTS[key] === 1 ? 'a number' : 'three numbers';
  if (record?.strict)
    fault(
      `${key} must be ${expected}, but is ${excerpt(record.text)}; correct it, or give ${name}`,
      record.line,
    );
  if (record)
    warnings.push(
      `${place}${excerpt(record.text)} is not taken as ${key}; write "# ${key} = …", or give ${name}`,
    );
  return settled(fallback, 'default', key);
}
