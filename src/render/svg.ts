// The SVG that all other formats are made from: at its print size, one element a line, coordinates rounded.
import * as vega from 'vega';
import type { TopLevelSpec } from 'vega-lite';
import { drawSvg, type Warn } from './draw.ts';
import { SVG_FAMILY, isBold, isItalic, requireGlyphs, textWidth, type TextStyle } from './fonts.ts';
import { POINTS_PER_INCH } from './formats.ts';
import { round } from './typeset.ts';

export interface Drawing {
  /** In points. */
  width: number;
  height: number;
  /** The SVG's text, with the given width and height attributes. */
  sized: (width: string, height: string) => string;
}

const MM_PER_INCH = 25.4;
/** 1.4 m: a poster fits, and its PNG still fits in memory. */
const MAX_SIDE = 4000;

// Without this Vega guesses widths, or measures with whichever canvas and fonts it finds.
const { textMetrics } = vega as unknown as { textMetrics: { width: unknown } };
textMetrics.width = (item: TextStyle, text: string | number | null): number =>
  textWidth(String(text ?? '').trim(), item);

const GEOMETRY = / (d|transform|x|y|[xy][12]|d[xy]|width|height|stroke-width|font-size)="[^"]*"/g;
const FRACTION = /-?\d+(\.\d+)?e-\d+|-?\d+\.\d+/g;
const INVISIBLE = /<path class="(background|foreground)"[^>]*(d="(M0,0h0v0h0Z)?"|display="none")[^>]*\/>/g;

function tidy(body: string): string {
  const tidyTag = (tag: string): string =>
    tag
      .replace(GEOMETRY, (attribute) =>
        attribute.replace(FRACTION, (number) => String(round(Number(number)))),
      )
      .replace(/ (class|role|aria-[a-z]+|pointer-events)="[^"]*"| stroke-dasharray="(1,0)?"/g, '')
      .replace(/ font-family="[^"]*"/, '')
      .replace(/ font-weight="([^"]*)"/, (_, weight: string) => (isBold(weight) ? ' font-weight="bold"' : ''))
      .replace(/ font-style="([^"]*)"/, (_, style: string) =>
        isItalic(style) ? ' font-style="italic"' : '',
      );
  return body
    .replace(INVISIBLE, '')
    .replace(/<[^>]*>/g, tidyTag)
    .replace(/<text [^>]*\/>|<g\/>|<g><\/g>/g, '')
    .replace(/<text [^>]*[^>/]>.*?<\/text>|<[^>]*>/gs, '$&\n');
}

function checkLabels(body: string): void {
  for (const [, attributes, content] of body.matchAll(/<text ([^>]*)>(.*?)<\/text>/gs)) {
    requireGlyphs(content.replace(/<[^>]*>/g, ''), {
      fontWeight: attributes.includes('font-weight') ? 'bold' : 'normal',
      fontStyle: attributes.includes('font-style') ? 'italic' : 'normal',
    });
  }
}

/** A drawing narrower than the spec's `usermeta.widthMm` is centred in that width; a wider one shrinks to it. */
export async function layOut(spec: TopLevelSpec, warn?: Warn): Promise<Drawing> {
  const raw = await drawSvg(spec, warn);
  const [root = '', ...size] = /^<svg[^>]* viewBox="0 0 (\S+) (\S+)">/.exec(raw) ?? [];
  const [ownWidth, ownHeight] = size.map(Number);
  const widthMm: unknown = spec.usermeta?.widthMm;
  const width = round(typeof widthMm === 'number' ? (widthMm * POINTS_PER_INCH) / MM_PER_INCH : ownWidth);
  const boxWidth = Math.max(width, ownWidth);
  const height = round((ownHeight * width) / boxWidth);
  if (!(Math.min(width, height) >= 1 && Math.max(width, height) <= MAX_SIDE)) {
    throw new Error(`the figure is ${width} by ${height} points, but each side must be 1 to ${MAX_SIDE}`);
  }

  const body = tidy(raw.slice(root.length, -'</svg>'.length));
  checkLabels(body);
  const background = /^<rect [^>]*( fill="[^"]*")\/>\n/.exec(body);
  const content = [
    `<rect width="${boxWidth}" height="${ownHeight}"${background?.[1] ?? ' fill="white"'}/>`,
    `<g transform="translate(${round((boxWidth - ownWidth) / 2)},0)" font-family="${SVG_FAMILY}">`,
    `${body.slice(background?.[0].length)}</g>`,
  ].join('\n');
  const sized = (w: string, h: string): string =>
    `<svg xmlns="http://www.w3.org/2000/svg" width="${w}" height="${h}" viewBox="0 0 ${boxWidth} ${ownHeight}">\n` +
    `${content}\n</svg>\n`;
  return { width, height, sized };
}
