// The renderer's entry. It is built into a bundle of its own, and loaded only when there is something to draw.
import type { TopLevelSpec } from 'vega-lite';
import { quote } from '../../base/input/checks.ts';
import type { Warn } from './draw.ts';
import type { Format } from './formats.ts';
import { formatJson } from './json.ts';
import { toPdf } from './pdf.ts';
import { toPng } from './png.ts';
import { layOut, toSvg, type Drawing } from './svg.ts';
import { RIGHT_TO_LEFT } from './text/shape.ts';

/** An SVG's viewer sets such text properly. In the other formats we place each letter ourselves. */
function warnOfRightToLeft({ content }: Drawing, warn: Warn): void {
  const label = content.match(/(?<=>)[^<]+/g)?.find((text) => RIGHT_TO_LEFT.test(text));
  if (label === undefined) return;
  warn(
    `the label ${quote(label)} runs from right to left, but the PDF and the PNG show its letters unjoined and ` +
      'from left to right; use the SVG, or print it to PDF from a browser',
  );
}

/** Every format is made from the spec as it is saved, and SVG, PNG and PDF from the one drawing. */
export async function renderFigure<F extends Format>(
  spec: TopLevelSpec,
  formats: readonly F[],
  warn?: Warn,
): Promise<Record<F, Uint8Array>> {
  const saved = JSON.stringify(spec);
  const drawing = await layOut(JSON.parse(saved) as TopLevelSpec, warn);
  if (warn && formats.some((format) => format === 'png' || format === 'pdf'))
    warnOfRightToLeft(drawing, warn);
  const makers: Record<Format, () => Uint8Array | Promise<Uint8Array>> = {
    'vl.json': () => Buffer.from(formatJson(JSON.parse(saved))),
    svg: () => toSvg(drawing),
    png: () => toPng(drawing),
    pdf: () => toPdf(drawing),
  };
  const files = {} as Record<F, Uint8Array>;
  for (const format of formats) files[format] = await makers[format]();
  return files;
}
