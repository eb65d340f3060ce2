// The packaged fonts. Nothing is measured or drawn with a font of the system.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type * as Canvas from 'canvas';
import { create, type Font } from 'fontkit';
import { runsOf } from './markup.ts';

const load = createRequire(import.meta.url);

process.env.DISABLE_SYSTEM_FONTS_LOAD = '1';
export const canvas = load('canvas') as typeof Canvas;

/** The family as a saved SVG names it. Verdana has nearly the same widths. */
export const SVG_FAMILY = 'DejaVu Sans, Verdana, sans-serif';

const faces = new Map<string, Font>();

const styleName = (bold: boolean, italic: boolean): string =>
  (bold ? 'Bold' : '') + (italic ? 'Oblique' : '');

/**
 * To canvas each face is a family of its own: within one family it would take whichever face came last.
 * No installed copy of DejaVu Sans can shadow these names.
 */
export const canvasFamily = (bold: boolean, italic: boolean): string =>
  `ChatterSans${styleName(bold, italic)}`;

export function face(bold: boolean, italic: boolean): Font {
  const style = styleName(bold, italic);
  let font = faces.get(style);
  if (!font) {
    const path = load.resolve(`dejavu-fonts-ttf/ttf/DejaVuSans${style && '-'}${style}.ttf`);
    canvas.GlobalFonts.registerFromPath(path, canvasFamily(bold, italic));
    font = create(readFileSync(path)) as Font;
    faces.set(style, font);
  }
  return font;
}

export interface TextStyle {
  fontSize?: number;
  fontWeight?: string | number;
  fontStyle?: string;
}

export const isBold = (weight: TextStyle['fontWeight']): boolean =>
  weight === 'bold' || weight === 'bolder' || Number(weight) >= 600;

export const isItalic = (style: TextStyle['fontStyle']): boolean => style === 'italic' || style === 'oblique';

/** Canvas would take a missing glyph from a system font, and the picture would differ between machines. */
export function requireGlyphs(label: string, { fontWeight, fontStyle }: TextStyle): void {
  const font = face(isBold(fontWeight), isItalic(fontStyle));
  for (const character of label) {
    if (/[\t\n\r]/.test(character) || font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0)) continue;
    throw new Error(
      `the font DejaVu Sans has no ${JSON.stringify(character)}, in the label ${JSON.stringify(label)}`,
    );
  }
}

const VEGA_FONT_SIZE = 11;
/** Text is measured this large, where hinting no longer changes widths. */
const MEASURING_SIZE = 1000;
const context = canvas.createCanvas(1, 1).getContext('2d');

export function textWidth(label: string, style: TextStyle): number {
  requireGlyphs(
    runsOf(label)
      .map(({ text }) => text)
      .join(''),
    style,
  );
  face(isBold(style.fontWeight), true);
  context.font = `${MEASURING_SIZE}px ${canvasFamily(isBold(style.fontWeight), isItalic(style.fontStyle))}`;
  const width = runsOf(label).reduce(
    (sum, run) => sum + run.gap * MEASURING_SIZE + run.size * context.measureText(run.text).width,
    0,
  );
  return (Math.round(width) * (style.fontSize ?? VEGA_FONT_SIZE)) / MEASURING_SIZE;
}
