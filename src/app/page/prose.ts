// Plain text as the paper would set it: variables italic; digits, units, words and capital Greek upright.
import { tenTo } from '../../base/format.ts';
import { html, type Html } from '../../base/html.ts';

/** The letters that are variables here. A unit or a panel's tag is seldom among them. */
const LATIN = '[hnptuxyzẋẍẏżCHJKNPTX]';
const GREEK = '(?!μ)[α-ω]';
const SCRIPT = '[₀-₉²³⁰-⁹]';

/** Not inside a word, a file's name or an abbreviation. */
const alone = (pattern: string): string =>
  String.raw`(?<![A-Za-z_]|[A-Za-z][.'’-])(?:${pattern})(?![A-Za-z_]|\.[A-Za-z])`;

const VARIABLE = new RegExp(
  `(${[
    alone('[A-Za-z]_(?:f|max)'),
    GREEK,
    alone(`${LATIN}{1,2}(?=${SCRIPT})|c(?=${SCRIPT})`), // a product, such as ux₁
    String.raw`(?<!\d |Appendix )${alone(LATIN)}`, // after a number, it is a unit
    `(?<=(?<![A-Za-z])d)${LATIN}(?![A-Za-z])|(?<=(?<![A-Za-z])i)${LATIN}(?=${SCRIPT})`, // dt, ix₂
  ].join('|')})`,
);

function variable(name: string): Html {
  const [letter, subscript = ''] = name.split('_');
  return html`<var>${letter}${subscript && html`<sub>${subscript}</sub>`}</var>`;
}

/** An equals sign, or the two or three coordinates of a point. */
const FORMULA = / = |\([^\s(),]+(?:, [^\s(),]+){1,2}\)/g;

/** Keeps "Δ = 10" and "(0, 1, 0)" each on one line. */
export const unbroken = (text: string): string =>
  text.replace(FORMULA, (formula) => formula.replaceAll(' ', '\u00a0'));

/** A number as a program writes it, unless it is part of a name or of a quotation. */
const EXPONENTIAL = /(?<![\w."/]|\w-)(\d+(?:\.\d+)?)e([+-]\d+)(?!\w|\.\w)/g;

/** Gives all numbers the notation of print, in which 2.5e-4 is "2.5 × 10⁻⁴", and keeps each on one line. */
export const whole = (text: string): string =>
  text
    .replace(
      EXPONENTIAL,
      (_, mantissa, exponent) => (mantissa === '1' ? '' : `${mantissa} × `) + tenTo(Number(exponent)),
    )
    .replace(/(?<=^|[\s(])-(?=\d)/g, '−')
    .replace(/(?<=\d) × (?=10)/g, '\u00a0×\u00a0');

/** Sets a text but for its flags. Those stay as they must be typed, and no line breaks at their hyphens. */
export const withFlags = (text: string, set: (part: string) => Html | string = String): Html =>
  html`${text.split(/(?<!\S)(--[a-z][a-z-]*(?: [-.\d]\S*)?)/).map((part, index) => (index % 2 ? html`<span class="flag">${part}</span>` : set(part)))}`;

export const prose = (text: string): Html =>
  withFlags(
    text,
    (words) =>
      html`${whole(words)
        .split(VARIABLE)
        .map((part, index) => (index % 2 ? variable(part) : part))}`,
  );
