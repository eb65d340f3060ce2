// What a user's stage script needs. Each export is a promise: see docs/reference/pipeline.md.
export type { About, Checks, Stage } from './pipeline/script.ts';
export { integerIn, listOf, numberIn, oneOf } from './base/input/checks.ts';
export { latexMacro } from './base/latex/macro.ts';

export { COLORS, figure, printChecks, theme, type Print } from './figure/charts/theme.ts';
export { logRange, rangeOf, type Axis } from './figure/charts/axis.ts';
export { legend, panel, panelSize, type Frame, type Layer, type Stroke } from './figure/charts/panel.ts';
export { label, line, symbols, zoomWindow } from './figure/charts/marks.ts';
export { math } from './figure/charts/math.ts';
export { steps } from './figure/charts/control.ts';
export type { Point } from './figure/charts/polyline.ts';
