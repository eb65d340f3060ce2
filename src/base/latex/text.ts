// Plain text as LaTeX that prints it as it is, in a document or a BibTeX entry, with no package.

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

/** Pairs each character with the command of that place in `names`. */
export const commands = (characters: string, names: string): [string, string][] =>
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

export const latexText = (text: string): string =>
  text
    .normalize()
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .replace(/[\\{}~^<>|`&%$#_]/g, (character) => SPELLED_OUT[character] ?? `\\${character}`)
    .replace(/(?<=^|[ ([=:])['"]+|(?<=,)"(?=\w)/g, (quotes) =>
      quotes.replaceAll('"', '``').replaceAll("'", '`'),
    )
    .replaceAll('"', "''")
    .replace(/-(?=-)/g, '-{}')
    .replace(/[^ -~]/g, (character) =>
      MATH.has(character) ? `\${${MATH.get(character) ?? ''}}$` : character,
    );
