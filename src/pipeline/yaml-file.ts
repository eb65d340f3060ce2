import { readFileSync } from 'node:fs';
import { textOf } from '../base/input/decode.ts';
import { InputError } from '../base/input/error.ts';
import { fail } from '../base/input/yaml.ts';
import { causeOf, shown, statOf } from './files.ts';

const MAX_BYTES = 1_000_000;

export function readYamlText(file: string): string {
  const stats = statOf(file);
  // A device such as /dev/zero has no size, and may have no end.
  if (stats?.isCharacterDevice() || stats?.isBlockDevice()) fail(shown(file), 'a device, not a file');
  if ((stats?.size ?? 0) > MAX_BYTES) fail(shown(file), `larger than the limit of ${MAX_BYTES / 1e6} MB`);
  try {
    return textOf(readFileSync(file));
  } catch (error) {
    throw new InputError(`cannot read ${shown(file)}: ${causeOf(error)}`);
  }
}
