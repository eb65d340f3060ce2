// A system file: YAML, whose errors name their line. What editors and pasting do to it is undone first.
import { isInputError } from '../base/input/error.ts';
import { LIST_OPENING, depthChange } from '../base/input/pasted.ts';
import { fail, isMapping, parseYaml } from '../base/input/yaml.ts';
import { LIST_KEYS, inNumbers } from './system-values.ts';
import { checkSystem, type System } from './system.ts';

const KEY = String.raw`(?:^|[{,]) *(?:version|controls|${LIST_KEYS.join('|')}):`;

/** YAML allows no tab in an indent, takes a no-break space for a letter, and needs a space after a key's colon. */
const withPlainSpaces = (text: string): string =>
  text
    .replace(/\r\n?/g, '\n')
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/\p{Zs}/gu, ' ')
    .replace(/^[ \t]+/gm, (indent) => indent.replaceAll('\t', '    '))
    .replace(new RegExp(String.raw`${KEY}(?=\S)`, 'gm'), '$& ');

/** Where the brackets that open in a text from `start` on have all closed. */
function endOfList(text: string, start: number): number | undefined {
  for (let [at, depth] = [start, 0]; at < text.length; at++) {
    depth += depthChange(text[at]);
    if (depth === 0 && depthChange(text[at]) < 0) return at + 1;
  }
  return undefined;
}

/** YAML's own lists open with [, and have commas and no semicolons. A colon shows a mapping. */
const isPasted = (list: string): boolean =>
  !list.includes(':') && (!list.startsWith('[') || !list.includes(',') || /;|\]\s*\[/.test(list));

/** Turns each pasted list into a YAML text, for the checks to read. No line changes its number. */
function withPastedQuoted(text: string): string {
  const bare = text.replace(/(?<=^|\s)#.*/gm, (comment) => ' '.repeat(comment.length));
  const opening = new RegExp(
    String.raw`(${KEY})\s*(?=${LIST_OPENING.source})(?!\{\s*"?\p{L}[^\s:,{}]*:)`,
    'gmu',
  );
  let [quoted, done] = ['', 0];
  for (const match of bare.matchAll(opening)) {
    if (match.index < done) continue;
    const [afterKey, start] = [match.index + match[1].length, match.index + match[0].length];
    const end = endOfList(bare, start);
    if (end === undefined) break;
    const list = bare.slice(start, end);
    const lineEnds = bare.slice(afterKey, end).replace(/[^\n]/g, '');
    quoted += isPasted(list)
      ? `${text.slice(done, afterKey)} ${JSON.stringify(list)}${lineEnds}`
      : text.slice(done, end);
    done = end;
  }
  return quoted + text.slice(done);
}

/** The system with the keys that the file gives, and with numbers for its expressions. */
export function parseSystem(text: string, file: string): System {
  const entry = parseYaml(withPastedQuoted(withPlainSpaces(text)), (line) => `${file}:${line}`);
  if (!isMapping(entry.value))
    fail(entry.place, 'this is no system file, which has the keys drift and control');
  try {
    checkSystem(entry.value, 'the system');
  } catch (error) {
    if (!isInputError(error)) throw error;
    fail(entry.locate(error.path ?? []), error.message);
  }
  return inNumbers(entry.value as object as System);
}

/** A matrix under `drift` or `control`, in either of YAML's ways to write a list of lists. */
const MATRIX = /\b(?:drift|control)"?[ \t]*:\s*[-[]\s*[-[]/;

/**
 * A stage's YAML input, if it is a valid system. Any other YAML is the script's to read, whatever its keys. `warn` hears
 * why a file that was probably meant as a system is none.
 */
export function systemIn(text: string, file: string, warn?: (warning: string) => void): System | undefined {
  try {
    return text.includes('drift') ? parseSystem(text, file) : undefined;
  } catch (error) {
    if (!isInputError(error)) throw error;
    if (MATRIX.test(text)) warn?.(`${error.message}. So it is no system, and the script gets its text`);
    return undefined;
  }
}
