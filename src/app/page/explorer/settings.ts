// The explorer's settings, and how each is read from its text.
import { checkFinalTime, checkScheme, checkSteps, checkWeight } from '../../../paper/direct/solve.ts';
import { integerIn, oneOf, positive, refuse, type Check } from '../../../base/input/checks.ts';
import { InputError, messageOf } from '../../../base/input/error.ts';
import { evaluateReal } from '../../../base/input/expression.ts';
import { coordinatesOf } from '../../../base/input/pasted.ts';
import { excerpt } from '../../../base/input/text.ts';
import { checkDelta, checkState } from '../../../paper/model/problem.ts';
import { checkBound } from '../../../control/system.ts';
import { checkDecay, reducedFrequency, reducedTime, type Units } from '../../../paper/model/units.ts';
import { SAMPLES } from '../../../lab/read/options.ts';

export const MAX_ZOOM = 30;

/** A number, or an expression such as 2*pi*10. */
function numberFrom(text: string, name: string, word?: string): number {
  try {
    return evaluateReal(text);
  } catch (error) {
    const cause = text ? `${excerpt(text)} is not, because ${messageOf(error)}` : 'it is empty';
    throw new InputError(
      `${name} must be ${word ? `"${word}", ` : ''}a number or an expression such as 2*pi*10, but ${cause}`,
    );
  }
}

const required =
  (check: Check<number>, name: string) =>
  (text: string): number =>
    check(numberFrom(text, name), name);

/** An empty field shows "none" or "automatic", so those words mean the same as nothing. */
const optional =
  (check: Check<number>, name: string, word?: string) =>
  (text: string): number | undefined =>
    /^(?:none|auto|automatic|)$/i.test(text) ? undefined : check(numberFrom(text, name, word), name);

function readStart(text: string): number[] {
  const coordinates = coordinatesOf(text) ?? refuse('The start', 'three numbers x₁, x₂, x₃', text);
  const start = coordinates.map((part) => numberFrom(part, 'Each coordinate'));
  checkState(start, 'The start');
  return start;
}

/** Each may look at the settings before it. */
const READERS = {
  bound: optional(checkBound, 'The bound'),
  delta: (text, { bound = 1 }) => {
    const delta = numberFrom(text, 'Δ');
    reducedFrequency(checkDelta, bound)(delta, 'Δ');
    return delta;
  },
  start: readStart,
  zoom: required(integerIn(0, MAX_ZOOM), 'The zoom'),
  deadline: (text) =>
    /^least$/i.test(text) ? ('least' as const) : optional(positive, 'The deadline', 'least')(text),
  steps: required(checkSteps, 'N'),
  scheme: (text) => checkScheme(text, 'The scheme'),
  /** The direct method's final time. */
  directTime: (text, { bound = 1 }) => {
    const time = optional(positive, 'The final time')(text);
    if (time !== undefined) reducedTime(checkFinalTime, bound)(time, 'The final time');
    return time;
  },
  weight: optional(checkWeight, 'The weight'),
  samples: (text) => (text ? oneOf(SAMPLES)(text, 'The reading') : undefined),
  /** That of a pulse whose file does not fix it. */
  finalTime: optional(positive, 'The final time'),
  decay: optional(checkDecay, 'γ'),
} satisfies Record<string, (text: string, earlier: Units) => unknown>;

export type Key = keyof typeof READERS;
export type Settings = { [K in Key]: ReturnType<(typeof READERS)[K]> };
export type Texts = Record<Key, string>;

export const KEYS = Object.keys(READERS) as Key[];

/** The settings whose texts are good, and for each other one a message to stand beside its field. */
export function readSettings(texts: Texts): { good: Partial<Settings>; faults: Partial<Texts> } {
  const good: Partial<Settings> = {};
  const faults: Partial<Texts> = {};
  for (const key of KEYS) {
    if (key === 'delta' && faults.bound) continue;
    try {
      Object.assign(good, { [key]: READERS[key](texts[key].trim().replaceAll('−', '-'), good) });
    } catch (error) {
      faults[key] = messageOf(error);
    }
  }
  if (faults.delta) delete good.bound; // the two are good only together
  return { good, faults };
}
