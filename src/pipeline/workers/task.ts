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
  inputs: Slot[];
  outputs: Slot[];
  /** By the input's name. */
  files: Map<string, { file: string; bytes: Uint8Array }>;
}

export interface Answers {
  check: Complaint | undefined;
  /** By the output's name. */
  run: Map<string, Encoded>;
}

export type Task = CheckTask | RunTask;

export interface Fault {
  cause: string;
  isBadInput?: boolean;
  /** Line and column in the script's bundle. */
  position?: [number, number];
}

export type Reply<T extends Task> = { answer: Answers[T['type']] } | { fault: Fault };
