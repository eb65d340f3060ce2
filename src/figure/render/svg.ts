// The SVG that all other formats are made from: at its print size, one element a line, coordinates rounded.
import type { TopLevelSpec } from 'vega-lite';
import { messageOf } from '../../base/input/error.ts';
import { markCells } from './cells.ts';
import { drawUnset, type Warn } from './draw.ts';
import { POINTS_PER_INCH } from './formats.ts';
import { settle } from './style.ts';
import { SVG_FAMILY, withFonts } from './text/embed.ts';
import { UNITS_PER_EM } from './text/fonts.ts';
import { isBold, isItalic, type Measure } from './text/measure.ts';
import { advanceOf, shape } from './text/shape.ts';
import { round } from './text/typeset.ts';

export interface Drawing {
  /** In print, in points. */
  width: number;
  height: number;
  /** The size in the units of the content. */
  box: [width: number, height: number];
  /** The width that the content takes of the box. */
  ownWidth: number;
  /** All within the root element. Its texts still hold their markup, which each format sets in its way. */
  content: string;
}

const MM_PER_INCH = 25.4;
/** 1.4 m: a poster fits, and its PNG still fits in memory. */
const MAX_SIDE = 4000;
/** Or a browser rounds the width of each letter to its pixels. */
const EXACT_TEXT = 'text-rendering="geometricPrecision"';

const measure: Measure = ({ fontSize, fontWeight, fontStyle, text: label }, text) => {
  try {
    const clusters = shape(text, { bold: isBold(fontWeight), italic: isItalic(fontStyle) });
    return (advanceOf(clusters) * fontSize) / UNITS_PER_EM;
  } catch (error) {
    throw new Error(`${messageOf(error)}, in the label ${JSON.stringify(label)}`, { cause: error });
  }
};

const INVISIBLE = /<path class="(background|foreground)"[^>]*(d="(M0,0h0v0h0Z)?"|display="none")[^>]*\/>/g;

const tidy = (body: string): string =>
  body
    .replace(INVISIBLE, '')
    .replace(/<\w[^>]*>/g, settle)
    .replace(/<text [^>]*\/>|<g\/>|<g><\/g>/g, '')
    .replace(/<text [^>]*[^>/]>.*?<\/text>|<[^>]*>/gs, '$&\n');

/** A drawing narrower than the spec's `usermeta.widthMm` is centred in that width; a wider one shrinks to it. */
export async function layOut(spec: TopLevelSpec, warn?: Warn): Promise<Drawing> {
  const raw = await drawUnset(spec, measure, warn);
  const [root = '', ...size] = /^<svg[^>]* viewBox="0 0 (\S+) (\S+)">/.exec(raw) ?? [];
  const [ownWidth, ownHeight] = size.map(Number);
  const widthMm = spec.usermeta?.widthMm;
  const width = round(typeof widthMm === 'number' ? (widthMm * POINTS_PER_INCH) / MM_PER_INCH : ownWidth);
  const boxWidth = Math.max(width, ownWidth);
  const height = round((ownHeight * width) / boxWidth);
  if (!(Math.min(width, height) >= 1 && Math.max(width, height) <= MAX_SIDE)) {
    throw new Error(`the figure is ${width} by ${height} points, but each side must be 1 to ${MAX_SIDE}`);
  }

  const body = tidy(markCells(raw.slice(root.length, -'</svg>'.length)));
  const background = /^<rect [^>]*( fill="[^>]*")\/>\n/.exec(body);
  const content = [
    ...(background ? [`<rect width="${boxWidth}" height="${ownHeight}"${background[1]}/>`] : []),
    `<g transform="translate(${round((boxWidth - ownWidth) / 2)},0)" font-family="${SVG_FAMILY}" ${EXACT_TEXT}>`,
    `${body.slice(background?.[0].length)}</g>`,
  ].join('\n');
  return { width, height, box: [boxWidth, ownHeight], ownWidth, content };
}

/** An SVG of some content, with the given attributes for its size. */
export const framed = ({ box }: Drawing, size: string, content: string): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${box.join(' ')}">\n${content}\n</svg>\n`;

export const toSvg = (drawing: Drawing): Uint8Array =>
  Buffer.from(
    framed(drawing, `width="${drawing.width}pt" height="${drawing.height}pt"`, withFonts(drawing.content)),
  );
