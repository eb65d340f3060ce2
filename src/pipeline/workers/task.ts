// The messages between the runner and its workers.
import type { Slot } from '../artifact.ts';
import type { Encoded } from '../codec/codec.ts';

export interface Task {
  /** The script's bundle. */
  code: string;
  params: Record<string, unknown>;
  /** What the messages of the script's `checks` call each parameter. */
  names?: Record<string, string>;
  /** Without it, the parameters are only checked. */
  run?: Run;
}

export interface Run {
  isOurs: boolean;
  inputs: Slot[];
  outputs: Slot[];
  /** By the input's name. */
  files: Map<string, { file: string; bytes: Uint8Array; isOutput?: boolean }>;
}

export interface Answer {
  /** By the output's name. */
  outputs: Map<string, Encoded>;
  warnings: string[];
}

export interface Fault {
  cause: string;
  isBadInput?: boolean;
  /** The parameter at fault, if it is one. */
  key?: string;
  /** Line and column in the script's bundle. */
  position?: [number, number];
}

export type Reply = Partial<Answer> & { fault?: Fault };

/** What a script prints, as it does so, or else the reply. A spent worker must take no other task. */
export type Message = { printed: string | Uint8Array } | { reply: Reply; isSpent: boolean };
