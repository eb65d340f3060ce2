// From a file or a program's pulse to its steps and to what it records. Nothing here knows the system.
import { anObject } from '../../base/input/checks.ts';
import { textOf } from '../../base/input/decode.ts';
import { checkSize, fault, inFile, printable } from '../../base/input/text.ts';
import { recordsOfHeld, rowsOfHeld, type Held } from './answer.ts';
import { isBocop, readBocop } from './bocop.ts';
import { rowsOf } from './choose.ts';
import { isOctave, readOctave } from './octave.ts';
import { checkOptions, misspeltOptions, type ReadOptions } from './options.ts';
import { recordedSystem, type RecordedSystem } from './recorded-system.ts';
import { recordsIn, withoutRemarks, type Recorded } from './records.ts';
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
  system?: RecordedSystem;
  warnings: string[];
}

type Content = Pick<Opened, 'rows' | 'records' | 'system'>;

function readText(text: string, options: ReadOptions): Content {
  if (/^\s*(\{\s*"|\[\s*[-\d[{])/.test(text.slice(0, 100)))
    fault('the file is JSON or a list, not a table; save the pulse as CSV, with a row for each time');
  if (isBocop(text)) return { rows: readBocop(text, options), records: recordsIn(text) };
  const found = isOctave(text) ? readOctave(text) : { ...readTable(text, options), records: [] };
  const rows = rowsOf(found, options);
  return {
    rows,
    records: withoutRemarks([...recordsIn(text), ...found.records], options, rows.warnings),
    system: recordedSystem(text),
  };
}

function contentOf(source: PulseSource, options: ReadOptions): Content {
  if (source instanceof ArrayBuffer) return contentOf(new Uint8Array(source), options);
  if (typeof source !== 'string' && !(source instanceof Uint8Array)) {
    anObject(source, 'it');
    const system = 'system' in source ? { value: source.system } : undefined;
    return { rows: rowsOfHeld(source, options), records: recordsOfHeld(source), system };
  }
  checkSize(source.length);
  const text = typeof source === 'string' ? source.replace(/^\ufeff/, '') : textOf(source);
  if (typeof text !== 'string') fault(`the file is ${text.binary}, not text; save the pulse as CSV`);
  return readText(text, options);
}

/** Throws an InputError that names the file, and the line where there is one. */
export function openPulse(source: PulseSource, options: ReadOptions): Opened {
  checkOptions(options);
  const file = printable(options.name ?? 'the pulse');
  return inFile(file, () => {
    const { rows, records, system } = contentOf(source, options);
    const reading = readAs(options.samples ?? defaultSamples(rows), rows, options);
    return {
      file,
      rows,
      reading,
      records,
      system,
      warnings: [...misspeltOptions(options), ...rows.warnings, ...reading.warnings],
    };
  });
}
