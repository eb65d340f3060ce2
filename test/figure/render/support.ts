import { canvas } from '../../../src/figure/render/canvas.ts';
import { renderFigure } from '../../../src/figure/render/figure.ts';

/** A spec that holds nothing but labels, one below the other. */
export const labelled = (labels, mark = {}) => ({
  width: 200,
  height: 20 * labels.length,
  view: { stroke: null },
  data: { values: labels.map((text, row) => ({ text, y: 10 + 20 * row })) },
  mark: { type: 'text', fontSize: 12, ...mark },
  encoding: { text: { field: 'text' }, y: { field: 'y', type: 'quantitative', scale: null, axis: null } },
});

export const svgOf = async (spec, warn) =>
  Buffer.from((await renderFigure(spec, ['svg'], warn)).svg).toString();

/** The lines of text that a reader can search for. */
export const textsOf = (svg) =>
  svg.match(/<text .*<\/text>/g).map((line) => line.replace(/<[^>]*>/g, '').replaceAll('\u00a0', ' '));

export async function pixelsOf(png) {
  const image = await canvas.loadImage(Buffer.from(png));
  const context = canvas.createCanvas(image.width, image.height).getContext('2d');
  context.drawImage(image, 0, 0);
  const { data, width, height } = context.getImageData(0, 0, image.width, image.height);
  return { width, height, data, at: (x, y) => data.subarray(4 * (y * width + x), 4 * (y * width + x + 1)) };
}
