// Colours and styles are settled here, once, in the few forms that a browser, canvas and pdfkit all draw alike.
import { formatHex, formatRgb, parse, type Color } from 'culori';
import { quote } from '../../base/input/checks.ts';
import { decimals } from '../../base/numerics/rounding.ts';
import { isBold, isItalic } from './text/measure.ts';
import { round } from './text/typeset.ts';

/** Unlike CSS, the library takes hexadecimal digits without their #. */
const parsed = (css: unknown): Color | undefined =>
  typeof css === 'string' && !/^[\da-f]*$/i.test(css)
    ? parse(css.trim().toLowerCase().replace('currentcolor', 'black'))
    : undefined;

function colorOf(css: string): Color {
  const color = parsed(css);
  if (color) return color;
  throw new Error(
    `${quote(css)} is no colour; write one such as "firebrick", "#c00" or "rgb(204 0 0 / 80%)"`,
  );
}

/** For `JSON.parse`. Vega blends the colours of a scale itself, and ignores those in CSS's newer notations. */
export const withPlainRanges = (key: string, value: unknown): unknown =>
  Array.isArray(value) && /^(range|scheme|ramp|heatmap|diverging)$/.test(key) && value.some(parsed)
    ? value.map((css: unknown) => (typeof css === 'string' && css !== 'none' ? formatRgb(colorOf(css)) : css))
    : value;

const OPACITIES = { fill: 'fill-opacity', stroke: 'stroke-opacity', 'stop-color': 'stop-opacity' };
const PLAIN_PAINT = /^(none|white|black|#[\da-f]{3}|#[\da-f]{6}|url\(#(p_)?gradient_\d+\))$/;
const GEOMETRY = /^(d|transform|x|y|[xy][12]|d[xy]|width|height|stroke-width|font-size)$/;
const FRACTION = /-?\d+(\.\d+)?e-\d+|-?\d+\.\d+/g;
const UNSEEN = /^(class|role|aria-[a-z]+|pointer-events|font-family)$/;

/** Each finds a style that the formats would draw differently. */
const REFUSED = {
  'a blend mode ("blend"); use "opacity"': /mix-blend-mode: (?!normal)/,
  'a radial gradient; use a linear one': /^<radialGradient/,
  'a gradient on a line or a text; use one colour': /^<text .*"url\(| stroke="url\(/,
};

/** The text of an attribute that needs no other, or nothing if it is to go. */
function settled(name: string, value: string): string | undefined {
  if (GEOMETRY.test(name)) return value.replace(FRACTION, (number) => String(round(Number(number))));
  if (name === 'font-weight') return isBold(value) ? 'bold' : undefined;
  if (name === 'font-style') return isItalic(value) ? 'italic' : undefined;
  if (name !== 'stroke-dasharray') return /^(fill|stroke)/.test(name) ? value.toLowerCase() : value;
  // pdfkit throws on a dash of no length, which draws a dot under a round cap.
  return /^(1,0|[0,]*)$|-/.test(value) ? undefined : value.replace(/(?<![\d.])0(?![\d.])/g, '0.001');
}

/** The opening tag of an element of Vega's SVG. */
export function settle(tag: string): string {
  const style: Partial<Record<string, string>> = {};
  for (const [, name, value] of tag.matchAll(/ ([\w-]+)="([^"]*)"/g))
    if (!UNSEEN.test(name)) style[name] = settled(name, value);
  // pdfkit fades a fill and its outline each alone, where a browser fades the two as one, and it fades no subscript.
  const shared = (style.fill && style.stroke) || tag.startsWith('<text') ? Number(style.opacity ?? 1) : 1;
  if (shared < 1) delete style.opacity;
  for (const [paint, opacity] of Object.entries(OPACITIES)) {
    const css = style[paint];
    if (!css) continue;
    const color = PLAIN_PAINT.test(css) ? undefined : colorOf(css);
    const alpha = shared * (color?.alpha ?? 1);
    if (color) style[paint] = formatHex(color);
    if (alpha < 1) style[opacity] = String(decimals(alpha * Number(style[opacity] ?? 1), 3));
  }
  const attributes = Object.entries(style).map(([name, value]) =>
    value === undefined ? '' : ` ${name}="${value}"`,
  );
  const plain = tag.replace(/ .*"/s, () => attributes.join(''));
  for (const [feature, pattern] of Object.entries(REFUSED))
    if (pattern.test(plain)) throw new Error(`the SVG, the PNG and the PDF would differ in ${feature}`);
  return plain;
}
