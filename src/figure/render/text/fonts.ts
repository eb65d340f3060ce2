// The packaged fonts. Nothing is measured or drawn with a font of the system.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { create, type Font } from 'fontkit';
import memoize from 'memoize';

export interface Face {
  bold: boolean;
  italic: boolean;
}

/** All faces of DejaVu Sans have these, in the font's units. */
export const UNITS_PER_EM = 2048;
export const X_HEIGHT = 1120;

/** As in the name of its file: "", "Bold", "Oblique" or "BoldOblique". */
export const nameOf = ({ bold, italic }: Face): string => (bold ? 'Bold' : '') + (italic ? 'Oblique' : '');

const fontNamed = memoize((name: string): Font => {
  const path = createRequire(import.meta.url).resolve(
    `dejavu-fonts-ttf/ttf/DejaVuSans${name && '-'}${name}.ttf`,
  );
  return create(readFileSync(path)) as Font;
});

export const fontOf = (face: Face): Font => fontNamed(nameOf(face));

/** The characters that an SVG carries as one font: printable ASCII, the no-break space and the minus sign. */
export const COMMON = `${String.fromCharCode(...Array.from({ length: 95 }, (_, i) => 32 + i))}\u00a0−`;

/** A figure has only a few italic letters, so it carries those one by one. */
export const isCommon = (text: string, { italic }: Face): boolean =>
  !italic && text.length === 1 && COMMON.includes(text);

interface KernTable {
  kern: { tables: { subtable: { pairs: { left: number; right: number; value: number }[] } }[] };
}

/** How much farther apart two characters stand, by the pair. A viewer can kern only within one font. */
export const kerningOf = memoize((font: Font): Map<string, number> => {
  if (font.italicAngle !== 0) return new Map();
  const characters = new Map(
    Array.from(COMMON, (text) => [font.glyphForCodePoint(text.charCodeAt(0)).id, text]),
  );
  const { pairs } = (font as unknown as KernTable).kern.tables[0].subtable;
  return new Map(
    pairs
      .filter(({ left, right }) => characters.has(left) && characters.has(right))
      .map(({ left, right, value }) => [[left, right].map((id) => characters.get(id)).join(''), value]),
  );
});
