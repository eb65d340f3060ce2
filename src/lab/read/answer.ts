// A pulse that a program holds: steps that it made, or a solver's answer.
import { anObject, refuse } from '../../base/input/checks.ts';
import { excerpt, fault, printable } from '../../base/input/text.ts';
import { linspace } from '../../base/sequence.ts';
import { pulseOf, type Pulse, type SwitchedControl } from '../../base/pulse.ts';
import type { ReadOptions } from './options.ts';
import { RECORD_KEYS, type Recorded } from './records.ts';
import type { Rows } from './series.ts';

/** The direct method's answer has no times. Any of these may also hold its setting, as a file records it. */
export type Held =
  | Pulse
  | SwitchedControl
  | { readonly control: ArrayLike<number> }
  | { readonly times?: ArrayLike<number>; readonly controls: Readonly<Record<string, ArrayLike<number>>> };

const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || ArrayBuffer.isView(value);

export function numbersOf(value: unknown, name: string): number[] {
  if (!isList(value)) return refuse(name, 'a list of numbers', value);
  return Array.from(value, (item, k) =>
    Number.isFinite(item) ? (item as number) : refuse(`${name}[${k}]`, 'a finite number', item),
  );
}

/** The values of each control that `names` asks for, or else of the only one. */
function listsOf(controls: unknown, names: readonly string[]): number[][] {
  if (isList(controls) || typeof controls !== 'object' || controls === null) {
    if (names.length > 1) fault(`controls must hold a list for each of ${names.map(excerpt).join(', ')}`);
    return [numbersOf(controls, 'controls')];
  }
  const lists = new Map<string, unknown>(Object.entries(controls));
  const wanted = names.length > 0 ? names : [...lists.keys()];
  if (lists.size > Math.max(1, names.length))
    fault(
      `there are the controls ${[...lists.keys()].map(excerpt).join(', ')}; give a system that has them all`,
    );
  return wanted.map((name) => numbersOf(lists.get(name), `controls.${printable(name)}`));
}

export function rowsOfHeld(held: Held, options: ReadOptions, names: readonly string[]): Rows[] {
  const fields = held as Record<string, unknown>;
  const isSwitched = Array.isArray(fields.switchings);
  if (!isSwitched && !('controls' in held || 'control' in held))
    refuse('it', "a file's text or bytes, { times, controls } or a solver's answer", held);
  if (Array.isArray(fields.switchings))
    fields.switchings.forEach((item, k) => anObject(item, `switchings[${k}]`));
  const pulse: Partial<Record<keyof Pulse, unknown>> = isSwitched ? pulseOf(held as SwitchedControl) : fields;
  const lists = listsOf(pulse.controls ?? fields.control, names);
  const [values = []] = lists;
  if (lists.some(({ length }) => length !== values.length)) fault('the controls differ in length');
  if (values.length === 0) fault('there are no controls');
  const isAnswer = 'control' in held || !isList(pulse.controls);
  const { finalTime = options.finalTime } = fields;
  const times =
    pulse.times !== undefined
      ? numbersOf(pulse.times, 'times')
      : typeof finalTime === 'number' && isAnswer
        ? linspace(0, finalTime, values.length)
        : undefined;
  if (times && times.length !== values.length + 1 && times.length !== values.length)
    fault(`there are ${times.length} times for ${values.length} controls, and N steps have N + 1 edges`);
  const format = isSwitched || 'control' in held ? "a solver's answer" : 'times and controls';
  return lists.map((list) => ({ format, times, values: list, warnings: [] }));
}

export const recordsOfHeld = (held: Held): Recorded[] =>
  RECORD_KEYS.flatMap((key) => {
    const value = (held as Record<string, unknown>)[key];
    if (value === undefined) return [];
    return { key, text: isList(value) ? Array.from(value).join(' ') : JSON.stringify(value), strict: true };
  });
