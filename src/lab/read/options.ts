// What a caller may say about a pulse, and what it calls each option in a message.
import { anObject, oneOf, positive, type Check } from '../../base/input/checks.ts';
import { HARDWARE_CHECKS, type Hardware } from '../../control/hardware.ts';
import { checkState, type Problem } from '../../paper/model/problem.ts';
import { checkBound, checkSystem, type System } from '../../control/system.ts';
import { checkDecay, type Setting, type Units } from '../../paper/model/units.ts';

export const MEANINGS = {
  edges: 'each value holds until the next row, and the last row marks the end',
  starts: 'each row starts a step, and no row marks the end',
  ends: "each row's time ends its step, and the first step starts at 0",
  midpoints: 'each row is the middle of a step',
  durations: 'each row gives the length of its step',
  slots: 'N equal steps, beside N points from the start to the end',
  averaged: 'each inner value is the mean of the steps on either side',
  linear: 'the rows are points of a continuous pulse',
};

export type Samples = keyof typeof MEANINGS;
export const SAMPLES = Object.keys(MEANINGS) as Samples[];

export const CHECKS = {
  delta: positive,
  initial: checkState,
  bound: checkBound,
  samples: oneOf(SAMPLES),
  finalTime: positive,
  decay: checkDecay,
  ...HARDWARE_CHECKS,
  system: checkSystem,
} satisfies Record<string, Check<unknown>>;

export type Key = keyof typeof CHECKS;

/** A command's flags, or a page's labels. An option that is left out goes by its key. */
export type Names = Partial<Record<Key, string>>;

/** All in the user's units. Δ, the start and the bound are those that the pulse records, unless they are given. */
export interface ReadOptions extends Partial<Setting> {
  /** What a row means. */
  samples?: Samples;
  /** The pulse's length, where its times do not give it. */
  finalTime?: number;
  /** What to call the pulse in messages. */
  name?: string;
  /** What to call the options in messages. */
  names?: Names;
  /** What is assumed if the pulse records nothing: by default the paper's case. */
  defaults?: Problem & Units;
}

export interface CheckOptions extends ReadOptions, Hardware {
  /** The decay rate γ of |1⟩. */
  decay?: number;
  /** In place of the paper's. */
  system?: System;
  /** Told what part of a long task is done, and which task that is. */
  onProgress?: (done: number, task: string) => void;
}

export const nameOf = ({ names }: ReadOptions, key: Key): string => names?.[key] ?? key;

/** Refuses bad options, so that a caller can do so before it fetches the file. */
export function checkOptions(options: CheckOptions): void {
  anObject(options, 'the options');
  for (const key of Object.keys(CHECKS) as Key[]) {
    if (options[key] !== undefined) CHECKS[key](options[key], nameOf(options, key));
  }
}

/** Other keys are allowed, so that a solver's problem can serve as the options. One of ours in another spelling is a slip. */
export const misspeltOptions = (options: object): string[] =>
  Object.keys(options).flatMap((given) => {
    const meant = Object.keys(CHECKS).find(
      (key) => key.toLowerCase() === given.toLowerCase().replace(/[-_]/g, ''),
    );
    return meant === undefined || meant === given
      ? []
      : `the option ${given} is ignored; did you mean ${meant}?`;
  });
