// A pulse that was designed for a system other than the paper's records it in one comment:
//
//   # system = {drift:[[0 1] [1 0]] control:[[1 0] [0 -1]] initial:1 target:2}
//
// This is JSON without commas and quotes, because a spreadsheet would cut the line at those and round the pieces.
// True JSON is read too, and put together again if it has been cut.
import { linesOf } from '../../base/input/text.ts';
import { inNumbers } from '../../control/system-values.ts';
import type { System } from '../../control/system.ts';
import { orNothing } from '../../base/input/error.ts';

export interface RecordedSystem {
  /** Undefined if the comment is too damaged to read. */
  value: unknown;
  line?: number;
  /** Whether a spreadsheet has cut it into cells. */
  wasCut?: boolean;
}

/** The first line of every pulse that we write. */
export const OPENING = '# A pulse from quantum-chattering.';

function written(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(written).join(' ')}]`;
  if (typeof value !== 'object' || value === null) return String(value);
  const entries = Object.entries(value).filter(([, item]) => typeof item !== 'string');
  return `{${entries.map(([key, item]) => `${key}:${written(item)}`).join(' ')}}`;
}

/** The comment's text. The system's name and description are left out. */
export const systemComment = (system: System): string => `system = ${written(inNumbers(system))}`;

function parsed(record: string): unknown {
  const cells = record.replaceAll('"', '').split(/[\s,;]+/);
  const json = cells
    .filter((cell) => cell !== '')
    .join()
    .replace(/(?<=[:[{]),|,(?=[\]}])/g, '')
    .replace(/(?<=[{,])([^{[,:]+):/g, '"$1":');
  return orNothing((): unknown => JSON.parse(json));
}

/** True JSON has a quote before each key. The pieces of a cut line have lost theirs. */
const wasCut = (record: string): boolean => /[,;\t]\w+:/.test(record);

const RECORD = /^["\s]*#[\s,;"]*system[\s,;"]*=[\s,;"]*(\{.*)/;

export function recordedSystem(text: string): RecordedSystem | undefined {
  if (!text.includes('system')) return undefined;
  const isOurs = text.slice(0, 100).includes(OPENING) && !text.includes('# delta = ');
  for (const line of linesOf(text)) {
    const record = RECORD.exec(line.text)?.[1];
    // In a file that is not ours, a line without a drift is a user's own remark.
    if (record === undefined || !(isOurs || /\bdrift"*:[\s,;"]*\[/.test(record))) continue;
    return { value: parsed(record), line: line.number, wasCut: wasCut(record) };
  }
  return undefined;
}

/** Of a system that has named `controls`. It need not have passed its checks. */
export function controlNamesOf(system: unknown): string[] | undefined {
  const { controls } = (system ?? {}) as { controls?: unknown };
  return typeof controls === 'object' && controls !== null ? Object.keys(controls) : undefined;
}

/** Whether a file holds only a system. One that quotes its system above a table has rows of numbers too. */
export const isSystemFile = (text: string): boolean =>
  /^(?:[^#%/\n]*[{,])?[ \t]*"?drift"?:/m.test(text) && !/^[\s"]*[-+]?\.?\d[^:[\]{}\n]*$/m.test(text);
