import { rangeOf, symmetricRange } from './axis.ts';
import { zoomWindow } from './marks.ts';
import { panel, type Frame, type Layer } from './panel.ts';
import type { Point, Window } from './polyline.ts';
import { COLORS } from './theme.ts';

/**
 * A window that chattering paths enter once and for all. Each path starts at a switching, and the window holds it from
 * where y next changes sign. There x has swung to an eighth of its size at the switching, so every earlier arc passes
 * beside the window, or above or below it.
 */
export function spiralWindow(paths: readonly (readonly Point[])[]): Window {
  const held = paths.flatMap((path) => path.slice(path.findIndex(([, y]) => y * path[0][1] <= 0)));
  const [xs, ys] = [0, 1].map((axis) => held.map((point) => point[axis]));
  return { x: rangeOf(xs, 0.2), y: symmetricRange(ys, 0.7) };
}

/** Frames a panel in the colour of the window that it enlarges. */
export const ZOOM_FRAME = { view: { stroke: COLORS.green, strokeWidth: 1 } };

export const zoomPanel = (frame: Frame, ...layers: Layer[]): object => ({
  ...panel(frame, ...layers),
  ...ZOOM_FRAME,
});

/**
 * Panel (a) with a window marked in it, and below it (b), the same layers within that window. `extras` go in (a) only.
 * The window lies over the layers, whose lines can be wider than it is.
 */
export function withZoom(frame: Frame, window: Window, layers: Layer[], extras: Layer[]): object {
  const zoomed = { ...frame, x: { ...frame.x, range: window.x }, y: { ...frame.y, range: window.y } };
  return {
    vconcat: [
      panel({ ...frame, tag: 'a' }, ...layers, zoomWindow(window, COLORS.green), ...extras),
      zoomPanel({ ...zoomed, tag: 'b' }, ...layers),
    ],
  };
}
