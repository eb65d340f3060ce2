// What a script returns, as data fit to store: finite numbers at 12 digits, and nothing that JSON would lose.
import { DATA_DIGITS, significant } from '../../base/numerics/rounding.ts';
import { InputError, at, isInputError } from '../../base/input/error.ts';

/** Below this a whole number is written digit by digit, and may be a count or an id. It is not rounded. */
const WRITTEN_OUT = 1e21;

function convert(value: unknown): unknown {
  if (typeof value === 'number') {
    if (!Number.isFinite(value)) throw new InputError(String(value));
    return Number.isInteger(value) && Math.abs(value) < WRITTEN_OUT
      ? value + 0
      : significant(value, DATA_DIGITS);
  }
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value !== 'object')
    throw new InputError(value === undefined ? 'undefined' : `a ${typeof value}`);
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return Array.from(value as unknown[], convertAt);
  if (value instanceof Date) return value.toISOString();
  if (Symbol.toStringTag in value) throw new InputError(`a ${String(value[Symbol.toStringTag])}`);
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return Object.fromEntries(entries.map(([key, item]) => [key, convertAt(item, key)]));
}

const convertAt = (value: unknown, key: string | number): unknown => at(key, () => convert(value));

/** `name` is what an error calls the value. */
export function toPlain(value: unknown, name: string): unknown {
  try {
    return convert(value);
  } catch (error) {
    if (!isInputError(error)) throw error;
    const path = (error.path ?? []).map((key) => (typeof key === 'number' ? `[${key}]` : `.${key}`)).join('');
    throw new Error(`${name}${path} is ${error.message}, which cannot be stored`, { cause: error });
  }
}
