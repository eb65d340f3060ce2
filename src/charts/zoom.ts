import { symmetricRange } from './axis.ts';
import { zoomWindow } from './marks.ts';
import { panel, type Frame, type Layer } from './panel.ts';
import type { Point, Window } from './polyline.ts';
import { COLORS } from './theme.ts';

/** The window around the origin that holds some points. */
export const windowAround = (points: readonly Point[], margin: number, yMargin = margin): Window => ({
  x: symmetricRange(
    points.map(([x]) => x),
    margin,
  ),
  y: symmetricRange(
    points.map(([, y]) => y),
    yMargin,
  ),
});

/**
 * The window that chattering paths enter once and for all. Each path starts at a switching. Its first arc comes in from
 * 8 times as far as it then swings out on the other side, where y changes sign. A window that just holds that swing
 * is too narrow for any earlier arc, and this margin in y still leaves it too low for one.
 */
export const spiralWindow = (paths: readonly (readonly Point[])[]): Window =>
  windowAround(
    paths.flatMap((path) => path.slice(path.findIndex(([, y]) => y * path[0][1] <= 0))),
    0.2,
    0.7,
  );

/** Frames a panel in the colour of the window that it enlarges. */
export const ZOOM_FRAME = { view: { stroke: COLORS.green, strokeWidth: 1 } };

export const zoomPanel = (frame: Frame, ...layers: Layer[]): object => ({
  ...panel(frame, ...layers),
  ...ZOOM_FRAME,
});

/** Panel (a) with a window marked in it, and below it (b), the same layers within that window. `extras` go in (a) only. */
export function withZoom(frame: Frame, window: Window, layers: Layer[], extras: Layer[]): object {
  const zoomed = { ...frame, x: { ...frame.x, range: window.x }, y: { ...frame.y, range: window.y } };
  return {
    vconcat: [
      panel({ ...frame, tag: 'a' }, zoomWindow(window, COLORS.green), ...layers, ...extras),
      zoomPanel({ ...zoomed, tag: 'b' }, ...layers),
    ],
  };
}
