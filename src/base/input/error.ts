/** Keys and indices that lead to a value. */
export type Path = readonly (string | number)[];

/** The caller's input is at fault, not the program. The command prints the message and exits with status 2. */
export class InputError extends Error {
  override name = 'InputError';
}

/** By name, not by class: each stage's bundle has its own copy of the class. `at` gives it a path. */
export const isInputError = (error: unknown): error is InputError & { path?: Path } =>
  error instanceof Error && error.name === 'InputError';

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** For work whose failure only means that there is nothing to be had, as from a missing file. */
export function orNothing<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** Checks the value under a key. An error collects the keys that lead to it, from which a file's reader finds its line. */
export function at<T>(key: string | number, check: () => T): T {
  try {
    return check();
  } catch (error) {
    if (isInputError(error)) error.path = [key, ...(error.path ?? [])];
    throw error;
  }
}

export const failAt = (path: Path, cause: string): never => {
  throw Object.assign(new InputError(cause), { path });
};
