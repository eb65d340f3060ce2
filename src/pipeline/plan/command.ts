// Reads a stage's `cmd` as far as we must: where its parameters go, and which files it names.
import { homedir } from 'node:os';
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

/** Within a word: a text in single quotes, one in double quotes, or an escaped character. */
const QUOTED = /('[^']*'|"(?:\\[^]|\$\([^()]*\)|[^"\\])*"|\\[^])/;
/** Its opening, the quotes of its end mark, that mark, the rest of the line, and its text with the last line. */
const HERE_DOCUMENT = /((?<!<)<<-?[ \t]*)(['"\\]?)([\w.-]+)['"]?(.*\n)([^]*?^\t*\3$)/;
/** A here-document, a comment, or a word with its quotes. */
const TOKEN = new RegExp(
  `${HERE_DOCUMENT.source}|#.*|(?:${REFERENCE.source}|${QUOTED.source}|[^\\s;&|<>()'"\\\\])+`,
  'gm',
);
/** What is special within double quotes: an escaped character, a parameter, and an inner command. */
const SPECIAL = /\\[^]|\$\{([^{}]*)\}|(\$\((?:'[^']*'|[^)'])*|`[^`]*`)/g;

/** Such as .venv/bin/python, which finds its libraries by its own place. */
export const INSTALLED = /^[^$]+\/(\.?bin|Scripts)\/[^/.]+(\.\d+|\.exe)*$/;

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

  const fillIn = (text: string): string =>
    text.replace(SPECIAL, (escaped, name?: string, inner?: string) =>
      name ? array(itemsOf(name)) : (inner?.replace(TOKEN, fillToken) ?? escaped),
    );

  function fillWord(word: string): string {
    const parts = word.split(QUOTED);
    const bare = parts.map((part, index) => (index % 2 ? part.slice(1, part[0] === '\\' ? 2 : -1) : part));
    // No path holds this character. The value of an option, as in --config=fit.toml, may be a file too.
    const texts = bare
      .join('')
      .replace(REFERENCE, (_, name: string) => itemsOf(name).join('\0'))
      .split('\0');
    for (const name of texts
      .flatMap((text) => [text, text.replace(/^.*?=/, '')])
      .map((text) => posix.normalize(text.replace(/^(~|\$HOME)(?=\/)/, homedir)))) {
      if (declared.includes(name) || name === PARAMS_FILE) continue;
      const isProgram = INSTALLED.test(name) && !word.includes('=') && texts.length === 1;
      if (isAbsolute(name) || isProgram) inPlace.set(name, resolve(folder, name));
      else names.push(name);
      if (isProgram && !isAbsolute(name)) return array([resolve(folder, name)]);
    }
    const filled = parts.map((part, index) => {
      if (!part.startsWith("'")) return index % 2 ? fillIn(part) : part.replace(REFERENCE, fillIn);
      const again = parts[index - 1].endsWith('$') ? "$'" : "'"; // single quotes must end for an array
      return part.replace(REFERENCE, (reference) => `'${fillIn(reference)}${again}`);
    });
    return filled.join('');
  }

  function fillToken(token: string, ...[opening, quotes, mark, rest, text]: string[]): string {
    if (!opening) return token.startsWith('#') ? token : fillWord(token);
    text.replace(TOKEN, fillToken); // for the files that it names
    // Bash fills nothing in under a quoted mark, so the quotes give way to backslashes.
    const escaped = quotes ? text.replace(/[\\`]|\$(?!\{[^{}]*\})/g, '\\$&') : text;
    return opening + mark + rest.replace(TOKEN, fillToken) + fillIn(escaped);
  }

  return { code: cmd.replace(TOKEN, fillToken), arrays, names, inPlace };
}
