// What is visible of a curve in a panel. Cutting it here keeps specs and SVGs small in every zoom.
import type { Range } from './axis.ts';

export type Point = readonly [x: number, y: number];

export interface Window {
  x: Range;
  y: Range;
}

export const contains = (window: Window, [x, y]: Point): boolean =>
  x >= window.x[0] && x <= window.x[1] && y >= window.y[0] && y <= window.y[1];

/** The part of the segment from a (t = 0) to b (t = 1) that lies in the window, after Liang and Barsky. */
function visiblePart(a: Point, b: Point, window: Window): Range | undefined {
  let [enter, leave] = [0, 1];
  for (const [i, [min, max]] of [window.x, window.y].entries()) {
    const change = b[i] - a[i];
    if (!Number.isFinite(change)) return undefined;
    if (change === 0) {
      if (a[i] < min || a[i] > max) return undefined;
      continue;
    }
    const [s, t] = [(min - a[i]) / change, (max - a[i]) / change];
    [enter, leave] = [Math.max(enter, Math.min(s, t)), Math.min(leave, Math.max(s, t))];
  }
  return enter < leave ? [enter, leave] : undefined;
}

/** A segment is straight on the page, so it is cut in the logarithms of the axes that `isLog` names. */
export function clip(
  points: readonly Point[],
  window: Window,
  isLog: (boolean | undefined)[] = [],
): Point[][] {
  const onPage = (value: number, axis: number): number => (isLog[axis] ? Math.log(value) : value);
  const box: Window = {
    x: [onPage(window.x[0], 0), onPage(window.x[1], 0)],
    y: [onPage(window.y[0], 1), onPage(window.y[1], 1)],
  };
  const placed = points.map(([x, y]): Point => [onPage(x, 0), onPage(y, 1)]);
  /** On the segment that ends at point i. */
  const pointAt = (i: number, t: number): Point => {
    if (t === 0 || t === 1) return points[i - 1 + t];
    const [x, y] = [0, 1].map((axis) => {
      const value = placed[i - 1][axis] + t * (placed[i][axis] - placed[i - 1][axis]);
      return isLog[axis] ? Math.exp(value) : value;
    });
    return [x, y];
  };
  const pieces: Point[][] = [];
  let open: Point[] | undefined;
  for (let i = 1; i < points.length; i++) {
    const part = visiblePart(placed[i - 1], placed[i], box);
    if (part) {
      if (!open) pieces.push((open = [pointAt(i, part[0])]));
      open.push(pointAt(i, part[1]));
    }
    if (part?.[1] !== 1) open = undefined;
  }
  return pieces;
}

/** How far a drawn line may stray from the curve, in points: a tenth of a pixel at 300 dpi. */
const TOLERANCE = 0.025;
/** Douglas and Peucker's method is quadratic at worst, so it gets this many points at a time. */
const BATCH = 256;

/** Drops the points that make no visible difference. `place` gives a point's position on the page. */
export function simplify(points: Point[], place: (point: Point) => Point): Point[] {
  const placed = points.map(place);
  const kept = [points[0]];
  const keepUpTo = (from: number, to: number): void => {
    const [[ax, ay], [bx, by]] = [placed[from], placed[to]];
    const [dx, dy] = [bx - ax, by - ay];
    let [worst, farthest] = [TOLERANCE * TOLERANCE, 0];
    for (let i = from + 1; i < to; i++) {
      const [x, y] = [placed[i][0] - ax, placed[i][1] - ay];
      const t = Math.min(1, Math.max(0, (x * dx + y * dy) / (dx * dx + dy * dy) || 0));
      const squared = (x - t * dx) * (x - t * dx) + (y - t * dy) * (y - t * dy);
      if (squared > worst) [worst, farthest] = [squared, i];
    }
    if (farthest === 0) return void kept.push(points[to]);
    keepUpTo(from, farthest);
    keepUpTo(farthest, to);
  };
  for (let i = 0; i < points.length - 1; i += BATCH) keepUpTo(i, Math.min(i + BATCH, points.length - 1));
  return kept;
}
