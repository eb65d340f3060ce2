import { quote } from './checks.ts';
import { InputError } from './error.ts';
import { suggest } from './suggest.ts';

function raise(_key: string | undefined, cause: string): never {
  throw new InputError(cause);
}

/** An object that has no keys but the `known` ones. `fail` is told which key is at fault, if one is. */
export function onlyKeys(
  value: unknown,
  name: string,
  known: string[],
  fail = raise,
): Record<string, unknown> {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    return fail(
      undefined,
      `${name} must be a mapping with the keys ${known.join(', ')}, but is ${value === null ? 'empty' : quote(value)}`,
    );
  }
  const stranger = Object.keys(value).find((key) => !known.includes(key));
  if (stranger !== undefined)
    fail(stranger, `${name} has an unknown key ${quote(stranger)}${suggest(stranger, known)}`);
  return value as Record<string, unknown>;
}
