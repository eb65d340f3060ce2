// Checks of arguments.
import { InputError, failAt } from './error.ts';
import { suggest } from './suggest.ts';

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** Stricter than `Number`, which also takes "", "0x10" and "Infinity". */
export const isDecimal = (text: string): boolean => DECIMAL.test(text);

/** Returns a valid value with its type, or throws an InputError that calls it `name`. */
export type Check<T> = (value: unknown, name: string) => T;

/** A value as an error message quotes it: on one line, and short. */
export function quote(value: unknown): string {
  if (value === undefined) return 'nothing';
  const text = typeof value === 'number' || typeof value === 'bigint' ? String(value) : JSON.stringify(value);
  return text.length > 60 ? `${text.slice(0, 59)}…` : text;
}

export function refuse(name: string, expected: string, value: unknown): never {
  throw new InputError(`${name} must be ${expected}, but is ${quote(value)}`);
}

export const anObject: Check<object> = (value, name) =>
  typeof value === 'object' && value !== null ? value : refuse(name, 'an object', value);

/** A number that passes a test, which `expected` puts into words. */
export const numberWhere =
  (isValid: (value: number) => boolean, expected: string): Check<number> =>
  (value, name) =>
    typeof value === 'number' && isValid(value) ? value : refuse(name, expected, value);

export const numberIn = (min: number, max: number): Check<number> =>
  numberWhere((x) => x >= min && x <= max, `a number from ${min} to ${max}`);

export const integerIn = (min: number, max: number): Check<number> =>
  numberWhere((x) => Number.isInteger(x) && x >= min && x <= max, `a whole number from ${min} to ${max}`);

export const positive = numberWhere((x) => x > 0 && x < Infinity, 'a positive number');

export const oneOf =
  <const T extends string>(choices: readonly T[]): Check<T> =>
  (value, name) =>
    choices.find((choice) => choice === value) ?? refuse(name, `one of ${choices.join(', ')}`, value);

export const listOf =
  <T>(check: Check<T>, maxLength: number): Check<T[]> =>
  (value, name) =>
    Array.isArray(value) && value.length >= 1 && value.length <= maxLength
      ? value.map((item) => check(item, `each item of ${name}`))
      : refuse(name, `a list of 1 to ${maxLength} items`, value);

/** It may be left out. */
export function checkCallback(value: unknown, name: string): void {
  if (value !== undefined && typeof value !== 'function') refuse(name, 'a function', value);
}

export const isFields = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** An object that has no keys but the `known` ones. */
export function onlyKeys(value: unknown, name: string, known: string[]): Record<string, unknown> {
  if (!isFields(value))
    return refuse(name, `a mapping with the keys ${known.join(', ')}`, value ?? undefined);
  const stranger = Object.keys(value).find((key) => !known.includes(key));
  if (stranger === undefined) return value;
  return failAt([stranger], `${name} has an unknown key ${quote(stranger)}${suggest(stranger, known)}`);
}
