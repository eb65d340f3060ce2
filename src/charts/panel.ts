// A panel is a frame with two axes, and layers drawn in it.
import { positionEncoding, type Axis } from './axis.ts';
import type { Point } from './polyline.ts';
import { innerWidth, type Print } from './theme.ts';

export interface Frame {
  /** Of the plotting area, in points. */
  width: number;
  height: number;
  fontSize: number;
  x: Axis;
  y: Axis;
  title?: string;
}

/** Gives Vega-Lite layers whose data has the fields x and y. */
export type Layer = (frame: Frame) => object[];

export interface Stroke {
  color: string;
  width?: number;
  dash?: number[];
  opacity?: number;
}

// Room in units of the font size.
const Y_AXIS = 4.6;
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

function fraction({ range: [min, max], log }: Axis, value: number): number {
  return log ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min);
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

export function panel(frame: Frame, ...layers: Layer[]): object {
  const { width, height, fontSize, x, title } = frame;
  return {
    ...(title !== undefined && { title }),
    width,
    height,
    ...(x.title === undefined && { view: { stroke: null } }),
    encoding: { x: positionEncoding('x', x, width / fontSize), y: yEncoding(frame) },
    layer: orBlank(layers.flatMap((layer) => layer(frame))),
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

/** Names the strokes above the figure, in as many columns as the figure's width has room for. */
export function legend(print: Print, entries: [name: string, stroke: Stroke][]): Layer {
  const { fontSize } = print;
  const domain = entries.map(([name]) => name);
  const room = innerWidth(print) / fontSize - Y_AXIS;
  const widths = domain.map((name) => 0.56 * name.replace(/[_^{}]/g, '').length + 3.4);
  const widthWith = (columns: number): number =>
    widths
      .slice(0, columns)
      .reduce((sum, _, column) => sum + Math.max(...widths.filter((_width, i) => i % columns === column)), 0);
  const guide = {
    title: null,
    columns: Math.max(1, widths.findLastIndex((_, i) => widthWith(i + 1) <= room) + 1),
    symbolSize: 3.6 * fontSize * fontSize,
    columnPadding: fontSize,
    clipHeight: fontSize,
    rowPadding: fontSize / 3,
  };
  const channel = (valueOf: (stroke: Stroke) => unknown): object => ({
    field: 'name',
    type: 'ordinal',
    scale: { type: 'ordinal', domain, range: entries.map(([, stroke]) => valueOf(stroke)) },
    legend: guide,
  });
  return () => [
    {
      data: { values: [] },
      mark: 'line',
      encoding: {
        color: channel(({ color }) => color),
        strokeDash: channel(({ dash = [1, 0] }) => dash),
        strokeWidth: channel(({ width = 1 }) => width),
      },
    },
  ];
}
