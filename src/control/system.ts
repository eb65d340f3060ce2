// A few-level system with one bounded control: iψ̇ = (H₀ + uH₁ − iΓ/2)ψ, at the cost ∫Σ qₖ|ψₖ|² dt.
import { integerIn, numberIn, quote, refuse, type Check } from '../base/input/checks.ts';
import { InputError, isInputError } from '../base/input/error.ts';
import { onlyKeys } from '../base/input/keys.ts';
import type { Vector } from '../base/numerics/vector.ts';

export type Complex = readonly [re: number, im: number];

/** As a user writes it. docs/systems.md describes the form. */
export interface System {
  version?: number;
  /** H₀ and H₁, row by row. An entry is a number, or [re, im]. */
  drift: readonly (readonly (number | readonly number[])[])[];
  control: System['drift'];
  /** On |u|. 1 by default. */
  bound?: number;
  /** A weight q for each level's population. `decay` by default. */
  cost?: readonly number[];
  /** A rate γ for each level. None by default. */
  decay?: readonly number[];
  /** A level, counted from 1, or amplitudes, which are normalised. */
  initial: number | System['drift'][number];
  target: number;
}

/** With every default filled in. It is still a System, and checking it again changes nothing but rounding. */
export interface CheckedSystem extends Required<System> {
  drift: Complex[][];
  control: Complex[][];
  initial: Complex[];
}

const MAX_LEVELS = 8;
/** Room for optical frequencies in hertz, and far from overflow. */
const LARGEST = 1e18;
/** Below this part of its matrix's size, a number is rounding. */
export const NEGLIGIBLE = 1e-12;

export const checkBound: Check<number> = numberIn(1e-18, 1e18);

const KEYS = ['version', 'drift', 'control', 'bound', 'cost', 'decay', 'initial', 'target'];

export const modulus = ([re, im]: Complex): number => Math.sqrt(re * re + im * im);

const checkComplex: Check<Complex> = (value, name) => {
  const parts: unknown[] = Array.isArray(value) ? value : [value, 0];
  const isPart = (part: unknown): part is number => typeof part === 'number' && Math.abs(part) <= LARGEST;
  const [re, im] = parts;
  return parts.length === 2 && isPart(re) && isPart(im)
    ? [re, im]
    : refuse(
        name,
        typeof value === 'string'
          ? 'a number or [re, im], such as [0, -1] for −i; a formula is not evaluated'
          : `a number or [re, im], of a size up to ${LARGEST.toExponential()}`,
        value,
      );
};

/** Keys and indices that lead to a value. */
export type Trail = (string | number)[];

/** Refuses a bad system with an InputError, whose message begins with what `placeOf` says of the value at fault. */
export function checkSystem(
  value: unknown,
  name = 'system',
  placeOf?: (trail: Trail) => string,
): CheckedSystem {
  function at<T>(trail: Trail, check: () => T): T {
    try {
      return check();
    } catch (error) {
      if (!placeOf || !isInputError(error)) throw error;
      throw new InputError(`${placeOf(trail)}: ${error.message}`);
    }
  }
  const fail = (trail: Trail, cause: string): never =>
    at(trail, () => {
      throw new InputError(cause);
    });

  const given = onlyKeys(value, name, KEYS, (key, cause) => fail(key === undefined ? [] : [key], cause));
  const { version = 1, bound = 1, drift, initial } = given;
  if (version !== 1) fail(['version'], `version must be 1, but is ${quote(version)}`);
  if (!Array.isArray(drift) || drift.length < 2 || drift.length > MAX_LEVELS) {
    const found = Array.isArray(drift) ? `has ${drift.length}` : `is ${quote(drift)}`;
    return fail(
      ['drift'],
      `drift must be a list of 2 to ${MAX_LEVELS} rows, one for each level, but ${found}`,
    );
  }
  const levels = drift.length;

  function perLevel(list: unknown, trail: Trail, what: string, items: string): unknown[] {
    if (Array.isArray(list) && list.length === levels) return Array.from(list);
    const found = Array.isArray(list) ? `has ${list.length}` : `is ${list === null ? 'empty' : 'no list'}`;
    return fail(trail, `${what} must have ${levels} ${items}, one for each level, but ${found}`);
  }

  function hamiltonian(key: string): Complex[][] {
    const place = (i: number, j: number): string => `row ${i + 1}, column ${j + 1}`;
    const H = perLevel(given[key], [key], key, 'rows').map((row, i) =>
      perLevel(row, [key, i], `${key} must be square: row ${i + 1}`, 'entries').map((entry, j) =>
        at([key, i, j], () => checkComplex(entry, `${place(i, j)} of ${key}`)),
      ),
    );
    const size = Math.max(...H.flat().map(modulus));
    const shown = ([re, im]: Complex): string => quote(im === 0 ? re : [re, im]);
    return H.map((row, i) =>
      row.map(([re, im], j): Complex => {
        const [a, b] = H[j][i];
        if (j <= i && modulus([re - a, im + b]) > NEGLIGIBLE * size) {
          const cause =
            i === j
              ? 'is not real; a loss belongs in decay'
              : `is not the conjugate of ${shown(H[j][i])} in ${place(j, i)}`;
          fail([key, i, j], `${key} is not Hermitian: ${shown([re, im])} in ${place(i, j)} ${cause}`);
        }
        return [(re + a) / 2, (im - b) / 2];
      }),
    );
  }

  const rates = (key: string): number[] | undefined =>
    given[key] === undefined
      ? undefined
      : perLevel(given[key], [key], key, 'numbers').map((rate, k) =>
          at([key, k], () =>
            typeof rate === 'number' && rate < 0
              ? refuse(`the ${key} of level ${k + 1}`, 'zero or more, not negative', rate)
              : numberIn(0, LARGEST)(rate, `the ${key} of level ${k + 1}`),
          ),
        );

  const level = (key: string): number => at([key], () => integerIn(1, levels)(given[key], key));

  function start(): Complex[] {
    if (!Array.isArray(initial)) {
      const only = level('initial');
      return Array.from({ length: levels }, (_, k) => [k + 1 === only ? 1 : 0, 0]);
    }
    const psi = perLevel(initial, ['initial'], 'initial', 'amplitudes').map((entry, k) =>
      at(['initial', k], () => checkComplex(entry, `amplitude ${k + 1} of initial`)),
    );
    const largest = Math.max(...psi.flat().map(Math.abs));
    if (largest === 0) fail(['initial'], 'initial is zero, which is not a state');
    const length = largest * Math.sqrt(psi.flat().reduce((sum, x) => sum + (x / largest) * (x / largest), 0));
    return psi.map(([re, im]) => [re / length, im / length]);
  }

  const matrices = { drift: hamiltonian('drift'), control: hamiltonian('control') };
  const decay = rates('decay') ?? new Array<number>(levels).fill(0);
  return {
    version: 1,
    ...matrices,
    bound: at(['bound'], () => checkBound(bound, 'bound')),
    cost: rates('cost') ?? decay,
    decay,
    initial: start(),
    target: level('target'),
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
