// From characters to glyphs in their places. Every format takes them from here, so the formats agree.
import type { Glyph } from 'fontkit';
import memoize from 'memoize';
import { X_HEIGHT, fontOf, kerningOf, nameOf, type Face } from './fonts.ts';

/** Lengths are in the font's units, and y points up. */
export interface Placed {
  glyph: Glyph;
  codePoint: number;
  x: number;
  y: number;
}

/** A character with its accents. */
export interface Cluster {
  text: string;
  glyphs: Placed[];
  advance: number;
}

const CLUSTER = /.\p{M}*/gsu;

/** A browser would reorder such text, and join Arabic letters. `shape` does neither. */
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdcf\ufdf0-\ufdff\ufe70-\ufefc\u200f\u202b\u202e\u2067]/;

/** Between a letter and the accent above it: as in DejaVu's own â. */
const ACCENT_GAP = 140;
/** The tangent of the oblique face's 11°. */
const SLANT = 0.194;
const DOTLESS: Record<string, string> = { i: 'ı', j: 'ȷ' };

function glyphOf(character: string, face: Face): Glyph {
  if (RIGHT_TO_LEFT.test(character))
    throw new Error('the PNG and the PDF cannot set text from right to left, such as Hebrew or Arabic');
  const glyph = fontOf(face).glyphForCodePoint(character.codePointAt(0) ?? 0);
  if (glyph.id !== 0) return glyph;
  throw new Error(`the font ${`DejaVu Sans ${nameOf(face)}`.trim()} has no ${JSON.stringify(character)}`);
}

const middle = ({ bbox }: Glyph): [x: number, y: number] => [
  (bbox.minX + bbox.maxX) / 2,
  (bbox.minY + bbox.maxY) / 2,
];

/** Accents are centred and stacked by their outlines: the font's own anchors miss most Greek and oblique letters. */
function accented(text: string, face: Face): Placed[] {
  const characters = Array.from(text);
  const [letter, ...accents] = characters.map((character) => glyphOf(character, face));
  const isAbove = ({ bbox }: Glyph): boolean => bbox.minY >= X_HEIGHT;
  const base = text[0] in DOTLESS && accents.some(isAbove) ? glyphOf(DOTLESS[text[0]], face) : letter;
  let [bottom, top] = [Math.min(0, base.bbox.minY), Math.max(X_HEIGHT, base.bbox.maxY)];
  const places = accents.map((glyph) => {
    const { minY, maxY } = glyph.bbox;
    if (!(minY < maxY)) return { glyph, x: 0, y: 0 };
    const y = isAbove(glyph) ? top + ACCENT_GAP - minY : maxY <= 0 ? bottom : 0;
    [bottom, top] = [Math.min(bottom, y + minY), Math.max(top, y + maxY)];
    const [[baseX, baseY], [ownX, ownY]] = [
      base.bbox.minY < base.bbox.maxY ? middle(base) : [0, 0],
      middle(glyph),
    ];
    return { glyph, x: Math.round(baseX - ownX + (face.italic ? SLANT * (ownY + y - baseY) : 0)), y };
  });
  return [{ glyph: base, x: 0, y: 0 }, ...places].map((place, i) => ({
    ...place,
    codePoint: characters[i].codePointAt(0) ?? 0,
  }));
}

export const clusterOf = memoize(
  (typed: string, face: Face): Cluster => {
    const composed = typed.normalize('NFC');
    const text = fontOf(face).hasGlyphForCodePoint(composed.codePointAt(0) ?? 0) ? composed : typed;
    const glyphs = accented(text, face);
    return { text, glyphs, advance: glyphs[0].glyph.advanceWidth };
  },
  { cacheKey: ([text, face]) => `${nameOf(face)} ${text}` },
);

/** Each cluster's advance includes its kerning with the next. */
export function shape(text: string, face: Face): Cluster[] {
  const clusters = (text.match(CLUSTER) ?? []).map((typed) => clusterOf(typed, face));
  const kerning = kerningOf(fontOf(face));
  return clusters.map((cluster, i) => ({
    ...cluster,
    advance: cluster.advance + (kerning.get(cluster.text + (clusters.at(i + 1)?.text ?? '')) ?? 0),
  }));
}

export const advanceOf = (clusters: Cluster[]): number =>
  clusters.reduce((sum, { advance }) => sum + advance, 0);

/** A corner of an outline, or the control point of a quadratic curve. */
export interface OutlinePoint {
  x: number;
  y: number;
  isOnCurve: boolean;
}

/** The closed contours of a cluster. Each starts on the curve. */
export const contoursOf = ({ glyphs }: Cluster): OutlinePoint[][] =>
  glyphs.flatMap(({ glyph, x, y }) => {
    const contours: OutlinePoint[][] = [];
    for (const { command, args } of glyph.path.commands) {
      if (command === 'moveTo') contours.push([]);
      for (let i = 0; i < args.length; i += 2) {
        contours[contours.length - 1].push({
          x: x + args[i],
          y: y + args[i + 1],
          isOnCurve: i + 2 === args.length,
        });
      }
    }
    return contours;
  });
