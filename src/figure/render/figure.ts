// The renderer's entry. It is built into a bundle of its own, and loaded only when there is something to draw.
import { mergeConfig } from 'vega';
import type { TopLevelSpec } from 'vega-lite';
import type { Warn } from './draw.ts';
import { checkFields, viewsOf, type View } from './fields.ts';
import type { Format } from './formats.ts';
import { formatJson } from './json.ts';
import { toPdf } from './pdf.ts';
import { toPng } from './png.ts';
import { withPlainRanges } from './style.ts';
import { layOut, toSvg } from './svg.ts';

/** A panel's height over its width. */
const ASPECT = 0.7;
/** In points. A figure whose panels would have to be narrower is scaled down instead. */
const NARROWEST = 30;

/** If a spec has a print width and no view has a width, its panels get the size at which they fill the print. */
async function fitted(spec: TopLevelSpec): Promise<TopLevelSpec> {
  const isSized = viewsOf(spec as View).some(({ width }) => width !== undefined);
  if (isSized || spec.config?.view?.continuousWidth || !spec.usermeta?.widthMm) return spec;
  const sized = (width: number): TopLevelSpec => {
    const height = Math.round(ASPECT * width);
    const continuous = { view: { continuousWidth: width, continuousHeight: height } };
    const discrete = { view: { discreteWidth: width, discreteHeight: height } };
    const stacked = { legend: { layout: { direction: 'vertical' } } }; // two legends in a row would be too wide
    const config = mergeConfig<object>(continuous, discrete, stacked, spec.config ?? {});
    return structuredClone({ ...spec, config });
  };
  // The drawing widens in step with its panels, so two trials tell all.
  const [narrow, wide] = [150, 250];
  const [one, other] = [await layOut(sized(narrow)), await layOut(sized(wide))];
  const columns = Math.max(1, Math.round((other.ownWidth - one.ownWidth) / (wide - narrow)));
  return sized(Math.max(NARROWEST, Math.floor(wide + (other.width - other.ownWidth) / columns)));
}

/** Every format is made from the spec as it is saved, and SVG, PNG and PDF from the one drawing. */
export async function renderFigure<F extends Format>(
  spec: TopLevelSpec,
  formats: readonly F[],
  warn?: Warn,
): Promise<Record<F, Uint8Array>> {
  await checkFields(spec as View);
  const saved = JSON.stringify(await fitted(spec));
  const drawing = await layOut(JSON.parse(saved, withPlainRanges) as TopLevelSpec, warn);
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
