// Plain text as BibTeX, in a form that prints the same under BibTeX and biblatex, with no package.
import { commands, latexText } from '../../base/latex/text.ts';

const ACCENTS = new Map(
  commands(
    '\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327',
    '` \' ^ ~ = u . " r H v c',
  ),
);
const LETTERS = new Map(commands('ØøŁłÆæŒœß', 'O o L l AE ae OE oe ss'));

/** BibTeX cuts initials and labels from a name by the byte, unless a letter has this form. */
const inBraces = (letter: string): string => {
  const [base, ...marks] = Array.from(letter.normalize('NFD'));
  const accent = /[a-z]/i.test(base) && ACCENTS.get(marks.join(''));
  const command = accent ? `${accent}{${base}}` : LETTERS.get(letter);
  return command ? `{${command}}` : letter;
};

/** "Given Family" or "Family, Given". What BibTeX would take for several names, or refuse, is kept whole. */
export function bibtexName(name: string): string {
  const text = latexText(name).replace(/[^ -~]/gu, inBraces);
  return /(^| )and( |$)|,.*,|^,|,$|[\\{}~^<>|`&%$#_"]/i.test(name) ? `{${text}}` : text;
}

export type Fields = Record<string, string | number | undefined>;

/** For biblatex alone, which otherwise lets a line of unbreakable words run into the margin. */
const ELASTIC_SPACES: Fields = { execute: '\\spaceskip=.33em plus 1em minus .11em' };

/** The values are LaTeX already. Empty ones are left out. */
export function entry(key: string, fields: Fields): string {
  const lines = Object.entries({ ...fields, ...ELASTIC_SPACES }).flatMap(([name, value]) =>
    value ? [`  ${name} = {${value}},\n`] : [],
  );
  return `@misc{${key},\n${lines.join('')}}`;
}
