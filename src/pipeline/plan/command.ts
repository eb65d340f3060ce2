// Reads a stage's `cmd` as far as we must: where its parameters go, and which files it names.
import { isAbsolute, posix, resolve } from 'node:path';
import { namesIn } from '../artifact.ts';
import type { StageSpec } from './config.ts';
import { REFERENCE } from './parameters.ts';

export interface Command {
  /** For bash. It holds no value, but only the names of arrays, so no value can be read as code. */
  code: string;
  /** The items of the arrays chatter_0, chatter_1 and so on. */
  arrays: string[][];
  /** Each word that may be the name of a file in the project. */
  names: string[];
  /** The absolute path of each word that names a file which stays where it is, by that word. */
  inPlace: Map<string, string>;
}

export const PARAMS_FILE = 'params.json';

/** A comment, or a word with its quotes. */
const WORD = /#.*|(?:\$\{[^{}]*\}|\\[^]|'[^']*'|"(?:\\[^]|[^"\\])*"|[^\s;&|<>()'"\\])+/g;
/** Within a word: a text in single quotes, one in double quotes, or an escaped character. */
const QUOTED = /('[^']*'|"(?:\\[^]|[^"\\])*"|\\[^])/;

/** Such as .venv/bin/python, which finds its libraries by its own place. */
const INSTALLED = /^.+\/(\.?bin|Scripts)\/[^/.]+(\.\d+|\.exe)*$/;

export function readCommand({ cmd = '', params, inputs, outputs }: StageSpec, folder: string): Command {
  const arrays: string[][] = [];
  const names: string[] = [];
  const inPlace = new Map<string, string>();
  const declared = namesIn([...inputs, ...outputs]);
  const itemsOf = (name: string): string[] => [params[name.trim()].value].flat().map(String);

  /** Gives one word for each item, outside quotes and within double ones, and is fine with no items. */
  function array(items: string[]): string {
    const name = `chatter_${arrays.push(items) - 1}[@]`;
    return `\${${name}+"\${${name}}"}`;
  }

  const code = cmd.replace(WORD, (word) => {
    if (word.startsWith('#')) return word;
    const parts = word.split(QUOTED);
    const bare = parts.map((part, index) => (index % 2 ? part.slice(1, part[0] === '\\' ? 2 : -1) : part));
    // No path holds this character. The value of an option, as in --config=fit.toml, may be a file too.
    const texts = bare
      .join('')
      .replace(REFERENCE, (_, name: string) => itemsOf(name).join('\0'))
      .split('\0');
    for (const name of texts
      .flatMap((text) => [text, text.replace(/^.*?=/, '')])
      .map((text) => posix.normalize(text))) {
      if (declared.includes(name) || name === PARAMS_FILE) continue;
      const isProgram = INSTALLED.test(name) && !word.includes('=') && texts.length === 1;
      if (isAbsolute(name) || isProgram) inPlace.set(name, resolve(folder, name));
      else names.push(name);
      if (isProgram && !isAbsolute(name)) return array([resolve(folder, name)]);
    }
    const filled = parts.map((part) => {
      const mark = part.startsWith("'") ? "'" : ''; // single quotes must end for an array, and begin again
      return part.replace(REFERENCE, (_, name: string) => mark + array(itemsOf(name)) + mark);
    });
    return filled.join('');
  });
  return { code, arrays, names, inPlace };
}
