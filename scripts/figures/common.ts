// What the figures' scripts share.
import type { TopLevelSpec } from 'vega-lite';
import { label } from '../../src/figure/charts/marks.ts';
import { math } from '../../src/figure/charts/math.ts';
import { panel, panelSize, type Frame, type Stroke } from '../../src/figure/charts/panel.ts';
import type { Point } from '../../src/figure/charts/polyline.ts';
import { COLORS, figure, innerWidth, type Print } from '../../src/figure/charts/theme.ts';
import type { Solution, Switching } from '../../src/paper/shooting/solve.ts';
import { ALPHA } from '../../src/paper/model/fuller.ts';
import type { Stage } from '../../src/pipeline/script.ts';
import type { StateRow } from '../tables.ts';
import { caseLabel } from './caption.ts';

export type FigureStage<Inputs, Params = object> = Stage<Print & Params, Inputs, { figure: TopLevelSpec }>;

export const inPlane = ({ x1, x2 }: Pick<StateRow, 'x1' | 'x2'>): Point => [x1, x2];

export const [X1, X2] = [math('$x_1$'), math('$x_2$')];
/** The axis of a cost's gap to the optimum's, and what stands in for a panel in which each is 0. */
export const GAP = math('|$C − C_0$|');
export const NO_GAP = 'every gap is lost in rounding';

export const SWITCHING_CURVE: Stroke = { color: COLORS.red, width: 1.2 };
export const SINGULAR_ARC: Stroke = { color: COLORS.green, width: 2.5 };
/** A direct control, and the optimum behind it. */
export const DIRECT: Stroke = { color: COLORS.black, width: 0.9 };
export const FAINT_OPTIMUM: Stroke = { color: COLORS.red, width: 2, opacity: 0.35 };

/** The least width of a wide figure's cell, in units of the font size. */
const NARROWEST_CELL = 21;

/** A wide figure has two cells side by side, and stacks them where they would be too narrow. */
export const columnsIn = (print: Print): number =>
  innerWidth(print) >= 2 * NARROWEST_CELL * print.fontSize ? 2 : 1;

/** The paper's three colours come first. */
const SERIES_COLORS = [
  COLORS.blue,
  COLORS.black,
  COLORS.red,
  COLORS.green,
  COLORS.orange,
  COLORS.purple,
  COLORS.sky,
];
const SERIES_DASHES = [undefined, [4, 2], [1, 1.5]];

export const MAX_SERIES = SERIES_COLORS.length * SERIES_DASHES.length;

export const seriesStroke = (index: number): Stroke => ({
  color: SERIES_COLORS[index % SERIES_COLORS.length],
  dash: SERIES_DASHES[Math.floor(index / SERIES_COLORS.length)],
});

/** The index of the row at which the control switches for the n-th time, or of the last switching if there are fewer. */
export function switchingIndex(rows: { control: number }[], n: number): number {
  const indices = rows.flatMap(({ control }, i) => (i > 0 && control !== rows[i - 1].control ? [i] : []));
  return indices.at(Math.min(n, indices.length) - 1) ?? 0;
}

/** The chattering counts as geometric once each ratio of successive times to go is this close to α. */
const GEOMETRIC = 0.1;

/** The switchings from where the chattering is geometric. */
export function chatteringOf({ switchings }: Solution): Switching[] {
  const isOff = ({ timeToGo }: Switching, i: number): boolean =>
    Math.abs(timeToGo / switchings[i + 1]?.timeToGo / ALPHA - 1) > GEOMETRIC;
  return switchings.slice(switchings.findLastIndex(isOff) + 1);
}

/** The span of time before t_f that a first zoom shows: the geometric chattering, but at most about a third of all. */
export function firstZoom(optimal: Solution): number {
  const LEAD_IN = 1.4;
  const start = chatteringOf(optimal).find(({ timeToGo }) => timeToGo < optimal.finalTime / 4);
  return LEAD_IN * (start?.timeToGo ?? optimal.finalTime / 4);
}

/** A low panel that says why it has nothing else. It keeps the frame's x axis, if it has one. */
export function noticePanel(frame: Omit<Frame, 'y'>, text: string): object {
  const [min, max] = frame.x.range;
  const middle = frame.x.log ? Math.sqrt(min * max) : (min + max) / 2;
  return panel({ ...frame, height: 3 * frame.fontSize, y: { range: [-1, 1] } }, label([middle, 0], text));
}

/** A figure of one line, in place of empty panels. */
export const noticeFigure = (print: Print, caption: string, text: string): TopLevelSpec =>
  figure(print, caption, noticePanel({ ...panelSize(print, 0), x: { range: [0, 1] } }, text));

/** Two zooms by α² need this many switchings. The solver lists none with less than 1e-9 to go. */
const FEWEST_SWITCHINGS = 7;

/** What stands in for a figure of the control if the start is at the target, or too near it to show any chattering. */
export function tooNear(print: Print, optimal: Solution): TopLevelSpec | undefined {
  if (optimal.switchings.length >= FEWEST_SWITCHINGS) return undefined;
  const [text, why] =
    optimal.finalTime === 0
      ? ['The start is the target.', 'The start is the target, so no control is needed']
      : [
          'The start is too near the target.',
          'The start is so near the target that too few switchings are resolved',
        ];
  return noticeFigure(print, `${why}: there is nothing to draw for ${caseLabel(optimal)}.`, text);
}
