// A stage's recipe: everything that shapes its bytes. The hash of the recipe is its key in the cache.
import { sha256 } from '../files.ts';

export interface Recipe {
  /** The hash of the script's bundle, which holds all that it imports, or of the command. */
  code: string;
  /** Each value as JSON. */
  params: Record<string, string>;
  /** Which names the inputs and outputs have under which keys. A name's ending chooses its format. */
  wiring: string;
  /** The hash of each input's content. */
  inputs: Record<string, string>;
  /** What turns the script's values into bytes. */
  tools: Record<string, string>;
}

export const keyOf = (recipe: Recipe): string => sha256(JSON.stringify(recipe));

export const changedKeys = (before: Record<string, string>, after: Record<string, string>): string[] =>
  Object.keys({ ...before, ...after }).filter((key) => before[key] !== after[key]);

/** Why a stage's key is not that of its last run. */
export function explain(before: Recipe | undefined, after: Recipe): string {
  if (!before) return 'no earlier run in the cache';
  const changes = [
    ...(before.code === after.code ? [] : ['its code']),
    ...changedKeys(before.params, after.params).map((key) => `parameter ${key}`),
    ...changedKeys(before.inputs, after.inputs).map((name) => `input ${name}`),
    ...changedKeys(before.tools, after.tools),
  ];
  if (changes.length === 0) {
    return keyOf(before) === keyOf(after) ? 'its cache entry is missing or damaged' : 'its entry changed';
  }
  return `${changes.slice(0, 3).join(', ')}${changes.length > 3 ? ` and ${changes.length - 3} more` : ''} changed`;
}
