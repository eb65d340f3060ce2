// The numbers, lists and matrices of a system, as people type them: with expressions, and pasted from other programs.
import { integerIn, isFields, quote, refuse } from '../base/input/checks.ts';
import { InputError, at, failAt, messageOf } from '../base/input/error.ts';
import { evaluate } from '../base/input/expression.ts';
import { asMatrix, asVector } from '../base/input/pasted.ts';
import { modulus, type Complex } from '../base/numerics/complex.ts';

/** Room for optical frequencies in hertz, and far from overflow. */
export const LARGEST = 1e18;
/** Below this part of its matrix's size, a number is rounding. */
export const NEGLIGIBLE = 1e-12;

const MATRICES = ['drift', 'control', 'hamiltonian'];
export const LIST_KEYS = [...MATRICES, 'bound', 'cost', 'decay', 'initial', 'target'];

function complexOf(value: unknown, name: string): Complex {
  let parts = Array.isArray(value) ? value.map((part) => realOf(part, name)) : [value, 0];
  try {
    if (typeof value === 'string') parts = [...evaluate(value)];
  } catch (error) {
    throw new InputError(`${name} must be a number, but is ${quote(value)}: ${messageOf(error)}`);
  }
  const isPart = (part: unknown): part is number => typeof part === 'number' && Math.abs(part) <= LARGEST;
  const [re, im] = parts;
  return parts.length === 2 && isPart(re) && isPart(im)
    ? [re, im]
    : refuse(name, `a number or [re, im], of a size up to ${LARGEST.toExponential()}`, value);
}

/** The value of a real expression. What is not text is returned as it is, for the caller to check. */
export function realOf(value: unknown, name: string): unknown {
  if (typeof value !== 'string') return value;
  const [re, im] = complexOf(value, name);
  return im === 0 ? re : refuse(name, 'real', value);
}

/** A number as a file would have it. */
export const plain = ([re, im]: Complex): number | Complex => (im === 0 ? re : [re, im]);

/** Reads a list that has an item for each level. `read` is told the level, from 1. */
function perLevel<T>(
  list: unknown,
  levels: number,
  name: string,
  items: string,
  read: (item: unknown, level: number) => T,
): T[] {
  if (Array.isArray(list) && list.length === levels)
    return Array.from(list, (item, k) => at(k, () => read(item, k + 1)));
  const found = Array.isArray(list) ? `has ${list.length}` : `is ${quote(list ?? undefined)}`;
  throw new InputError(`${name} must have ${levels} ${items}, one for each level, but ${found}`);
}

export function hamiltonianOf(value: unknown, levels: number, name: string): Complex[][] {
  const H = perLevel(asMatrix(value), levels, name, 'rows', (row, i) =>
    perLevel(row, levels, `${name} must be square: row ${i}`, 'entries', (entry, j) =>
      complexOf(entry, `row ${i}, column ${j} of ${name}`),
    ),
  );
  // The energy that all levels share moves nothing but the overall phase, and so is no part of the matrix's size.
  const sizes = H.flatMap((row, i) =>
    row.map(([re, im], j) => modulus([i === j ? re - H[0][0][0] : re, im])),
  );
  const tolerance = NEGLIGIBLE * Math.max(...sizes);
  const entry = (i: number, j: number): string => `${quote(plain(H[i][j]))} in row ${i + 1}, column ${j + 1}`;
  return H.map((row, i) =>
    row.map(([re, im], j): Complex => {
      const [a, b] = H[j][i];
      if (j > i || modulus([re - a, im + b]) <= tolerance) return [(re + a) / 2, (im - b) / 2];
      const cause = i === j ? 'real; a loss belongs in decay' : `the conjugate of ${entry(j, i)}`;
      return failAt([i, j], `${name} is not Hermitian: ${entry(i, j)} is not ${cause}`);
    }),
  );
}

export const ratesOf = (value: unknown, levels: number, name: string): number[] =>
  perLevel(asVector(value), levels, name, 'numbers', (given, level) => {
    const [rate, im] = complexOf(given, `the ${name} of level ${level}`);
    return rate >= 0 && !Array.isArray(given) && im === 0
      ? rate
      : refuse(`the ${name} of level ${level}`, 'zero or more, not negative or complex', given);
  });

/** A level or a list of amplitudes, as a state of unit length. `length` is the length that it was given with. */
export function stateOf(
  value: unknown,
  levels: number,
  name: string,
): { amplitudes: Complex[]; length: number } {
  const list = asVector(value);
  const level = Array.isArray(list) ? undefined : integerIn(1, levels)(realOf(value, name), name);
  const given = level ? Array.from({ length: levels }, (_, k) => Number(k + 1 === level)) : list;
  const psi = perLevel(given, levels, name, 'amplitudes', (entry, k) =>
    complexOf(entry, `amplitude ${k} of ${name}`),
  );
  const largest = Math.max(...psi.flat().map(Math.abs));
  if (largest === 0) throw new InputError(`${name} is zero, which is not a state`);
  const length = largest * Math.sqrt(psi.flat().reduce((sum, x) => sum + (x / largest) * (x / largest), 0));
  return { amplitudes: psi.map(([re, im]) => [re / length, im / length]), length };
}

const evaluated = (value: unknown): unknown =>
  Array.isArray(value) ? value.map(evaluated) : typeof value === 'string' ? plain(evaluate(value)) : value;

/** A system that has passed its checks, with lists of numbers for all that was typed, and nothing for an empty key. */
export function inNumbers<Valid extends object>(system: Valid): Valid {
  const convert = (key: string, value: unknown): unknown => {
    if (isFields(value) || !LIST_KEYS.includes(key)) return value ?? undefined;
    return evaluated(MATRICES.includes(key) ? asMatrix(value) : asVector(value)) ?? undefined;
  };
  return JSON.parse(JSON.stringify(system, convert)) as Valid;
}
