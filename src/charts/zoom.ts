import { symmetricRange } from './axis.ts';
import { zoomWindow } from './marks.ts';
import { panel, type Frame, type Layer } from './panel.ts';
import type { Point, Window } from './polyline.ts';
import { COLORS } from './theme.ts';

/** The window around the origin that holds some points. */
export const windowAround = (points: readonly Point[], margin: number): Window => ({
  x: symmetricRange(
    points.map(([x]) => x),
    margin,
  ),
  y: symmetricRange(
    points.map(([, y]) => y),
    margin,
  ),
});

/** A panel that enlarges a green window, and is framed in that colour. */
export const zoomPanel = (frame: Frame, ...layers: Layer[]): object => ({
  ...panel(frame, ...layers),
  view: { stroke: COLORS.green, strokeWidth: 1 },
});

/** A panel with a window marked in it, and below it the same layers within that window. `extras` go on top only. */
export function withZoom(frame: Frame, window: Window, layers: Layer[], extras: Layer[]): object {
  const zoomed = { ...frame, x: { ...frame.x, range: window.x }, y: { ...frame.y, range: window.y } };
  return {
    vconcat: [
      panel(frame, zoomWindow(window, COLORS.green), ...layers, ...extras),
      zoomPanel(zoomed, ...layers),
    ],
  };
}
