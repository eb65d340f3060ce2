// The explorer's settings: how each is read from its field, and how they go into the address.
import { checkScheme, checkSteps, type Scheme } from '../../direct/solve.ts';
import { checkDelta, checkState } from '../../model/problem.ts';
import { integerIn, isDecimal, oneOf, positive } from '../../input/checks.ts';
import { SAMPLES, type Samples } from '../../pulse/read/samples.ts';
import { checkBound, checkDecay } from '../../model/units.ts';

export interface Settings {
  delta: number;
  start: number[];
  zoom: number;
  steps: number;
  scheme: Scheme;
  samples?: Samples;
  finalTime?: number;
  bound?: number;
  decay?: number;
}

export type Key = keyof Settings;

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

const READERS: { [K in Key]-?: (text: string) => Settings[K] } = {
  delta: (text) => checkDelta(numeric(text), 'Δ'),
  start: readStart,
  zoom: (text) => integerIn(0, MAX_ZOOM)(numeric(text), 'The zoom'),
  steps: (text) => checkSteps(numeric(text), 'N'),
  scheme: (text) => checkScheme(text, 'The scheme'),
  samples: (text) => (text ? oneOf(SAMPLES)(text, 'The reading') : undefined),
  finalTime: (text) => (text ? positive(numeric(text), 'The final time') : undefined),
  bound: (text) => (text ? checkBound(numeric(text), 'The bound') : undefined),
  decay: (text) => (text ? checkDecay(numeric(text), 'γ') : undefined),
};

export const KEYS = Object.keys(READERS) as Key[];

/** Throws an InputError whose message can stand beside the field. */
export const readSetting = (key: Key, text: string): Partial<Settings> => ({
  [key]: READERS[key](text.trim().replaceAll('−', '-')),
});

export const fragmentOf = (settings: Settings): string =>
  `#${KEYS.flatMap((key) => (settings[key] === undefined ? [] : [`${key}=${String(settings[key]).replaceAll('+', '')}`])).join('&')}`;
