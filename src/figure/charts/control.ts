// A control as steps with vertical jumps.
import type { Pulse } from '../../base/pulse.ts';
import type { Axis, Range } from './axis.ts';
import { splitDense } from './dense.ts';
import { lines, regions, zoomWindow } from './marks.ts';
import { math } from './math.ts';
import type { Frame, Layer, Stroke } from './panel.ts';
import type { Point } from './polyline.ts';

export const controlAxis = (): Axis => ({ title: math('$u$'), range: [-1.25, 1.25], ticks: [-1, 0, 1] });

export const timeAxis = (finalTime: number): Axis => ({
  title: math('$t$'),
  range: [0, 1.02 * finalTime || 1],
});

/** The last `span` of time before t_f. */
export const endAxis = (span: number): Axis => ({ title: math('$t − t_f$'), range: [-span, 0.02 * span] });

/** How far a mark on a control reaches: past the control, and short of the frame. */
export const MARK_HEIGHT: Range = [-1.15, 1.15];

/** Marks a stretch of time that a zoom enlarges. */
export const timeWindow = (times: Range, color: string): Layer =>
  zoomWindow({ x: times, y: MARK_HEIGHT }, color);

/** Steps narrower than this, in points, are drawn as one stroke from their lowest to their highest value. */
const FINEST_STEP = 0.1;

/** How light a band is. What lies behind it must show. */
const BAND_OPACITY = 0.2;

/** However many steps the pulse has, the number of corners is bounded by the frame's width. */
function cornersOf({ times, controls }: Pulse, frame: Frame): Point[] {
  const [from, to] = frame.x.range;
  const finest = (FINEST_STEP * (to - from)) / frame.width;
  const points: Point[] = [];
  for (let i = 0; i < controls.length && times[i] <= to;) {
    const start = i;
    let [low, high] = [controls[i], controls[i]];
    for (i++; i < controls.length && times[i + 1] - times[start] < finest; i++) {
      [low, high] = [Math.min(low, controls[i]), Math.max(high, controls[i])];
    }
    if (times[i] < from) continue;
    if (low < high) points.push([times[start], low], [times[start], high]);
    points.push([times[start], controls[i - 1]], [times[i], controls[i - 1]]);
  }
  return points;
}

/** A stretch that switches too fast for the stroke is a light band between its lowest and highest values. */
export const steps =
  (pulse: Pulse, stroke: Stroke): Layer =>
  (frame) => {
    const { paths, bands } = splitDense(cornersOf(pulse, frame), frame, stroke.width);
    const opacity = BAND_OPACITY * (stroke.opacity ?? 1);
    return [...regions(bands, stroke.color, opacity)(frame), ...lines(paths, stroke)(frame)];
  };

/** Whether `steps` draws a band. */
const isDense = (pulse: Pulse, frame: Frame, stroke: Stroke): boolean =>
  splitDense(cornersOf(pulse, frame), frame, stroke.width).bands.length > 0;

export type Control = [pulse: Pulse, stroke: Stroke];

/** A frame and the controls in it, from back to front. */
export interface Drawn {
  frame: Frame;
  controls: Control[];
}

export const stepsOf = (controls: Control[]): Layer[] =>
  controls.map(([pulse, stroke]) => steps(pulse, stroke));

/** What a caption must say if any of its controls has a band, and otherwise nothing. */
export const bandNote = (panels: Drawn[]): string =>
  panels.some(({ frame, controls }) => controls.some(([pulse, stroke]) => isDense(pulse, frame, stroke)))
    ? 'A light band stands for switchings that are too dense to draw.'
    : '';

interface Switched {
  finalTime: number;
  firstControl: number;
  switchings: readonly { timeToGo: number; controlAfter: number }[];
}

/** A solution's control against t − t_f, which keeps its digits where t has run out of them. */
export const countdownOf = ({ finalTime, firstControl, switchings }: Switched): Pulse => ({
  times: [-finalTime, ...switchings.map(({ timeToGo }) => -timeToGo), 0],
  controls: [firstControl, ...switchings.map(({ controlAfter }) => controlAfter)],
});
