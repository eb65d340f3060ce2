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
const commands = (characters: string, names: string): [string, string][] =>
  names.split(' ').map((name, i) => [characters[i], `\\${name}`]);

/** Unicode knows the plain form of each. */
const scripts = (characters: string, mark: string): [string, string][] =>
  Array.from(characters, (one) => [one, `{}${mark}{${one.normalize('NFKC').replace('−', '-')}}`]);

/** What a physicist's text may hold, and pdfLaTeX stops at. */
const MATH = new Map([
  ...commands('αβγδεϵζηθϑικ', 'alpha beta gamma delta varepsilon epsilon zeta eta theta vartheta iota kappa'),
  ...commands('λμνξπϖρϱσςτυ', 'lambda mu nu xi pi varpi rho varrho sigma varsigma tau upsilon'),
  ...commands(
    'φϕχψωΓΔΘΛΞΠΣΦΨΩ',
    'varphi phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega',
  ),
  ...commands(
    '≤≥≈≠≡∼≃∝≪≫∈⊥∥↔⇒',
    'leq geq approx neq equiv sim simeq propto ll gg in perp parallel leftrightarrow Rightarrow',
  ),
  ...commands(
    '∞∫∑∏√∂∇⊗⊕⋅∓ℏħℓ∆',
    'infty int sum prod surd partial nabla otimes oplus cdot mp hbar hbar ell Delta',
  ),
  ['⟨', '\\csname langle\\endcsname'], // hidden from Biber, which makes < of \langle
  ['⟩', '\\csname rangle\\endcsname'],
  ...scripts('₀₁₂₃₄₅₆₇₈₉₊₋ₐₑₕᵢⱼₖₗₘₙₒₚₛₜₓ', '_'),
  ...scripts('⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿ', '^'),
  ['−', '-'],
  ['′', "{}'"],
]);

const ACCENTS = new Map(
  commands(
    '\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327',
    '` \' ^ ~ = u . " r H v d c',
  ),
);
const LETTERS = new Map(commands('ØøŁłÆæŒœßı', 'O o L l AE ae OE oe ss i'));

/** The characters that pdfLaTeX reads by itself, and those among them that its default font lacks. */
const KNOWN = /^[ -~¡-ĥĨ-ķĹ-ľŁ-ňŊ-ťŨ-žȘ-ț‐-‖‘-‚“-„†-•…‰‹›€℃№™←-↓]$/;
const ONLY_IN_T1 = /[«»‹›„‚ÐðÞþĐđŊŋĄąĘęĮįŲų]/;

/** The letters that can carry one more accent, because the font encoding T1 has each as one glyph. */
const ONE_GLYPH = /^[a-zA-ZÀ-ÿĂă]$/;

/** An accent in a form that Biber does not join with its letter again, into a character that pdfLaTeX lacks. */
const hidden = (accent: string): string =>
  /[a-z]/i.test(accent) ? `\\csname\\detokenize{${accent[1]}}\\endcsname` : `\\UseTextAccent{T1}{${accent}}`;

const inT1 = (text: string): string => `{\\fontencoding{T1}\\selectfont{${text}}}`;

/**
 * A letter becomes one group that starts with a command, or BibTeX would cut an initial from the middle of its bytes.
 * It holds no space, which Biber would print.
 */
function convert(character: string): string {
  if (MATH.has(character)) return `\${${MATH.get(character) ?? ''}}$`;
  if (ONLY_IN_T1.test(character)) return inT1(character);
  if (LETTERS.has(character)) return `{${LETTERS.get(character) ?? ''}}`;
  const parts = character.normalize('NFD');
  for (const [mark, accent] of ACCENTS) {
    const rest = parts.replace(mark, '').normalize();
    if (!ONE_GLYPH.test(rest) || (rest + mark).normalize() !== character) continue;
    if (!KNOWN.test(character)) return inT1(`${hidden(accent)}{${rest}}`);
    if (!/[ĩīĭĵ]/.test(character)) return `{${accent}{${rest}}}`; // these would keep their dots
  }
  return KNOWN.test(character) && /\p{L}/u.test(character) ? `{\\relax{${character}}}` : character;
}

/** A character that has no such form stays as it is, and `unknownIn` finds it. */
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
    .replace(/\p{L}\p{M}+|[^ -~]/gu, convert);

/** A formula is LaTeX already, but for its symbols. */
export const latexMath = (formula: string): string =>
  formula.replace(/[^ -~]/gu, (one) => (MATH.has(one) ? `\\ensuremath{${MATH.get(one) ?? ''}}` : one));

/** The characters at which pdfLaTeX stops unless the document sets them up, such as "Ж (U+0416)". */
export const unknownIn = (latex: string): string =>
  [...new Set(latex)]
    .filter((one) => one > '~' && !KNOWN.test(one))
    .map((one) => `${one} (U+${Number(one.codePointAt(0)).toString(16).toUpperCase().padStart(4, '0')})`)
    .join(', ');
