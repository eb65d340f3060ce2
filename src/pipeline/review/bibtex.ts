// Plain text as BibTeX, in a form that prints the same under BibTeX and biblatex.
import { latexText, unknownIn } from '../../base/latex/text.ts';
import { nameOf, type Author } from '../citation.ts';

const SUFFIX = /(?:, ?| )([JS]r\.?|II|III|IV)(?=,|$)/;
/** The family name starts at a particle such as "van", or else is the last word. */
const GIVEN_FAMILY = /^([^,]+?) (\p{Ll}[^,]*|[^, ]+)$/u;

/** What BibTeX would take for several names, or refuse. */
const NO_PERSON = /(^| )and( |$)|,.*,|^,|,$|[\\{}~^<>|`&%$#_"]/i;
/** Biber would make the initial "T." of a letter that is set in T1. */
const NO_INITIAL = /(^|[ -])\{\\fontencoding/;

/** "Given Family" or "Family, Given". A group stays whole, and so does a name that a style would garble. */
export function bibtexName(author: Author): string {
  const whole = latexText(nameOf(author));
  if (typeof author !== 'string' || NO_PERSON.test(author.replace(SUFFIX, ''))) return `{${whole}}`;
  const [name, suffix] = [author.replace(SUFFIX, ''), SUFFIX.exec(author)?.[1]];
  if (!suffix && !NO_INITIAL.test(whole)) return whole;
  const [family, given] = name.replace(GIVEN_FAMILY, '$2,$1').split(/ ?, ?/).map(latexText);
  return !given || NO_INITIAL.test(given)
    ? `{${[given, family, suffix].filter(Boolean).join(' ')}}`
    : [family, suffix, given].filter(Boolean).join(', ');
}

export type Fields = Record<string, string | number | undefined>;

/** For biblatex alone, which otherwise lets a line of unbreakable words run into the margin. */
const ELASTIC_SPACES: Fields = { execute: '\\spaceskip=.33em plus 1em minus .11em' };

/** The values are LaTeX already. Empty ones are left out. A comment says what the document must provide. */
export function entry(key: string, fields: Fields): string {
  const sorting = { key: fields.author ? undefined : key }; // what BibTeX sorts by when there is no author
  const lines = Object.entries({ ...fields, ...sorting, ...ELASTIC_SPACES }).flatMap(([name, value]) =>
    value ? [`  ${name} = {${value}},\n`] : [],
  );
  const unknown = unknownIn(lines.join(''));
  const needs = [
    /[%#&_$^~]/.test([fields.url, fields.doi].join()) ? 'the package url or hyperref' : [],
    unknown ? `a document that is set up for ${unknown}` : [],
  ].flat();
  return `${needs.map((need) => `% This entry needs ${need}.\n`).join('')}@misc{${key},\n${lines.join('')}}`;
}
