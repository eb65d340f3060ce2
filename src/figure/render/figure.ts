// The renderer's entry. It is built into a bundle of its own, and loaded only when there is something to draw.
import type { TopLevelSpec } from 'vega-lite';
import type { Warn } from './draw.ts';
import type { Format } from './formats.ts';
import { formatJson } from './json.ts';
import { toPdf } from './pdf.ts';
import { toPng } from './png.ts';
import { layOut, toSvg } from './svg.ts';

/** Every format is made from the spec as it is saved, and SVG, PNG and PDF from the one drawing. */
export async function renderFigure<F extends Format>(
  spec: TopLevelSpec,
  formats: readonly F[],
  warn?: Warn,
): Promise<Record<F, Uint8Array>> {
  const saved = JSON.stringify(spec);
  const drawing = await layOut(JSON.parse(saved) as TopLevelSpec, warn);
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
