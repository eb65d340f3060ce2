// Δ, the start and the bound of a check: as given, else as the file's comments record them, else the paper's.
import { PAPER, checkState, isUnit, type Problem } from '../../model/problem.ts';
import { positive } from '../../input/checks.ts';
import type { Vector } from '../../numerics/vector.ts';
import { excerpt, fault, linesOf, numberOf } from './text.ts';
import { checkBound, type Setting } from '../../model/units.ts';

export type Source = 'option' | 'file' | 'default';

export interface Assumed extends Setting {
  initial: Vector;
  sources: Record<keyof Setting, Source>;
}

const FLAGS = { delta: '--delta', initial: '--from', bound: '--bound' };
/** Such as "# delta = 10". A spreadsheet may have quoted the line, and added empty cells. */
const RECORD = /^[\s"]*#\s*(delta|δ|initial|bound)\s*[=:](.*)/i;
const MAX_RECORD_LENGTH = 500;

interface Recorded {
  line: number;
  text: string;
}

function recordsOf(text: string): Map<string, Recorded> {
  const records = new Map<string, Recorded>();
  for (const line of linesOf(text)) {
    const match = line.text.includes('#') && RECORD.exec(line.text.slice(0, MAX_RECORD_LENGTH));
    if (!match) continue;
    const key = match[1].toLowerCase().replace('δ', 'delta');
    const record = { line: line.number, text: match[2].replace(/[\s",;]*$/, '').trim() };
    const earlier = records.get(key) ?? record;
    if (earlier.text !== record.text)
      fault(`${key} is recorded twice: line ${earlier.line} has another value`, record.line);
    records.set(key, earlier);
  }
  return records;
}

/** `count` numbers, apart by white space or else by commas. */
function numbersOf(text: string, count: number): number[] | undefined {
  const bare = text.replace(/^[([]|[)\]]$/g, '').trim();
  return [/[\s;]+/, /\s*,\s*/]
    .map((separator) => bare.split(separator).map(numberOf))
    .find((numbers) => numbers.length === count && numbers.every(Number.isFinite));
}

export function settingOf(
  text: string,
  given: Partial<Setting>,
  warnings: string[],
  fallback: Problem = PAPER,
): Assumed {
  const defaults = { delta: [fallback.delta], initial: fallback.initial, bound: [1] };
  const records = recordsOf(text);
  const sources: Assumed['sources'] = { delta: 'default', initial: 'default', bound: 'default' };

  /** The numbers of one parameter, and what to call it in an error. */
  function resolve(key: keyof Setting): [readonly number[], string] {
    const record = records.get(key);
    const count = defaults[key].length;
    const recorded = record && numbersOf(record.text, count);
    if (given[key] !== undefined) {
      const numbers = [given[key]].flat();
      if (recorded?.some((number, index) => number !== numbers[index])) {
        warnings.push(`${FLAGS[key]} ${numbers.join()} replaces the file's ${key} = ${recorded.join()}`);
      }
      sources[key] = 'option';
      return [numbers, FLAGS[key]];
    }
    if (!record) return [defaults[key], key];
    if (!recorded) {
      const expected = count === 1 ? 'a number' : 'three numbers';
      fault(
        `${key} must be ${expected}, but is ${excerpt(record.text)}; correct it, or give ${FLAGS[key]}`,
        record.line,
      );
    }
    sources[key] = 'file';
    return [recorded, `line ${record.line}: ${key}`];
  }

  const [[delta], deltaName] = resolve('delta');
  const [start, startName] = resolve('initial');
  const [[bound], boundName] = resolve('bound');
  const initial = checkState(start, startName);
  if (!isUnit(start)) warnings.push('the start is not of unit length, and has been normalised');
  return { delta: positive(delta, deltaName), initial, bound: checkBound(bound, boundName), sources };
}
