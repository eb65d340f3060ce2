// From a file or a program's pulse to its steps and to what it records. Nothing here knows the system.
import { anObject } from '../../base/input/checks.ts';
import { textOf } from '../../base/input/decode.ts';
import { checkSize, fault, inFile, printable } from '../../base/input/text.ts';
import { minBy } from '../../base/sequence.ts';
import { isNpy } from '../../base/table/npy.ts';
import { recordsOfHeld, rowsOfHeld, type Held } from './answer.ts';
import { isBocop, readBocop } from './bocop.ts';
import { rowsOf } from './choose.ts';
import { readNumpy } from './numpy.ts';
import { isOctave, readOctave } from './octave.ts';
import { checkOptions, misspeltOptions, type ReadOptions } from './options.ts';
import { recordedSystem, refuseSystemFile, type RecordedSystem } from './recorded-system.ts';
import { recordsIn, withoutRemarks, type Recorded } from './records.ts';
import type { Rows } from './rows.ts';
import { defaultSamples, readAs, type Reading } from './samples.ts';
import type { Found } from './series.ts';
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

/** `text` has the comments, and `read` gives the series. */
function readSeries(
  text: string,
  read: () => Found & { records?: Recorded[] },
  options: ReadOptions,
  namesOf: ControlNames,
): Content {
  const system = recordedSystem(text);
  const names = namesOf(system) ?? [];
  const { records = [], ...found } = read();
  const rows = rowsOf(found, options, names);
  return { rows, records: withoutRemarks([...recordsIn(text), ...records], options, found.warnings), system };
}

function readText(text: string, options: ReadOptions, namesOf: ControlNames): Content {
  refuseSystemFile(text, options.names?.system);
  if (/^\s*(\{\s*"|\[\s*[-\d[{])/.test(text.slice(0, 100)))
    fault('the file is JSON or a list, not a table; save the pulse as CSV, with a row for each time');
  if (isBocop(text)) {
    if ((namesOf() ?? []).length > 1)
      fault('only one control is read from a BOCOP solution; save the controls as CSV');
    return { rows: [readBocop(text, options)], records: recordsIn(text) };
  }
  return readSeries(text, () => (isOctave(text) ? readOctave : readTable)(text, options), options, namesOf);
}

function contentOf(source: PulseSource, options: ReadOptions, namesOf: ControlNames): Content {
  if (source instanceof ArrayBuffer) return contentOf(new Uint8Array(source), options, namesOf);
  if (typeof source !== 'string' && !(source instanceof Uint8Array)) {
    anObject(source, 'it');
    const system = 'system' in source ? { value: source.system } : undefined;
    return {
      rows: rowsOfHeld(source, options, namesOf(system) ?? []),
      records: recordsOfHeld(source),
      system,
    };
  }
  checkSize(source.length);
  if (typeof source !== 'string' && isNpy(source)) {
    const { head, ...found } = readNumpy(source);
    return readSeries(head, () => found, options, namesOf);
  }
  const text = typeof source === 'string' ? source.replace(/^\ufeff/, '') : textOf(source);
  if (typeof text !== 'string') fault(`the file is ${text.binary}, not text; save the pulse as CSV or .npy`);
  return readText(text, options, namesOf);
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
    return {
      file,
      ...columns[0],
      columns,
      records,
      system,
      warnings: [...misspeltOptions(options), ...rows[0].warnings, ...doubts],
    };
  });
}
