// Which of the lines above a pulse's numbers is its header. Names with a role decide.
import { last } from '../../base/sequence.ts';
import { looksLikeValue, realOf } from '../../base/table/cells.ts';
import type { Layout } from '../../base/table/layout.ts';
import { commentOf, split, widthOf, wordsOf, type Entry } from '../../base/table/lines.ts';
import { roleOf, type Role } from './names.ts';
import { rises } from './series.ts';

const has = ({ cells }: Entry, ...roles: Role[]): boolean =>
  cells.some((name) => roles.some((role) => roleOf(name) === role));

/** A header that was typed by hand need not have the separator of the numbers. Read so, it counts as a comment. */
function readings(line: Entry, { separator }: Layout): Entry[] {
  // A column may be called "#", which is then no comment's mark.
  const text = /^"?#"?[,;\t]/.test(line.text) ? line.text : (commentOf(line.text) ?? line.text);
  const cells = split(text, separator === ' ' ? '\t' : separator, 'numbers');
  const words = {
    ...line,
    cells: wordsOf(text.replace(line.kind === 'plain' && separator === ' ' ? /[,;]/g : /[,;"]/g, ' ')),
  };
  if (separator === ' ')
    return text.includes('\t') ? [{ ...line, cells: cells.filter(Boolean) }, words] : [words];
  return [
    { ...line, cells: cells.slice(0, widthOf(cells)) },
    { ...words, kind: 'comment' },
  ];
}

/** pandas calls unnamed columns 0, 1, …, and leaves the cell above its index empty. */
function numbering(line: Entry, { separator, width }: Layout): Entry | undefined {
  const cells = separator === ' ' && /^\s/.test(line.text) ? ['', ...line.cells] : line.cells;
  const matches = cells.every((name, column) => name === (column === 0 ? '' : String(column - 1)));
  return matches && cells.length === width ? { ...line, cells } : undefined;
}

/** Whether the first rows bear out a name of the time. A comment such as "# final time" is seldom a header. */
function isBorneOut({ cells: names }: Entry, { sample }: Layout): boolean {
  const valuesIn = (column: number): number[] => sample.map(({ cells }) => realOf(cells.at(column) ?? ''));
  return names.some((name, column) =>
    roleOf(name) === 'time'
      ? rises(valuesIn(column)) && (column === 0 || !rises(valuesIn(0)))
      : roleOf(name) === 'duration' && valuesIn(column).every((value) => value > 0),
  );
}

/** `above` are the lines before the first row of numbers. The nearest that will do is taken. */
export function findHeader(above: readonly Entry[], layout: Layout): Entry | undefined {
  const { separator, width } = layout;
  const all = above.toReversed().flatMap((line) => readings(line, layout));
  // pandas and R may leave out the name of the index. A column of remarks may be mostly empty.
  const fits = ({ cells: { length }, kind }: Entry): boolean =>
    length >= width - 1 && (length <= width || (kind === 'plain' && separator !== ' '));
  const full = all.filter(({ cells }) => cells.length === width && !cells.some(looksLikeValue));
  const plain = full.filter(({ kind }) => kind === 'plain');
  const isLoneName = ({ text }: Entry): boolean => /^\s*"?(?:u|control)"?\s*$/i.test(text);
  return (
    all.find((line) => fits(line) && has(line, 'time') && has(line, 'control')) ??
    (above.length > 0 ? numbering(last(above), layout) : undefined) ??
    plain.find((line) => has(line, 'time', 'duration', 'control')) ??
    plain.at(0) ??
    full.find((line) => width > 1 && isBorneOut(line, layout)) ??
    all.find((line) => width === 2 && separator === ' ' && isLoneName(line))
  );
}
