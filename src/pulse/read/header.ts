// What a header's names mean, and which of the lines above the numbers is the header.
import { commentOf, looksLikeValue, split, widthOf, type Separator } from './cells.ts';
import type { Line } from '../../input/text.ts';

const UNIT = /\s*(?:\([^()]*\)|\[[^[\]]*\])/g;
const ROLES = [
  ['time', /^(?:t|times?|tlist)(?:[ _]+(?:in )?(?:[mµμunpf]?s|sec|seconds))?$/],
  ['control', /^(?:u|controls?|ctrl|amps?|amplitudes?|pulse)(?:[ _.]?\d+)?$/],
  ['index', /^(?:|unnamed: \d+|index|idx|id|row|step|no\.?|[ikn#])$/],
] as const;

export type Role = (typeof ROLES)[number][0];

/** The role that a name announces, whatever its case and unit: "Time (ns)", "t/s", "u(t)". */
export function roleOf(name: string): Role | undefined {
  const bare = name
    .normalize('NFKC')
    .toLowerCase()
    .replace(UNIT, '')
    .replace(/\/.*|['$\p{Cf}]/gu, '')
    .trim();
  return ROLES.find(([, pattern]) => pattern.test(bare))?.[0];
}

export const names = (cells: readonly string[], role: Role): boolean =>
  cells.some((cell) => roleOf(cell) === role);

export interface Header {
  line: number;
  names: string[];
}

/** The ways to split a header. One that was typed by hand need not have the separator of the numbers. */
function splittings(text: string, separator: Separator): string[][] {
  const words = text.match(/[^\s,;"([]+(?:\s*(?:\([^()]*\)|\[[^[\]]*\]))?/g) ?? [];
  const tabbed = text.includes('\t') ? [split(text, '\t').filter(Boolean)] : [];
  return [...(separator === ' ' ? tabbed : [split(text, separator)]), words];
}

/** pandas calls unnamed columns 0, 1, …, and leaves the cell above its index empty. */
function pandasNames(text: string, separator: Separator, width: number): string[] | undefined {
  const cells = split(text, separator);
  if (separator === ' ' && /^(?:\s|"")/.test(text) && cells[0] !== '') cells.unshift('');
  const matches = cells.every((cell, column) => cell === (column === 0 ? '' : String(column - 1)));
  return matches && cells.length === width ? cells : undefined;
}

/** The header among the lines above the first row of numbers, which has `width` cells. */
export function findHeader(above: readonly Line[], separator: Separator, width: number): Header | undefined {
  const candidates = above.toReversed().flatMap(({ number, text }) => {
    const comment = commentOf(text);
    // A column may be called "#", which is then no comment's mark.
    const whole = /^"?#"?[,;\t]/.test(text) ? text : (comment ?? text);
    return splittings(whole, separator).map((cells, attempt) => ({
      line: number,
      names: cells.slice(0, widthOf(cells)),
      plain: comment === undefined && (attempt === 0 || separator === ' '),
    }));
  });
  // pandas and R may leave out the name of the index. A column of remarks may be mostly empty.
  const fits = (count: number, plain: boolean): boolean =>
    count === width || count === width - 1 || (count > width && plain && separator !== ' ');
  const known = candidates.find(
    ({ names: cells, plain }) => fits(cells.length, plain) && names(cells, 'time') && names(cells, 'control'),
  );
  if (known) return known;

  const last = above.at(-1);
  const numbered = last && pandasNames(last.text, separator, width);
  if (numbered) return { line: last.number, names: numbered };

  const wordy = candidates.filter(({ names: cells, plain }) => plain && !cells.some(looksLikeValue));
  const full = wordy.filter(({ names: cells }) => cells.length === width);
  return (
    full.find(({ names: cells }) => names(cells, 'time') || names(cells, 'control')) ??
    full.at(0) ??
    wordy.find(
      ({ names: cells }) =>
        width === 2 && cells.length === 1 && separator === ' ' && /^u$|^control$/i.test(cells[0]),
    )
  );
}
