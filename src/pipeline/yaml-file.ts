import { readFileSync } from 'node:fs';
import { InputError } from '../base/input/error.ts';
import { fail } from '../base/input/yaml.ts';
import { causeOf, shown, statOf } from './files.ts';

const MAX_BYTES = 1_000_000;

export function readYamlText(file: string): string {
  if ((statOf(file)?.size ?? 0) > MAX_BYTES)
    fail(shown(file), `larger than the limit of ${MAX_BYTES / 1e6} MB`);
  try {
    const bytes = readFileSync(file);
    const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)];
    return new TextDecoder(encoding).decode(bytes);
  } catch (error) {
    throw new InputError(`cannot read ${shown(file)}: ${causeOf(error)}`);
  }
}
