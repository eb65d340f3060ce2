// A system file: YAML, whose errors name their line.
import { isInputError } from '../base/input/error.ts';
import { checkSystem, type System } from './system.ts';
import { parseYaml, type Entry } from '../base/input/yaml.ts';

/** The system as it is written, once it has passed its checks. */
function systemOf(entry: Entry): System {
  checkSystem(
    entry.value,
    'the system',
    (trail) => trail.reduce<Entry>((parent, key) => parent.get(key), entry).place,
  );
  return entry.value as System;
}

export const parseSystem = (text: string, file: string): System =>
  systemOf(parseYaml(text, (line) => `${file}:${line}`));

/** A matrix under `drift` or `control`, in either of YAML's ways to write a list of lists. */
const MATRIX = /\b(?:drift|control)"?[ \t]*:\s*[-[]\s*[-[]/;

/**
 * A stage's YAML input, if it is a valid system with a `version`. Any other YAML is the script's to read, whatever its
 * keys. `warn` hears why a file with a matrix is no system, since it was probably meant as one.
 */
export function systemIn(text: string, file: string, warn?: (warning: string) => void): System | undefined {
  if (!/(^|[{,])[ \t]*"?version"?[ \t]*:/m.test(text)) return undefined;
  try {
    return parseSystem(text, file);
  } catch (error) {
    if (!isInputError(error)) throw error;
    if (MATRIX.test(text)) warn?.(`${error.message}. So it is no system, and the script gets its text`);
    return undefined;
  }
}
