// A pulse that a program holds: steps that it made, or a solver's answer.
import { anObject, refuse } from '../../base/input/checks.ts';
import { fault } from '../../base/input/text.ts';
import { linspace } from '../../base/numerics/sequence.ts';
import { pulseOf, type Pulse, type SwitchedControl } from '../pulse/pulse.ts';
import type { ReadOptions } from './options.ts';
import { RECORD_KEYS, type Recorded } from './records.ts';
import type { Rows } from './rows.ts';

/** The direct method's answer has no times. Any of these may also hold its setting, as a file records it. */
export type Held = Pulse | SwitchedControl | { readonly control: ArrayLike<number> };

const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || ArrayBuffer.isView(value);

export function numbersOf(value: unknown, name: string): number[] {
  if (!isList(value)) return refuse(name, 'a list of numbers', value);
  return Array.from(value, (item, k) =>
    Number.isFinite(item) ? (item as number) : refuse(`${name}[${k}]`, 'a finite number', item),
  );
}

export function rowsOfHeld(held: Held, options: ReadOptions): Rows {
  const fields = held as Record<string, unknown>;
  const isSwitched = Array.isArray(fields.switchings);
  if (!isSwitched && !('controls' in held || 'control' in held))
    refuse('it', "a file's text or bytes, { times, controls } or a solver's answer", held);
  if (Array.isArray(fields.switchings))
    fields.switchings.forEach((item, k) => anObject(item, `switchings[${k}]`));
  const pulse: Partial<Record<keyof Pulse, unknown>> = isSwitched ? pulseOf(held as SwitchedControl) : fields;
  const values = numbersOf(pulse.controls ?? fields.control, 'controls');
  if (values.length === 0) fault('there are no controls');
  const { finalTime = options.finalTime } = fields;
  const times =
    pulse.times !== undefined
      ? numbersOf(pulse.times, 'times')
      : typeof finalTime === 'number' && 'control' in held
        ? linspace(0, finalTime, values.length)
        : undefined;
  if (times && times.length !== values.length + 1 && times.length !== values.length)
    fault(`there are ${times.length} times for ${values.length} controls, and N steps have N + 1 edges`);
  const format = isSwitched || 'control' in held ? "a solver's answer" : 'times and controls';
  return { format, times, values, warnings: [] };
}

export const recordsOfHeld = (held: Held): Recorded[] =>
  RECORD_KEYS.flatMap((key) => {
    const value = (held as Record<string, unknown>)[key];
    if (value === undefined) return [];
    return { key, text: isList(value) ? Array.from(value).join(' ') : JSON.stringify(value), strict: true };
  });
