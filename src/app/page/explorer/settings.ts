// The explorer's settings, and how each is read from its text.
import { checkScheme, checkSteps, type Scheme } from '../../../paper/direct/solve.ts';
import { integerIn, isDecimal, oneOf, positive } from '../../../base/input/checks.ts';
import { messageOf } from '../../../base/input/error.ts';
import { checkDelta, checkState } from '../../../paper/model/problem.ts';
import { checkBound } from '../../../control/system.ts';
import { checkDecay, reducedFrequency } from '../../../paper/model/units.ts';
import { SAMPLES, type Samples } from '../../../lab/read/options.ts';

export interface Settings {
  delta: number;
  bound?: number;
  start: number[];
  zoom: number;
  steps: number;
  scheme: Scheme;
  samples?: Samples;
  finalTime?: number;
  decay?: number;
}

export type Key = keyof Settings;
export type Texts = Record<Key, string>;

const MAX_ZOOM = 30;

/** Other text is left as it is, for the check to quote. */
const numeric = (text: string): unknown => (isDecimal(text) ? Number(text) : text || undefined);

function readStart(text: string): number[] {
  const start = text
    .replace(/^[([]\s*|\s*[)\]]$/g, '')
    .split(/\s*[,;]\s*|\s+/)
    .map(numeric);
  checkState(start, 'The start');
  return start as number[];
}

/** Each may look at the settings before it. */
const READERS: { [K in Key]-?: (text: string, earlier: Partial<Settings>) => Settings[K] } = {
  bound: (text) => (text ? checkBound(numeric(text), 'The bound') : undefined),
  delta: (text, { bound = 1 }) => {
    reducedFrequency(checkDelta, bound)(numeric(text), 'Δ');
    return Number(text);
  },
  start: readStart,
  zoom: (text) => integerIn(0, MAX_ZOOM)(numeric(text), 'The zoom'),
  steps: (text) => checkSteps(numeric(text), 'N'),
  scheme: (text) => checkScheme(text, 'The scheme'),
  samples: (text) => (text ? oneOf(SAMPLES)(text, 'The reading') : undefined),
  finalTime: (text) => (text ? positive(numeric(text), 'The final time') : undefined),
  decay: (text) => (text ? checkDecay(numeric(text), 'γ') : undefined),
};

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
