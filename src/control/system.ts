// A few-level system with bounded controls: iψ̇ = (H₀ + Σ uⱼHⱼ − iΓ/2)ψ, at the cost ∫Σ qₖ|ψₖ|² dt.
import { quote } from '../base/input/checks.ts';
import { onlyKeys } from '../base/input/keys.ts';
import { modulus, type Complex } from '../base/numerics/complex.ts';
import type { Vector } from '../base/numerics/vector.ts';
import { controlsOf, limitOf, type Control } from './system-controls.ts';
import { withLists } from './system-typed.ts';
import { Places, Values, type Trail } from './system-values.ts';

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

/** Refuses a bad system with an InputError, whose message begins with what `placeOf` says of the value at fault. */
export function checkSystem(
  value: unknown,
  name = 'system',
  placeOf?: (trail: Trail) => string,
): CheckedSystem {
  const places = new Places(placeOf);
  const keys = onlyKeys(value, name, KEYS, (key, cause) =>
    places.fail(key === undefined ? [] : [key], cause),
  );
  // A key with nothing after it counts as left out.
  const given = withLists(Object.fromEntries(Object.entries(keys).filter(([, entry]) => entry !== null)));
  const { version = 1, drift } = given;
  if (version !== 1) places.fail(['version'], `version must be 1, but is ${quote(version)}`);
  const [title] = ['name', 'description'].map((key) => {
    const text = given[key];
    if (typeof text === 'object') places.fail([key], `${key} must be text, but is ${quote(text)}`);
    return typeof text === 'string' || typeof text === 'number' ? String(text) : undefined;
  });
  if (!Array.isArray(drift) || drift.length < 2 || drift.length > MAX_LEVELS) {
    const found = Array.isArray(drift) ? `has ${drift.length}` : `is ${quote(drift)}`;
    return places.fail(
      ['drift'],
      `drift must be a list of 2 to ${MAX_LEVELS} rows, one for each level, but ${found}`,
    );
  }

  const values = new Values(drift.length, places);
  const notes: string[] = [];
  const H0 = values.hamiltonian(drift, ['drift'], 'drift');
  const controls = controlsOf(given, values, notes);
  const decay = given.decay === undefined ? H0.map(() => 0) : values.rates(given.decay, 'decay');
  const cost = given.cost === undefined ? decay : values.rates(given.cost, 'cost');
  const [initial, target] = ['initial', 'target'].map((key) => values.state(given[key], key));
  if (Math.abs(initial.length - 1) > UNIT_TOLERANCE)
    notes.push('The start was not of unit length, and has been normalised.');
  const targetLevels = target.amplitudes.flatMap((amplitude, k) => (modulus(amplitude) > 0 ? k + 1 : []));
  return {
    name: title,
    drift: H0,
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

/** A sentence for each level whose decay costs nothing. */
export const freeDecayNotes = ({ cost, decay }: CheckedSystem): string[] =>
  decay.flatMap((rate, k) =>
    rate > 0 && cost[k] === 0
      ? `Level ${k + 1} decays but has no cost, so the cheapest control may lose nearly all of the population there.`
      : [],
  );

/** All that a command should tell the user about a system. */
export const systemNotes = (system: CheckedSystem): string[] => [...system.notes, ...freeDecayNotes(system)];
