// The messages between the runner and its workers.
import type { Slot } from '../artifact.ts';
import type { Encoded } from '../codec/codec.ts';

/** Runs a script's `checks` on a stage's parameters. `names` are what its messages call them. */
export interface CheckTask {
  type: 'check';
  /** The script's bundle. */
  code: string;
  params: Record<string, unknown>;
  names: Record<string, string>;
}

export interface Complaint {
  /** The parameter at fault, if it is one. */
  key?: string;
  cause: string;
}

export interface RunTask {
  type: 'run';
  /** The script's bundle. */
  code: string;
  params: Record<string, unknown>;
  /** Whether the script is one of this package's. */
  isReleased: boolean;
  inputs: Slot[];
  outputs: Slot[];
  /** By the input's name. */
  files: Map<string, { file: string; bytes: Uint8Array; isOutput?: boolean }>;
}

export interface Answers {
  check: Complaint | undefined;
  /** `outputs` is by the output's name. */
  run: { outputs: Map<string, Encoded>; warnings: string[] };
}

export type Task = CheckTask | RunTask;

export interface Fault {
  cause: string;
  isBadInput?: boolean;
  /** Line and column in the script's bundle. */
  position?: [number, number];
}

export type Reply<T extends Task> = { answer: Answers[T['type']] } | { fault: Fault };

/** What a script prints, as it does so. */
export interface Printed {
  printed: string | Uint8Array;
}

/** A spent worker must take no other task. */
export type Message<T extends Task> = Printed | { reply: Reply<T>; isSpent: boolean };
