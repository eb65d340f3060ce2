// A few-level system with bounded controls: iψ̇ = (H₀ + Σ uⱼHⱼ − iΓ/2)ψ, at the cost ∫Σ qₖ|ψₖ|² dt.
import { onlyKeys, quote, refuse } from '../base/input/checks.ts';
import { at, failAt } from '../base/input/error.ts';
import { asMatrix } from '../base/input/pasted.ts';
import { modulus, type Complex } from '../base/numerics/complex.ts';
import type { Vector } from '../base/numerics/vector.ts';
import { controlsOf, limitOf, type Control } from './system-controls.ts';
import { hamiltonianOf, ratesOf, stateOf } from './system-values.ts';

export { checkBound } from './system-controls.ts';
export { NEGLIGIBLE } from './system-values.ts';

/** A number, or an expression such as "2*pi*10". */
type Real = number | string;
/** One for each level. An entry may be complex: an expression such as "0.6-0.8j", or [re, im]. */
type Entries = readonly (Real | readonly Real[])[];

/** As a user writes it. docs/reference/systems.md describes the form. */
export interface System {
  version?: number;
  name?: string;
  description?: string;
  /** H₀, row by row. */
  drift: readonly Entries[];
  /** H₁, and the bound on |u|, which is 1 by default. */
  control?: readonly Entries[];
  bound?: Real;
  /** In place of those two: up to four controls by name. A bound is [low, high], or b for [−b, b]. */
  controls?: Readonly<Record<string, { hamiltonian: readonly Entries[]; bound?: Real | readonly Real[] }>>;
  /** A weight q for each level's population. `decay` by default. */
  cost?: readonly Real[];
  /** A rate γ for each level. None by default. */
  decay?: readonly Real[];
  /** Each is a level, counted from 1, or amplitudes, which are normalised. */
  initial: number | Entries;
  target: number | Entries;
}

/** In numbers, with every default filled in. */
export interface CheckedSystem {
  name?: string;
  drift: Complex[][];
  controls: Control[];
  /** Whether they were given as `controls`, so that a pulse has them by name. */
  isNamed: boolean;
  /** The largest size that any control may have. */
  bound: number;
  cost: readonly number[];
  decay: readonly number[];
  initial: Complex[];
  target: Complex[];
  /** Counted from 1. There is none if the target is a superposition. */
  targetLevel?: number;
  /** What the user should know about how it was read, as sentences. */
  notes: string[];
}

const MAX_LEVELS = 8;
/** Amplitudes that were typed with ten digits or more are meant to have unit length, and earn no note. */
const UNIT_TOLERANCE = 1e-9;

// prettier-ignore
const KEYS = ['version', 'name', 'description', 'drift', 'control', 'bound', 'controls', 'cost', 'decay', 'initial', 'target'];

/** Refuses a bad system with an InputError, which has the path to the value at fault. */
export function checkSystem(value: unknown, name = 'system'): CheckedSystem {
  // A key with nothing after it counts as left out.
  const given = Object.fromEntries(
    Object.entries(onlyKeys(value, name, KEYS)).filter(([, entry]) => entry !== null),
  );
  const { version = 1 } = given;
  if (version !== 1) at('version', () => refuse('version', '1', version));
  for (const key of ['name', 'description'])
    if (typeof given[key] === 'object') at(key, () => refuse(key, 'text', given[key]));
  const rows = asMatrix(given.drift);
  const levels = Array.isArray(rows) ? rows.length : 0;
  if (levels < 2 || levels > MAX_LEVELS) {
    const found = levels ? `has ${levels}` : `is ${quote(rows)}`;
    failAt(['drift'], `drift must be a list of 2 to ${MAX_LEVELS} rows, one for each level, but ${found}`);
  }
  const read = <T>(
    key: string,
    reader: (value: unknown, levels: number, name: string) => T,
    byDefault?: unknown,
  ): T => at(key, () => reader(given[key] ?? byDefault, levels, key));

  const notes: string[] = [];
  const drift = read('drift', hamiltonianOf);
  const controls = controlsOf(given, levels, notes);
  const decay = read('decay', ratesOf, new Array(levels).fill(0));
  const cost = read('cost', ratesOf, decay);
  const [initial, target] = [read('initial', stateOf), read('target', stateOf)];
  if (Math.abs(initial.length - 1) > UNIT_TOLERANCE)
    notes.push('The start was not of unit length, and has been normalised.');
  const targetLevels = target.amplitudes.flatMap((amplitude, k) => (modulus(amplitude) > 0 ? k + 1 : []));
  return {
    name: (given.name as string | number | undefined)?.toString(),
    drift,
    controls,
    isNamed: given.controls !== undefined,
    bound: Math.max(...controls.map(limitOf)),
    cost,
    decay,
    initial: initial.amplitudes,
    target: target.amplitudes,
    targetLevel: targetLevels.length === 1 ? targetLevels[0] : undefined,
    notes,
  };
}

/** The paper's system, in which ψ = (x₁, −ix₂, −x₃). With a decay of |1⟩, the cost is the population lost. */
// prettier-ignore
export const paperSystem = (
  { delta, initial: [x1, x2, x3], bound = 1, decay = 0 }: { delta: number; initial: Vector; bound?: number; decay?: number },
): System => ({
  drift: [[0, delta, 0], [delta, 0, 0], [0, 0, 0]],
  control: [[0, 0, 0], [0, 0, 1], [0, 1, 0]],
  bound,
  cost: [decay || 1, 0, 0],
  decay: [decay, 0, 0],
  initial: [x1, [0, -x2], -x3],
  target: 3,
});

/** All that a command should tell the user about a system. */
export const systemNotes = ({ notes, cost, decay }: CheckedSystem): string[] => [
  ...notes,
  ...decay.flatMap((rate, k) =>
    rate > 0 && cost[k] === 0
      ? `Level ${k + 1} decays but has no cost, so the cheapest control may lose nearly all of the population there.`
      : [],
  ),
];
