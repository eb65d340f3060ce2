// A panel is a frame with two axes, and layers drawn in it.
import { positionEncoding, type Axis } from './axis.ts';
import type { Point } from './polyline.ts';
import { Y_AXIS, innerWidth, type Print } from './theme.ts';

export { legend } from './legend.ts';
export type { Stroke } from './theme.ts';

export interface Frame {
  /** Of the plotting area, in points. */
  width: number;
  height: number;
  fontSize: number;
  x: Axis;
  y: Axis;
  title?: string;
  /** The panel's letter: 'a' prints "(a)" before its title. */
  tag?: string;
}

/** Gives Vega-Lite layers whose data has the fields x and y. */
export type Layer = (frame: Frame) => object[];

/** Room for the last label of the x axis, in units of the font size. */
const OVERHANG = 1;

/** The size of each of `columns` panels side by side, with `aspect` its height over its width. */
export function panelSize(
  print: Print,
  aspect: number,
  { columns = 1, axes = 1 }: { columns?: number; axes?: number } = {},
): Pick<Frame, 'width' | 'height' | 'fontSize'> {
  const { fontSize } = print;
  const shared = innerWidth(print) - (columns - 1) * fontSize;
  const width = Math.max(4 * fontSize, Math.floor(shared / columns - (axes * Y_AXIS + OVERHANG) * fontSize));
  return { width, height: Math.max(4 * fontSize, Math.round(width * aspect)), fontSize };
}

function fraction({ range: [min, max], log, reverse }: Axis, value: number): number {
  const part = log ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min);
  return reverse ? 1 - part : part;
}

/** Where a point lies in the frame, in points from its lower left corner. */
export const placeIn = (frame: Frame, [x, y]: Point): Point => [
  frame.width * fraction(frame.x, x),
  frame.height * fraction(frame.y, y),
];

const yEncoding = ({ y, height, fontSize }: Frame, style: object = {}): object =>
  positionEncoding('y', y, height / fontSize, style);

/** Vega-Lite draws the axes only if there is a layer. */
const orBlank = (layers: object[]): object[] =>
  layers.length > 0 ? layers : [{ data: { values: [] }, mark: 'point' }];

/** A layer of plain Vega-Lite is cut off at the frame, as our curves are, unless its mark says otherwise. */
function layersOf(layer: Layer | object, frame: Frame): object[] {
  if (typeof layer === 'function') return (layer as Layer)(frame);
  const { mark } = layer as { mark?: string | object };
  return [
    mark ? { ...layer, mark: { clip: true, ...(typeof mark === 'string' ? { type: mark } : mark) } } : layer,
  ];
}

export function panel(frame: Frame, ...layers: (Layer | object)[]): object {
  const { width, height, fontSize, x, tag } = frame;
  const title = tag ? `(${tag}) ${frame.title ?? ''}`.trim() : frame.title;
  return {
    ...(title !== undefined && { title }),
    width,
    height,
    ...(x.title === undefined && { view: { stroke: null } }),
    encoding: { x: positionEncoding('x', x, width / fontSize), y: yEncoding(frame) },
    layer: orBlank(layers.flatMap((layer) => layersOf(layer, frame))),
  };
}

/** Two panels in one frame: `back` has its own y axis on the right, in its colour. */
export function twinPanel(
  frame: Frame,
  front: Layer,
  back: { y: Axis; color: string; layer: Layer },
): object {
  const { y, color, layer } = back;
  const style = { orient: 'right', titleColor: color, labelColor: color, tickColor: color, titleAngle: -90 };
  const { encoding, ...rest } = panel(frame) as { encoding: { x: object } };
  return {
    ...rest,
    encoding: { x: encoding.x },
    layer: [
      {
        encoding: { y: yEncoding({ ...frame, y }, { ...style, titleBaseline: 'top' }) },
        layer: layer({ ...frame, y }),
      },
      { encoding: { y: yEncoding(frame) }, layer: orBlank(front(frame)) },
    ],
    resolve: { scale: { y: 'independent' } },
  };
}
