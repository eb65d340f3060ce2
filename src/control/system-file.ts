// A system file: YAML, whose errors name their line.
import { InputError } from '../base/input/error.ts';
import { checkSystem, type System } from './system.ts';
import { isMapping, parseYaml, type Entry } from '../base/input/yaml.ts';

/** The system as it is written, once it has passed its checks. */
function systemOf(entry: Entry): System {
  checkSystem(
    entry.value,
    'the system',
    (trail) => trail.reduce<Entry>((parent, key) => parent.get(key), entry).place,
  );
  const system = entry.value as System;
  if (system.version === undefined)
    throw new InputError(`${entry.place}: a system file must say "version: 1"`);
  return system;
}

export const parseSystem = (text: string, file: string): System =>
  systemOf(parseYaml(text, (line) => `${file}:${line}`));

/** With one of these misspelt, a file is still meant as a system. */
const TELLING_KEYS = ['drift', 'control', 'initial', 'target'];

/** A stage's YAML input, if it is a system file. */
export function systemIn(text: string, file: string): System | undefined {
  const has = (key: string): boolean => new RegExp(`(^|[{,])[ \\t]*"?${key}"?[ \\t]*:`, 'm').test(text);
  if (!has('version') || TELLING_KEYS.filter(has).length < TELLING_KEYS.length - 1) return undefined;
  const entry = parseYaml(text, (line) => `${file}:${line}`);
  const { value } = entry;
  const isSystem = isMapping(value) && 'version' in value && TELLING_KEYS.some((key) => key in value);
  return isSystem ? systemOf(entry) : undefined;
}
