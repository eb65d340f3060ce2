// An SVG's text stays text, and the SVG carries its glyphs as fonts, one a line. No line depends on the rest of the
// figure: a new label can add a line but rewrites none, and SVGs in one page agree on what each name means.
import memoize from 'memoize';
import { COMMON, fontOf, isCommon, kerningOf, nameOf, type Face } from './fonts.ts';
import { clusterOf, contoursOf, shape } from './shape.ts';
import { trueType, type Drawn } from './truetype.ts';
import { asText, escaped, faceOf, setLines } from './typeset.ts';

/** DejaVu's licence asks for another name on a font that is made from it. */
const FAMILY = 'ChatterSans';
/** The others are for programs that ignore a file's own fonts. Verdana has nearly the same widths. */
const FALLBACKS = 'DejaVu Sans, Verdana, sans-serif';
export const SVG_FAMILY = `${FAMILY}, ${FALLBACKS}`;

const NOTICE = '/* Glyphs of DejaVu Sans: Bitstream Vera licence, with changes in the public domain. */';

const codePointsOf = (text: string): number[] =>
  Array.from(text, (character) => character.codePointAt(0) ?? 0);

const hex = (text: string): string[] => codePointsOf(text).map((code) => code.toString(16));

/** A letter with accents has a family of its own, in which the letter draws all and the accents nothing. */
const familyOf = (cluster: string): string =>
  hex(cluster).length > 1 ? [FAMILY, ...hex(cluster)].join('-') : FAMILY;

function drawn(text: string, face: Face): Drawn[] {
  const cluster = clusterOf(text, face);
  return [...new Set(codePointsOf(text))].map((codePoint, i) =>
    i === 0
      ? { codePoint, advance: cluster.advance, contours: contoursOf(cluster) }
      : { codePoint, advance: 0, contours: [] },
  );
}

/** The rule for one cluster, or for all that are common. */
const fontRule = memoize(
  (text: string, face: Face): string => {
    const isAll = text === COMMON;
    const glyphs = (isAll ? Array.from(text) : [text]).flatMap((cluster) => drawn(cluster, face));
    const font = trueType(FAMILY, glyphs, isAll ? kerningOf(fontOf(face)) : undefined);
    const properties = [
      `font-family:${isAll ? FAMILY : familyOf(text)}`,
      face.bold && 'font-weight:bold',
      face.italic && 'font-style:italic',
      `unicode-range:U+${(isAll ? ['20-7e', ...hex(text.slice(text.indexOf('~') + 1))] : hex(text)).join(',U+')}`,
      `src:url(data:font/ttf;base64,${font.toString('base64')})`,
    ];
    return `@font-face{${properties.filter(Boolean).join(';')}}`;
  },
  { cacheKey: ([text, face]) => `${nameOf(face)} ${text}` },
);

/** Sets the texts of an SVG's body, and ends it with their fonts. */
export function withFonts(body: string): string {
  const rules = new Set<string>();
  const write = (text: string, face: Face): string => {
    rules.add(fontRule(isCommon(text, face) ? COMMON : text, face));
    const family = familyOf(text);
    return family === FAMILY
      ? escaped(text)
      : `<tspan font-family="${family}, ${FALLBACKS}">${escaped(text)}</tspan>`;
  };
  const set = setLines(
    body,
    (line) =>
      asText(line, (run) => {
        const face = faceOf(line, run);
        return shape(run.text, face)
          .map(({ text }) => write(text, face))
          .join('');
      }),
    '\n',
  );
  return rules.size === 0 ? set : [set, '<style>', NOTICE, ...[...rules].sort(), '</style>'].join('\n');
}
