// Writes a small TrueType font, without hints or dates. Table and field names are the OpenType specification's.
// fontkit's own subsets lack the tables that a browser requires, and cannot hold a composed accent.
import { extent, last } from '../../../base/sequence.ts';
import { fontFile, searchable, u16, u32, type Table } from './font-file.ts';
import { UNITS_PER_EM } from './fonts.ts';
import type { OutlinePoint } from './shape.ts';

export interface Drawn {
  codePoint: number;
  advance: number;
  contours: OutlinePoint[][];
}

const [ASCENT, DESCENT] = [1901, 483];

const zeros = (count: number): number[] => new Array<number>(count).fill(0);
const padded = (bytes: number[]): number[] => bytes.concat(zeros(-bytes.length & 3));
const ascii = (text: string): number[] => Array.from(text, (character) => character.charCodeAt(0));

function boxOf(contours: OutlinePoint[][]): number[] {
  const points = contours.flat();
  if (points.length === 0) return zeros(4);
  const [[left, right], [bottom, top]] = [extent(points.map(({ x }) => x)), extent(points.map(({ y }) => y))];
  return [left, bottom, right, top].map(Math.round);
}

/** The point halfway between two control points goes without saying. */
function withoutImplied(contour: OutlinePoint[]): OutlinePoint[] {
  return contour.filter(({ x, y, isOnCurve }, i) => {
    if (!isOnCurve || i === 0 || i === contour.length - 1) return true;
    const [a, b] = [contour[i - 1], contour[i + 1]];
    return a.isOnCurve || b.isOnCurve || a.x + b.x !== 2 * x || a.y + b.y !== 2 * y;
  });
}

const [ON_CURVE, SHORT, SAME_OR_POSITIVE] = [1, 2, 16];

/** A step along x: its flags, which for y are one bit higher, and its bytes. */
function step(length: number): [flags: number, bytes: number[]] {
  if (length === 0) return [SAME_OR_POSITIVE, []];
  if (Math.abs(length) > 255) return [0, u16(length)];
  return [SHORT | (length > 0 ? SAME_OR_POSITIVE : 0), [Math.abs(length)]];
}

function outline({ contours }: Drawn): number[] {
  if (contours.length === 0) return [];
  const kept = contours.map(withoutImplied);
  const points = kept.flat();
  const [xs, ys] = (['x', 'y'] as const).map((axis) =>
    points.map((point, i) => step(Math.round(point[axis]) - (i > 0 ? Math.round(points[i - 1][axis]) : 0))),
  );
  let end = -1;
  return padded([
    ...u16(kept.length, ...boxOf(contours), ...kept.map(({ length }) => (end += length)), 0),
    ...points.map(({ isOnCurve }, i) => (isOnCurve ? ON_CURVE : 0) | xs[i][0] | (ys[i][0] << 1)),
    ...[...xs, ...ys].flatMap(([, bytes]) => bytes),
  ]);
}

/** Glyph i + 1 draws code point i. Format 4 is read everywhere, but ends at U+FFFF. */
function cmap(codePoints: number[]): number[] {
  const spans: { first: number; final: number; glyph: number }[] = [];
  for (const [i, code] of codePoints.entries()) {
    if (i > 0 && last(spans).final === code - 1) last(spans).final = code;
    else spans.push({ first: code, final: code, glyph: i + 1 });
  }
  if (last(codePoints) > 0xffff) {
    const groups = spans.flatMap(({ first, final, glyph }) => u32(first, final, glyph));
    return [...u16(0, 1, 3, 10, 0, 12, 12, 0), ...u32(16 + groups.length, 0, spans.length), ...groups];
  }
  spans.push({ first: 0xffff, final: 0xffff, glyph: 0 });
  return [
    ...u16(0, 1, 3, 1, 0, 12, 4, 16 + 8 * spans.length, 0, 2 * spans.length),
    ...searchable(spans.length, 2).slice(2),
    ...u16(...spans.map(({ final }) => final), 0, ...spans.map(({ first }) => first)),
    ...u16(...spans.map(({ first, glyph }) => glyph - first), ...zeros(spans.length)),
  ];
}

function kern(codePoints: number[], kerning: Map<string, number>): number[] {
  const pairs = [...kerning]
    .map(([pair, value]) => [...ascii(pair).map((code) => codePoints.indexOf(code) + 1), value])
    .sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  return [...u16(0, 1, 0, 14 + 6 * pairs.length, 1), ...searchable(pairs.length, 6), ...u16(...pairs.flat())];
}

/** One name serves as the family, the style, the full name and the PostScript name. */
function name(text: string): number[] {
  const records = [1, 2, 4, 6].flatMap((id) => u16(3, 1, 0x409, id, 2 * text.length, 0));
  return [...u16(0, 4, 6 + records.length), ...records, ...u16(...ascii(text))];
}

/** `kerning` is by pairs of characters. */
export function trueType(family: string, drawn: Drawn[], kerning = new Map<string, number>()): Buffer {
  const sorted = drawn.toSorted((a, b) => a.codePoint - b.codePoint);
  const codePoints = sorted.map(({ codePoint }) => codePoint);
  const glyphs = [{ codePoint: 0, advance: 0, contours: [] }, ...sorted];
  const outlines = glyphs.map(outline);
  const contours = glyphs.flatMap((glyph) => glyph.contours);
  const box = boxOf(contours);
  const widest = Math.max(...glyphs.map(({ advance }) => advance));
  const mostPoints = Math.max(...glyphs.map((glyph) => glyph.contours.flat().length));
  const span = [codePoints[0], last(codePoints)].map((code) => Math.min(code, 0xffff));
  let end = 0;
  const tables: [string, number[]][] = [
    ['OS/2', u16(0, widest, 400, 5, ...zeros(27), 0x40, ...span, ASCENT, -DESCENT, 0, ASCENT, DESCENT)],
    ['cmap', cmap(codePoints)],
    ['glyf', [...outlines.flat(), 0]], // a browser refuses an empty table, which a lone space would give
    ['head', u16(1, 0, 1, 0, 0, 0, 0x5f0f, 0x3cf5, 3, UNITS_PER_EM, ...zeros(8), ...box, 0, 8, 2, 1, 0)],
    ['hhea', u16(1, 0, ASCENT, -DESCENT, 0, widest, box[0], 0, box[2], 1, ...zeros(7), glyphs.length)],
    ['hmtx', glyphs.flatMap((glyph) => u16(glyph.advance, boxOf(glyph.contours)[0]))],
    ['kern', kerning.size > 0 ? kern(codePoints, kerning) : []],
    ['loca', u32(0, ...outlines.map(({ length }) => (end += length)))],
    ['maxp', u16(1, 0, glyphs.length, mostPoints, contours.length, 0, 0, 1, ...zeros(8))],
    ['name', name(family)],
    ['post', u16(3, ...zeros(15))],
  ];
  return fontFile(
    tables.flatMap(([tag, bytes]): Table[] => (bytes.length > 0 ? [[tag, Buffer.from(bytes)]] : [])),
  );
}
