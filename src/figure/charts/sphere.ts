// The unit sphere in orthographic projection. Its outline is the unit circle of the panel.
import { decimals } from '../../base/numerics/rounding.ts';
import { groupBy, linspace, minBy } from '../../base/sequence.ts';
import { addScaled, cross, dot, scale, type Vector } from '../../base/numerics/vector.ts';
import { arrow, directions, label, line, lines, symbols } from './marks.ts';
import { math } from './math.ts';
import type { Frame, Layer, Stroke } from './panel.ts';
import type { Point } from './polyline.ts';
import { COLORS } from './theme.ts';

/** Three orthogonal directions: to the right on the page, up the page, and toward the reader. */
export interface View {
  right: Vector;
  up: Vector;
  eye: Vector;
}

const DEGREE = Math.PI / 180;
const HIDDEN_OPACITY = 0.22;
const GRID: Stroke = { color: COLORS.faint, width: 0.4 };

const onGlobe = (longitude: number, latitude: number): Vector => [
  Math.cos(latitude * DEGREE) * Math.cos(longitude * DEGREE),
  Math.cos(latitude * DEGREE) * Math.sin(longitude * DEGREE),
  Math.sin(latitude * DEGREE),
];

/** From above this longitude and latitude, in degrees. */
export function viewFrom(longitude: number, latitude: number): View {
  const [eye, right] = [onGlobe(longitude, latitude), onGlobe(longitude + 90, 0)];
  return { right, up: cross(eye, right), eye };
}

/** The north hemisphere from above the pole, with x₁ to the right and x₂ up. */
export const FROM_ABOVE: View = { right: [1, 0, 0], up: [0, 1, 0], eye: [0, 0, 1] };

export const stateOf = ({ x1, x2, x3 }: Record<'x1' | 'x2' | 'x3', number>): Vector => [x1, x2, x3];

/** The points of a switching curve, branch by branch. */
export const branchesOf = <Row extends { branch: number }>(curve: Row[]): Row[][] => [
  ...groupBy(curve, ({ branch }) => branch).values(),
];

export const project = ({ right, up }: View, x: Vector): Point => [
  decimals(dot(x, right), 5),
  decimals(dot(x, up), 5),
];

/** A point this far behind the outline still counts as on it. */
const RIM = 1e-9;
const isVisible = ({ eye }: View, x: Vector): boolean => dot(x, eye) >= -RIM;

/** Cuts paths at the outline, into the parts in front and the parts behind. */
function split(view: View, paths: readonly (readonly Vector[])[]): [front: Point[][], back: Point[][]] {
  const [front, back]: Point[][][] = [[], []];
  for (const path of paths) {
    let piece: Point[] = [];
    for (const [i, x] of path.entries()) {
      if (i === 0 || isVisible(view, x) !== isVisible(view, path[i - 1])) {
        const before = piece;
        (isVisible(view, x) ? front : back).push((piece = []));
        if (i > 0) {
          const [here, there] = [dot(x, view.eye), dot(path[i - 1], view.eye)];
          const edge = project(view, addScaled(x, addScaled(path[i - 1], x, -1), here / (here - there)));
          before.push(edge);
          piece.push(edge);
        }
      }
      piece.push(project(view, x));
    }
  }
  return [front, back];
}

/** Curves on the sphere. Their hidden parts are faint. */
export const onSphere =
  (view: View, paths: readonly (readonly Vector[])[], stroke: Stroke): Layer =>
  (frame) => {
    const [front, back] = split(view, paths);
    return [...lines(back, { ...stroke, opacity: HIDDEN_OPACITY })(frame), ...lines(front, stroke)(frame)];
  };

/** The length of visible curve that gets one arrowhead, over the sphere's radius, and the most heads on a curve. */
const HEAD_SPACING = 2.2;
const MOST_HEADS = 5;
/** A head would hide a shorter curve. */
const SHORTEST_WITH_HEAD = 0.15;

/** Arrowheads at equal distances along the visible parts of a curve. */
export function headsOnSphere(view: View, path: readonly Vector[], stroke: Stroke): Layer {
  let length = 0;
  const segments = split(view, [path])[0].flatMap((piece) =>
    piece.slice(1).map((to, i) => {
      const [dx, dy] = [to[0] - piece[i][0], to[1] - piece[i][1]];
      return { ends: [piece[i], to], reached: (length += Math.sqrt(dx * dx + dy * dy)) };
    }),
  );
  const count = length < SHORTEST_WITH_HEAD ? 0 : Math.min(MOST_HEADS, Math.ceil(length / HEAD_SPACING));
  const chosen = Array.from({ length: count }, (_, k) =>
    segments.find(({ reached }) => reached >= ((k + 0.5) * length) / count),
  );
  return directions(
    chosen.map((segment) => segment?.ends ?? []),
    0,
    stroke,
  );
}

export const dotOnSphere =
  (view: View, x: Vector, color: string): Layer =>
  (frame) =>
    symbols(
      [project(view, x)],
      color,
      isVisible(view, x) ? 'dot' : 'ring',
      0.4 * frame.fontSize * frame.fontSize,
    )(frame);

/** Names a point from outside the outline, in whichever of the given directions, in degrees, is nearest to it. */
export const callout =
  (view: View, x: Vector, text: string, color: string, angles: number[]): Layer =>
  (frame) => {
    const from = project(view, x);
    const ends = angles.map((angle) => project(FROM_ABOVE, scale(onGlobe(angle, 0), 1.08)));
    const to = minBy(ends, ([a, b]) => -a * from[0] - b * from[1]);
    const toward = [0.6 * Math.sign(to[0]), 0.4 * Math.sign(to[1])] as const;
    const parts = [
      line([from, to], { color, width: 0.4 }),
      dotOnSphere(view, x, color),
      label(to, text, toward, color),
    ];
    return parts.flatMap((layer) => layer(frame));
  };

export const UNIT_CIRCLE: Point[] = linspace(0, 360, 120).map((angle) =>
  project(FROM_ABOVE, onGlobe(angle, 0)),
);

/** The outline, the equator, and the visible meridians and parallels every 30°. */
export const globe =
  (view: View): Layer =>
  (frame) => {
    const parallel = (latitude: number): Vector[] => linspace(0, 360, 90).map((l) => onGlobe(l, latitude));
    const meridians = linspace(0, 330, 11).map((l) =>
      linspace(-90, 90, 45).map((latitude) => onGlobe(l, latitude)),
    );
    const [grid] = split(view, [...meridians, ...[-60, -30, 30, 60].map(parallel)]);
    const [equator] = split(view, [parallel(0)]);
    const rim = { color: COLORS.grey, width: 0.5 };
    return [lines(grid, GRID), lines(equator, rim), line(UNIT_CIRCLE, rim)].flatMap((layer) => layer(frame));
  };

const AXES: [string, Vector][] = [
  [math('$x_1$'), [1, 0, 0]],
  [math('$x_2$'), [0, 1, 0]],
  [math('$x_3$'), [0, 0, 1]],
];

/** An arrow from where each axis leaves the sphere, to `reach` times the outline's radius. */
export const axes =
  (view: View, reach: number): Layer =>
  (frame) =>
    AXES.flatMap(([name, unit]) => {
      const [x, y] = project(view, unit);
      const length = Math.sqrt(x * x + y * y);
      if (length === 0) return [];
      const tip = project(view, scale(unit, reach / length));
      return [
        ...arrow([[x, y], tip], { color: COLORS.grey, width: 0.5 })(frame),
        ...label(tip, name, [x / length, (0.8 * y) / length])(frame),
      ];
    });

/** A frame without axes in which a unit has the same length both ways. */
export function bareFrame(
  width: number,
  fontSize: number,
  x: Frame['x']['range'],
  y: Frame['y']['range'],
): Frame {
  const height = Math.round((width * (y[1] - y[0])) / (x[1] - x[0]));
  return { width, height, fontSize, x: { range: x }, y: { range: y } };
}
