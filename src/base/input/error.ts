/** The caller's input is at fault, not the program. The command prints the message and exits with status 2. */
export class InputError extends Error {
  override name = 'InputError';
}

/** By name, not by class: each stage's bundle has its own copy of the class. */
export const isInputError = (error: unknown): error is InputError =>
  error instanceof Error && error.name === 'InputError';

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
