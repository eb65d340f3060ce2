// Reads the numbers, lists and matrices of a system. Each error names the place of the value at fault.
import { integerIn, quote, refuse } from '../base/input/checks.ts';
import { InputError, isInputError } from '../base/input/error.ts';
import { evaluate } from '../base/input/expression.ts';
import { modulus, type Complex } from '../base/numerics/complex.ts';

/** Keys and indices that lead to a value. */
export type Trail = (string | number)[];

/** Room for optical frequencies in hertz, and far from overflow. */
export const LARGEST = 1e18;
/** Below this part of its matrix's size, a number is rounding. */
export const NEGLIGIBLE = 1e-12;

/** Every entry, bound and rate passes through here, so that each may be an expression such as `2*pi*10`. */
function numberOf(value: unknown, name: string): Complex | undefined {
  if (typeof value === 'number') return [value, 0];
  if (typeof value !== 'string') return undefined;
  try {
    return evaluate(value);
  } catch (error) {
    if (!isInputError(error)) throw error;
    throw new InputError(`${name} must be a number, but is ${quote(value)}: ${error.message}`);
  }
}

/** The value of a real number or expression. Anything else is returned as it is, for the caller to refuse. */
export function realOf(value: unknown, name: string): unknown {
  const number = numberOf(value, name);
  if (!number) return value;
  return number[1] === 0 ? number[0] : refuse(name, 'real', value);
}

function complexOf(value: unknown, name: string): Complex {
  const parts = Array.isArray(value)
    ? value.map((part) => realOf(part, name))
    : (numberOf(value, name) ?? []);
  const isPart = (part: unknown): part is number => typeof part === 'number' && Math.abs(part) <= LARGEST;
  const [re, im] = parts;
  return parts.length === 2 && isPart(re) && isPart(im)
    ? [re, im]
    : refuse(name, `a number or [re, im], of a size up to ${LARGEST.toExponential()}`, value);
}

export const shown = ([re, im]: Complex): string => quote(im === 0 ? re : [re, im]);

/** The largest entry, once the energy that all levels share is gone. That energy moves nothing but the overall phase. */
function sizeOf(H: Complex[][]): number {
  const sizes = H.flatMap((row, i) =>
    row.map(([re, im], j) => modulus([i === j ? re - H[0][0][0] : re, im])),
  );
  return Math.max(...sizes);
}

/** Says where in a file a value stands. A system from a program has no places. */
export class Places {
  constructor(private readonly placeOf?: (trail: Trail) => string) {}

  at<T>(trail: Trail, check: () => T): T {
    try {
      return check();
    } catch (error) {
      if (!this.placeOf || !isInputError(error)) throw error;
      throw new InputError(`${this.placeOf(trail)}: ${error.message}`);
    }
  }

  fail(trail: Trail, cause: string): never {
    return this.at(trail, () => {
      throw new InputError(cause);
    });
  }
}

/** The values of a system with this many levels. */
export class Values {
  constructor(
    readonly levels: number,
    readonly places: Places,
  ) {}

  private perLevel(list: unknown, trail: Trail, what: string, items: string): unknown[] {
    if (Array.isArray(list) && list.length === this.levels) return Array.from(list);
    const found = Array.isArray(list) ? `has ${list.length}` : `is ${list === null ? 'empty' : 'no list'}`;
    return this.places.fail(
      trail,
      `${what} must have ${this.levels} ${items}, one for each level, but ${found}`,
    );
  }

  hamiltonian(value: unknown, trail: Trail, name: string): Complex[][] {
    const place = (i: number, j: number): string => `row ${i + 1}, column ${j + 1}`;
    const H = this.perLevel(value, trail, name, 'rows').map((row, i) =>
      this.perLevel(row, [...trail, i], `${name} must be square: row ${i + 1}`, 'entries').map((entry, j) =>
        this.places.at([...trail, i, j], () => complexOf(entry, `${place(i, j)} of ${name}`)),
      ),
    );
    const tolerance = NEGLIGIBLE * sizeOf(H);
    return H.map((row, i) =>
      row.map(([re, im], j): Complex => {
        const [a, b] = H[j][i];
        if (j <= i && modulus([re - a, im + b]) > tolerance) {
          const cause =
            i === j
              ? 'is not real; a loss belongs in decay'
              : `is not the conjugate of ${shown(H[j][i])} in ${place(j, i)}`;
          this.places.fail(
            [...trail, i, j],
            `${name} is not Hermitian: ${shown([re, im])} in ${place(i, j)} ${cause}`,
          );
        }
        return [(re + a) / 2, (im - b) / 2];
      }),
    );
  }

  rates(value: unknown, key: string): number[] {
    return this.perLevel(value, [key], key, 'numbers').map((given, k) =>
      this.places.at([key, k], () => {
        const name = `the ${key} of level ${k + 1}`;
        const rate = realOf(given, name);
        if (typeof rate === 'number' && rate >= 0 && rate <= LARGEST) return rate;
        const isNegative = typeof rate === 'number' && rate < 0;
        return refuse(
          name,
          isNegative ? 'zero or more, not negative' : `a number from 0 to ${LARGEST}`,
          given,
        );
      }),
    );
  }

  /** A level or a list of amplitudes, as a state of unit length. `length` is the length that it was given with. */
  state(value: unknown, key: string): { amplitudes: Complex[]; length: number } {
    const { levels, places } = this;
    if (!Array.isArray(value)) {
      const level = places.at([key], () => integerIn(1, levels)(realOf(value, key), key));
      return {
        amplitudes: Array.from({ length: levels }, (_, k) => [k + 1 === level ? 1 : 0, 0]),
        length: 1,
      };
    }
    const psi = this.perLevel(value, [key], key, 'amplitudes').map((entry, k) =>
      places.at([key, k], () => complexOf(entry, `amplitude ${k + 1} of ${key}`)),
    );
    const largest = Math.max(...psi.flat().map(Math.abs));
    if (largest === 0) places.fail([key], `${key} is zero, which is not a state`);
    const length = largest * Math.sqrt(psi.flat().reduce((sum, x) => sum + (x / largest) * (x / largest), 0));
    return { amplitudes: psi.map(([re, im]) => [re / length, im / length]), length };
  }
}
