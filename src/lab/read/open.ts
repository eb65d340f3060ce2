// From a file or a program's pulse to its steps and to what it records. Nothing here knows the system.
import { anObject } from '../../base/input/checks.ts';
import { binaryKindOf, textOf } from '../../base/input/decode.ts';
import { checkSize, fault, inFile, printable } from '../../base/input/text.ts';
import { minBy } from '../../base/sequence.ts';
import { isNpy } from '../../base/table/npy.ts';
import { recordsOfHeld, rowsOfHeld, type Held } from './answer.ts';
import { isBocop, readBocop } from './bocop.ts';
import { rowsOf } from './choose.ts';
import { readNumpy } from './numpy.ts';
import { isOctave, readOctave } from './octave.ts';
import { checkOptions, misspeltOptions, type ReadOptions } from './options.ts';
import { isSystemFile, recordedSystem, type RecordedSystem } from './recorded-system.ts';
import { recordsIn, withoutRemarks, type Recorded } from './records.ts';
import { defaultSamples, readAs, type Reading } from './samples.ts';
import type { Rows } from './series.ts';
import { readTable } from './table.ts';

/** A file's text or bytes, `{ times, controls }`, or a solver's answer. */
export type PulseSource = string | Uint8Array | ArrayBuffer | Held;

/** One control's rows, and the steps that they are read as. */
export interface Column {
  rows: Rows;
  reading: Reading;
}

/** The names of the controls to read, given the system that the pulse records. Nothing for a system with one `control`. */
export type ControlNames = (recorded?: RecordedSystem) => readonly string[] | undefined;

/** `rows` and `reading` are those of the first column. */
export interface Opened extends Column {
  /** What messages call the pulse. */
  file: string;
  /** One for each control that was asked for by name, or else the only one. All have the same times. */
  columns: Column[];
  records: Recorded[];
  system?: RecordedSystem;
  warnings: string[];
}

type Content = Pick<Opened, 'records' | 'system'> & { rows: Rows[] };

function textOfPulse(source: string | Uint8Array, flag?: string): string {
  const text = typeof source === 'string' ? source.replace(/^\ufeff/, '') : textOf(source);
  const binary = typeof source !== 'string' && binaryKindOf(source, text);
  if (binary) fault(`the file is ${binary}, not text; save the pulse as CSV or .npy`);
  if (isSystemFile(text))
    fault(`this is a system file, not a pulse${flag ? `; give a pulse, and this file with ${flag}` : ''}`);
  if (/^\s*(\{\s*"|\[\s*[-\d[{])/.test(text.slice(0, 100)))
    fault('the file is JSON or a list, not a table; save the pulse as CSV, with a row for each time');
  return text;
}

function contentOf(source: PulseSource, options: ReadOptions, namesOf: ControlNames): Content {
  if (source instanceof ArrayBuffer) return contentOf(new Uint8Array(source), options, namesOf);
  if (typeof source !== 'string' && !(source instanceof Uint8Array)) {
    anObject(source, 'it');
    const system = 'system' in source ? { value: source.system } : undefined;
    const names = namesOf(system) ?? [];
    return { rows: rowsOfHeld(source, options, names), records: recordsOfHeld(source), system };
  }
  checkSize(source.length);
  const array = typeof source !== 'string' && isNpy(source) ? readNumpy(source) : undefined;
  const text = array?.head ?? textOfPulse(source, options.names?.system);
  const system = recordedSystem(text);
  const names = namesOf(system) ?? [];
  if (isBocop(text)) return { rows: [readBocop(text, options, names.length)], records: recordsIn(text) };
  const octave = isOctave(text) ? readOctave(text) : undefined;
  const found = array ?? octave ?? readTable(text, options, names);
  const records = withoutRemarks([...recordsIn(text), ...(octave?.records ?? [])], options, found.warnings);
  return { rows: rowsOf(found, options, names), records, system };
}

/** Throws an InputError that names the file, and the line where there is one. */
export function openPulse(
  source: PulseSource,
  options: ReadOptions,
  namesOf: ControlNames = () => [],
): Opened {
  checkOptions(options);
  const file = printable(options.name ?? 'the pulse');
  return inFile(file, () => {
    const { rows, records, system } = contentOf(source, options, namesOf);
    const samples = options.samples ?? defaultSamples(minBy(rows, ({ values }) => values.length));
    const columns = rows.map((one) => ({ rows: one, reading: readAs(samples, one, options) }));
    const doubts = new Set(columns.flatMap(({ reading }) => reading.warnings));
    const warnings = [...misspeltOptions(options), ...rows[0].warnings, ...doubts];
    return { file, ...columns[0], columns, records, system, warnings };
  });
}
