// Plain text as BibTeX, in a form that prints the same under BibTeX and biblatex, with no package.

const SPELLED_OUT: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '{': '\\textbraceleft{}', // BibTeX counts even an escaped brace
  '}': '\\textbraceright{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  // Biber turns the commands for these back into characters, which LaTeX's default font prints as others.
  '<': '${<}$',
  '>': '${>}$',
  '|': '${|}$',
  '`': '\\csname textasciigrave\\endcsname{}',
};

const commands = (characters: string, names: string): [string, string][] =>
  names.split(' ').map((name, i) => [characters[i], `\\${name}`]);

const digits = (characters: string, mark: string): [string, string][] =>
  Array.from(characters, (character, digit) => [character, `${mark}${digit}`]);

/** What a physicist's title may hold, and pdfLaTeX stops at. */
const MATH = new Map([
  ...commands(
    'αβγδεζηθικλμνξπρ',
    'alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho',
  ),
  ...commands(
    'στυφχψωΓΔΘΛΞΠΣΦΨΩ',
    'sigma tau upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega',
  ),
  ...commands('≤≥≈≠∞∫ℏ', 'leq geq approx neq infty int hbar'),
  ...digits('₀₁₂₃₄₅₆₇₈₉', '_'),
  ...digits('⁰¹²³⁴⁵⁶⁷⁸⁹', '^'),
  ['⟨', '\\csname langle\\endcsname'], // hidden from Biber, which makes < of \langle
  ['⟩', '\\csname rangle\\endcsname'],
  ['⁻', '^-'],
  ['−', '-'],
]);

export const latex = (text: string): string =>
  text
    .normalize()
    .replace(/\s+/g, ' ')
    .replace(/[\\{}~^<>|`&%$#_]/g, (character) => SPELLED_OUT[character] ?? `\\${character}`)
    .replace(/(?<=^|[ ([=:])['"]+|(?<=,)"(?=\w)/g, (quotes) =>
      quotes.replaceAll('"', '``').replaceAll("'", '`'),
    )
    .replaceAll('"', "''")
    .replace(/-(?=-)/g, '-{}')
    .replace(/[^ -~]/g, (character) =>
      MATH.has(character) ? `\${${MATH.get(character) ?? ''}}$` : character,
    );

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
  const text = latex(name).replace(/[^ -~]/gu, inBraces);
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
