// What a user's stage script needs. Each export is a promise: see docs/pipeline.md.
export type { About, Checks, Stage } from './pipeline/script.ts';
export { integerIn, listOf, numberIn, oneOf } from './input/checks.ts';

export { COLORS, figure, printChecks, theme, type Print } from './charts/theme.ts';
export { logRange, rangeOf, type Axis } from './charts/axis.ts';
export { legend, panel, panelSize, type Frame, type Layer, type Stroke } from './charts/panel.ts';
export { label, line, symbols, zoomWindow } from './charts/marks.ts';
export { math } from './charts/math.ts';
export { steps } from './charts/control.ts';
export type { Point } from './charts/polyline.ts';
