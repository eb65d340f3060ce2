// What can be drawn in a panel. Positions are in the units of its axes.
import { boundsOf, numberOf } from './axis.ts';
import { placeIn, type Frame, type Layer, type Stroke } from './panel.ts';
import { clip, contains, simplify, type Point, type Window } from './polyline.ts';
import { COLORS, SYMBOLS, type SymbolKind } from './theme.ts';

const windowOf = ({ x, y }: Frame): Window => ({ x: boundsOf(x), y: boundsOf(y) });

/** Points may come straight from a table, with empty cells and text. */
const numeric = (points: readonly Point[]): Point[] => points.map(([x, y]) => [numberOf(x), numberOf(y)]);

const hasPlace = (point: Point, isLog: unknown[]): boolean =>
  point.every((value, axis) => Number.isFinite(isLog[axis] ? Math.log(value) : value));

const rowsOf = (points: readonly Point[]): object[] => points.map(([x, y]) => ({ x, y }));

function polylines(frame: Frame, paths: Point[][], style: object): object[] {
  const values = paths.flatMap((points, path) =>
    simplify(points, (point) => placeIn(frame, point)).map(([x, y]) => ({ x, y, path })),
  );
  if (values.length === 0) return [];
  const encoding = { detail: { field: 'path', type: 'nominal' } };
  return [{ data: { values }, mark: { type: 'line', order: false, ...style }, encoding }];
}

/** Several curves in one stroke, cut off at the frame. A point that has no place on the axes leaves a gap. */
export const lines =
  (paths: readonly (readonly Point[])[], { color, width = 1, dash, opacity }: Stroke): Layer =>
  (frame) =>
    polylines(
      frame,
      paths.flatMap((points) => clip(numeric(points), windowOf(frame), [frame.x.log, frame.y.log])),
      { color, strokeWidth: width, strokeDash: dash, opacity },
    );

export const line = (points: readonly Point[], stroke: Stroke): Layer => lines([points], stroke);

/** Filled polygons, which must lie within the frame. */
export const regions =
  (polygons: Point[][], fill: string, opacity?: number): Layer =>
  (frame) =>
    polylines(frame, polygons, { interpolate: 'linear-closed', fill, opacity, stroke: null });

export const horizontal =
  (y: number, stroke: Stroke): Layer =>
  (frame) =>
    line(
      frame.x.range.map((x) => [x, y]),
      stroke,
    )(frame);

export const symbols =
  (points: readonly Point[], color: string, kind: SymbolKind = 'dot', size?: number): Layer =>
  (frame) => {
    const values = rowsOf(numeric(points).filter((point) => contains(windowOf(frame), point)));
    const mark = { type: 'point', color, opacity: 1, ...SYMBOLS[kind], ...(size && { size }) };
    return values.length > 0 ? [{ data: { values }, mark }] : [];
  };

/** Symbols joined by a line. */
export const joined =
  (points: readonly Point[], stroke: Stroke, kind: SymbolKind): Layer =>
  (frame) => [...line(points, stroke)(frame), ...symbols(points, stroke.color, kind)(frame)];

/** Text on the side of a point that `toward` points to: [1, 0] is to its right, [0, 1] above it. */
export const label =
  (at: Point, text: string, toward: Point = [0, 0], color: string = COLORS.black): Layer =>
  ({ fontSize, x, y }) => [
    {
      data: { values: rowsOf(numeric([at]).filter((point) => hasPlace(point, [x.log, y.log]))) },
      mark: {
        type: 'text',
        text,
        color,
        align: toward[0] > 0.3 ? 'left' : toward[0] < -0.3 ? 'right' : 'center',
        baseline: 'middle',
        dx: 0.5 * fontSize * toward[0],
        dy: -fontSize * toward[1],
      },
    },
  ];

/** The head of an arrow that comes to `tip` from the direction of `before`, and the point where its shaft ends. */
function headOf(frame: Frame, before: Point, [x, y]: Point, width = 1): { head: Point[]; neck: Point } {
  const unitX = (frame.x.range[1] - frame.x.range[0]) / frame.width;
  const unitY = (frame.y.range[1] - frame.y.range[0]) / frame.height;
  const [dx, dy] = [(before[0] - x) / unitX, (before[1] - y) / unitY];
  const scale = (3 + 2.5 * width) / Math.sqrt(dx * dx + dy * dy);
  const at = (back: number, aside: number): Point => [
    x + scale * (back * dx - aside * dy) * unitX,
    y + scale * (back * dy + aside * dx) * unitY,
  ];
  return { head: [[x, y], at(1, 0.38), at(1, -0.38)], neck: at(0.9, 0) };
}

/** A curve with a head at its end, or at both ends. The frame's axes must be linear. */
export const arrow =
  (points: Point[], stroke: Stroke, ends: 1 | 2 = 1): Layer =>
  (frame) => {
    const shaft = [...points];
    const heads = Array.from({ length: ends }, () => {
      const [tip, before] = shaft.reverse();
      const { head, neck } = headOf(frame, before, tip, stroke.width);
      shaft[0] = neck; // a blunt shaft would stick out of the tip
      return head;
    });
    return [...line(shaft, stroke)(frame), ...regions(heads, stroke.color)(frame)];
  };

/** A head on each curve where it has gone `reach` from its start, to show its direction. */
export const directions =
  (paths: Point[][], reach: number, stroke: Stroke): Layer =>
  (frame) => {
    const heads = paths.flatMap((path) => {
      const [[x0, y0]] = path;
      const index = path.findIndex(([x, y]) => (x - x0) * (x - x0) + (y - y0) * (y - y0) > reach * reach);
      return index > 0 ? [headOf(frame, path[index - 1], path[index], stroke.width).head] : [];
    });
    return regions(heads, stroke.color)(frame);
  };

/** Marks the window of a zoom in the panel that it enlarges. */
export const zoomWindow =
  ({ x, y }: Window, color: string): Layer =>
  () => [
    {
      data: { values: [{ x: x[0], x2: x[1], y: y[0], y2: y[1] }] },
      mark: { type: 'rect', fill: color, fillOpacity: 0.12, stroke: color, strokeWidth: 0.6 },
      encoding: { x2: { field: 'x2' }, y2: { field: 'y2' } },
    },
  ];
