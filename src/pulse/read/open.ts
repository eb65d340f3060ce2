// From a file or a program's pulse to its steps and to what it records. Nothing here knows the system.
import { decode, inFile, printable } from '../../input/text.ts';
import { anObject } from '../../input/checks.ts';
import { recordsOfHeld, rowsOfHeld, type Held } from './answer.ts';
import { isBocop, readBocop } from './bocop.ts';
import { rowsOfTable } from './columns.ts';
import { checkOptions, type ReadOptions } from './options.ts';
import { recordsIn, type Recorded } from './records.ts';
import type { Rows } from './rows.ts';
import { defaultSamples, readAs, type Reading } from './samples.ts';
import { readTable } from './table.ts';

/** A file's text or bytes, `{ times, controls }`, or a solver's answer. */
export type PulseSource = string | Uint8Array | ArrayBuffer | Held;

export interface Opened {
  /** What messages call the pulse. */
  file: string;
  rows: Rows;
  reading: Reading;
  records: Recorded[];
  warnings: string[];
}

function contentOf(source: PulseSource, options: ReadOptions): Pick<Opened, 'rows' | 'records'> {
  if (typeof source !== 'string' && !(source instanceof Uint8Array) && !(source instanceof ArrayBuffer)) {
    anObject(source, 'it');
    return { rows: rowsOfHeld(source, options), records: recordsOfHeld(source) };
  }
  const text = decode(
    typeof source === 'string'
      ? new TextEncoder().encode(source)
      : source instanceof ArrayBuffer
        ? new Uint8Array(source)
        : source,
  );
  const rows = isBocop(text)
    ? readBocop(text, options)
    : rowsOfTable(readTable(text, options.finalTime !== undefined));
  return { rows, records: recordsIn(text) };
}

/** Throws an InputError that names the file, and the line where there is one. */
export function openPulse(source: PulseSource, options: ReadOptions): Opened {
  checkOptions(options);
  const file = printable(options.name ?? 'the pulse');
  return inFile(file, () => {
    const { rows, records } = contentOf(source, options);
    const reading = readAs(options.samples ?? defaultSamples(rows), rows, options);
    return { file, rows, reading, records, warnings: [...rows.warnings, ...reading.warnings] };
  });
}
