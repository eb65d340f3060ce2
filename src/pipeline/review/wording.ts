// What has changed in a text, shown as text: by macro in LaTeX, and otherwise by line.
import { diffArrays } from 'diff';
import { groupBy } from '../../base/sequence.ts';

export interface Rewording {
  /** Such as a macro's name, or "caption". */
  name: string;
  before: string[];
  after: string[];
}

const MOST_LINES = 4;
const LONGEST_LINE = 1000;

const MACRO = /^\\(?:new|renew|provide)command\*?\{?(\\[a-z]+)\}?/i;

/** A macro's lines run to the next comment, blank line or macro. */
function linesByMacro(text: string): Map<string, string[]> {
  let macro: string | undefined;
  return groupBy(text.replace(/\n$/, '').split('\n'), (line) => {
    macro = /^(%|$)/.test(line) ? undefined : (MACRO.exec(line)?.[1] ?? macro);
    return macro ?? 'lines';
  });
}

/** What a macro of one line prints. */
function bodyOf(lines: string[]): string[] {
  const body =
    lines.length === 1 && MACRO.test(lines[0]) && /^\{(.*?)\}(%.*)?$/.exec(lines[0].replace(MACRO, ''));
  return body ? [body[1].replace(/^\\ensuremath\{(.*)\}$/, '$1')] : lines;
}

/** The lines of one version that the other lacks. */
export function surplus(lines: string[], others: string[]): string[] {
  const unused = groupBy(others, (line) => line);
  return lines.filter((line) => unused.get(line)?.pop() === undefined);
}

/** Lines longer than `longest` are shown from a little before where the two versions part. */
export function excerpts(versions: string[][], longest = LONGEST_LINE): string[][] {
  const [old = '', current = ''] = versions.map((lines) => lines.at(0));
  let common = 0;
  while (common < old.length && old[common] === current[common]) common++;
  const from = common < 0.75 * longest ? 0 : common - longest / 4;
  return versions.map((lines) => {
    const shown = lines.slice(0, MOST_LINES).map((line, i) => {
      const rest = i === 0 && from > 0 ? `…${line.slice(from)}` : line;
      return rest.length > longest ? `${rest.slice(0, longest)}…` : rest;
    });
    return lines.length > MOST_LINES ? [...shown, `… and ${lines.length - MOST_LINES} more`] : shown;
  });
}

/** Empty if the lines only changed their order. */
export function rewordings(...texts: [before: string, after: string]): Rewording[] {
  const [old, current] = texts.map(linesByMacro);
  return [...new Set([...current.keys(), ...old.keys()])].flatMap((name) => {
    const lines = [old, current].map((macros) => macros.get(name) ?? []);
    const bodies = lines.map(bodyOf);
    const [one, other] = String(bodies[0]) === String(bodies[1]) ? lines : bodies;
    const [before, after] = excerpts([surplus(one, other), surplus(other, one)]);
    return before.length + after.length > 0 ? [{ name, before, after }] : [];
  });
}

/** A text in pieces, each marked if the other text lacks it. */
export const markWords = (text: string, other: string): [words: string, isChanged: boolean][] =>
  diffArrays(other.split(/(\s+)/), text.split(/(\s+)/))
    .filter(({ removed }) => !removed)
    .map(({ value, added }) => [value.join(''), added]);

/** One text against another, if they differ. */
export function reworded(name: string, ...texts: [before: unknown, after: unknown]): Rewording[] {
  const lines = texts.map((text) => (typeof text === 'string' ? [text] : []));
  const [before, after] = excerpts(lines);
  return lines[0][0] === lines[1][0] ? [] : [{ name, before, after }];
}
