// Variables in labels. A spec holds them as Unicode's mathematical italics and scripts, which any viewer can show.
import { InputError } from '../../base/input/error.ts';

const pairs = (plain: string, firstCodePoint: number): [string, string][] =>
  Array.from(plain, (letter, i) => [letter, String.fromCodePoint(firstCodePoint + i)]);

/** Capital Greek letters stay upright, as in TeX. */
export const ITALICS = new Map([
  ...pairs('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz', 0x1d434),
  ['h', 'ℎ'], // its place among the others is empty
  ...pairs('αβγδεζηθικλμνξοπρςστυφχψω', 0x1d6fc),
  ...pairs('ϵϑϰϕϱϖ', 0x1d716),
]);

/** Unicode has no subscript f, which t_f needs. After an italic letter, the small capital stands for it. */
export const LOWERED_F = 'ꜰ';

const byPlain = (scripts: string): Map<string, string> =>
  new Map(Array.from(scripts, (script) => [script === LOWERED_F ? 'f' : script.normalize('NFKC'), script]));

/** What Unicode can lower and raise. */
export const SCRIPTS = {
  _: byPlain(`₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑ${LOWERED_F}ₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ`),
  '^': byPlain('⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴬᴮᴰᴱᴳᴴᴵᴶᴷᴸᴹᴺᴼᴾᴿᵀᵁⱽᵂ'),
};

export const italic = (text: string): string =>
  text.replace(/./gu, (letter) => ITALICS.get(letter) ?? letter);

/** A script without braces is one character. One with braces has no script inside it. */
const SCRIPT = /([_^])(?:\{([^{}_^]*)\}|([^{}\s]\p{M}*))/gu;

function formula(source: string): string {
  const text = source.normalize('NFD').replaceAll('-', '−'); // ẋ is an x too
  const scripted = text.replace(SCRIPT, (_, side: '_' | '^', group = '', single = '', at: number) => {
    const script = `${group}${single}`;
    const characters = Array.from(script, (character) => SCRIPTS[side].get(character));
    // Unicode's small letters are set in italics only after an italic letter.
    const slants = ITALICS.has(
      text
        .slice(0, at)
        .replace(/\p{M}+$/u, '')
        .slice(-1),
    );
    const fits = !characters.includes(undefined) && (slants || !/[a-z]/i.test(script));
    return fits ? characters.join('') : `${side}{${script}}`;
  });
  return italic(scripted).normalize('NFC');
}

/** A label with formulas between dollars: `math('time to go, $t_f - t$')`. Their letters are italic. */
export function math(label: string): string {
  const parts = label.split('$');
  const refuse = (cause: string): never => {
    throw new InputError(`the label ${JSON.stringify(label)} ${cause}`);
  };
  if (parts.length % 2 === 0) refuse('has a $ without a partner');
  return parts
    .map((part, index) => {
      if (index % 2 === 0) return part;
      return part.includes('\\')
        ? refuse('has a TeX command; write the symbol itself, such as α')
        : formula(part);
    })
    .join('');
}
