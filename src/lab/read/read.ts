// A pulse for the three-level system: its steps, and the Δ, start and bound that go with them.
import { fault, inFile } from '../../base/input/text.ts';
import { HARDWARE_KEYS } from '../../control/hardware.ts';
import { PAPER, isUnit, type Problem } from '../../paper/model/problem.ts';
import type { Setting } from '../../paper/model/units.ts';
import { last } from '../../base/sequence.ts';
import type { Vector } from '../../base/numerics/vector.ts';
import { openPulse, type Opened, type PulseSource } from './open.ts';
import type { ReadOptions, Samples } from './options.ts';
import { controlNamesOf } from './recorded-system.ts';
import { settle, type Source } from './records.ts';
import type { Rows } from './series.ts';
import { stepsOfReadings } from './samples.ts';

export interface Assumed extends Setting {
  initial: Vector;
  sources: Record<keyof Setting, Source>;
}

/** How a pulse was read, whatever the system. */
export interface Understood extends Pick<Rows, 'format' | 'solver'> {
  file: string;
  samples: Samples;
  steps: number;
  finalTime: number;
}

export interface ReadPulse extends Understood, Assumed {
  /** The edges of the steps, from 0. Under `linear` these are finer steps that move the state as the ramps do. */
  times: number[];
  controls: number[];
  /** The start before it was normalised, for a caller that does so exactly. */
  initialAsWritten: readonly number[];
  warnings: string[];
}

export const understood = ({ file, rows: { format, solver }, reading }: Opened): Understood => ({
  file,
  format,
  ...(solver && { solver }),
  samples: reading.samples,
  steps: reading.times.length - 1,
  finalTime: last(reading.times),
});

/** As given, else as the pulse records them, else the defaults. */
export function settingOf(opened: Opened, options: ReadOptions): Assumed {
  const defaults: Partial<Setting> & Problem = options.defaults ?? PAPER;
  const delta = settle('delta', [defaults.delta], opened, options);
  const initial = settle('initial', defaults.initial, opened, options);
  const bound = settle('bound', [defaults.bound ?? 1], opened, options);
  if (!isUnit(initial.numbers))
    opened.warnings.push('the start is not of unit length, and has been normalised');
  return {
    delta: delta.value,
    initial: initial.value,
    bound: bound.value,
    sources: { delta: delta.source, initial: initial.source, bound: bound.source },
  };
}

export function readOpened(opened: Opened, options: ReadOptions): ReadPulse {
  return inFile(opened.file, () => {
    const setting = settingOf(opened, options);
    if (opened.system) opened.warnings.push('the pulse records a system of its own, which is not used here');
    const hardware = opened.records.filter(({ key }) => HARDWARE_KEYS.some((one) => one === key));
    if (hardware.some(({ text }) => Number(text) !== 0))
      opened.warnings.push('the pulse records hardware, which is not used here');
    const { times, lists } = stepsOfReadings([opened.reading], setting.delta);
    const pulse = { times, controls: lists[0] };
    const { initial } = options.defaults ?? PAPER;
    const initialAsWritten = settle('initial', initial, { ...opened, warnings: [] }, options).numbers;
    return { ...understood(opened), ...setting, ...pulse, initialAsWritten, warnings: opened.warnings };
  });
}

/** Throws an InputError that names the line. */
export function readThreeLevel(source: PulseSource, options: ReadOptions = {}): ReadPulse {
  const opened = openPulse(source, options, (record) => {
    if ((controlNamesOf(record?.value)?.length ?? 0) > 1)
      fault("the pulse has several controls, but only the paper's atom, which has one, is served here");
    return [];
  });
  return readOpened(opened, options);
}
