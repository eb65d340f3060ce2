// The first card's control and its zoom. Zoom n shows the last t_f / αⁿ.
import type { TopLevelSpec } from 'vega-lite';
import { pulseOf, type Pulse } from '../../../base/pulse.ts';
import type { Axis } from '../../../figure/charts/axis.ts';
import {
  MARK_HEIGHT,
  controlAxis,
  countdownOf,
  endAxis,
  bandNote,
  stepsOf,
  timeAxis,
  timeWindow,
  type Drawn,
} from '../../../figure/charts/control.ts';
import { lines } from '../../../figure/charts/marks.ts';
import { math } from '../../../figure/charts/math.ts';
import { panel, panelSize, type Frame, type Layer } from '../../../figure/charts/panel.ts';
import { COLORS, figure, type Print } from '../../../figure/charts/theme.ts';
import { ALPHA } from '../../../paper/model/fuller.ts';
import type { Solved } from '../solution.ts';

/** For the bound 1 the solver lists switchings down to a time to go of 1e-9, which in this span is less than a pixel. */
const SHORTEST_SPAN = 1e-6;
/** Two zooms look the same if their switchings agree to this part of the width. */
const SAME_PLACE = 0.005;

export const deepestZoom = ({ finalTime, bound = 1 }: Solved): number =>
  Math.max(0, Math.floor(Math.log((finalTime * bound) / SHORTEST_SPAN) / Math.log(ALPHA)));

export const spanOf = ({ finalTime }: Solved, zoom: number): number =>
  finalTime * Math.exp(-zoom * Math.log(ALPHA));

/** The switchings that a zoom tells from the end, placed in parts of its width. */
function visibleIn(solution: Solved, zoom: number): { place: number; control: number }[] {
  const span = spanOf(solution, zoom);
  return solution.switchings
    .map(({ timeToGo, controlAfter }) => ({ place: timeToGo / span, control: controlAfter }))
    .filter(({ place }) => place < 1);
}

/** Whether the next zoom shows the same control as this one, upside down. */
function repeats(solution: Solved, zoom: number): boolean {
  const [now, next] = [visibleIn(solution, zoom), visibleIn(solution, zoom + 1)];
  return (
    next.length > 0 &&
    next.every(
      ({ place, control }, n) => Math.abs(now[n].place - place) < SAME_PLACE && now[n].control === -control,
    )
  );
}

export function zoomKey(solution: Solved, zoom: number): string {
  const deepest = deepestZoom(solution);
  if (zoom === deepest) return 'This is the deepest zoom, but the switchings go on without end.';
  const next = 'The next zoom starts at the dashed line';
  if (repeats(solution, zoom)) return `${next}, and shows the same control, upside down.`;
  for (let later = zoom + 1; later < deepest; later++) {
    if (repeats(solution, later))
      return `${next}. The control starts to repeat, upside down, at zoom ${later}.`;
  }
  return `${next}.`;
}

/** A low frame for a control, in units of its bound. */
export const strip = ({ bound = 1 }: Solved, x: Axis, print: Print): Frame => ({
  ...panelSize(print, 0),
  height: 90,
  x,
  y: { ...controlAxis(), ...(bound !== 1 && { title: math('$u/u_0$') }) },
});

/** An exact control is at its bound, or off. */
export const inBounds = ({ times, controls }: Pulse): Pulse => ({
  times,
  controls: Array.from(controls, Math.sign),
});

/** The whole control and its zoom, with what must be said if either is too dense to draw. */
export function controlCharts(solution: Solved, zoom: number, print: Print) {
  const [{ finalTime }, span] = [solution, spanOf(solution, zoom)];
  const drawn = (x: Axis, pulse: Pulse, color: string): Drawn => ({
    frame: strip(solution, x, print),
    controls: [[inBounds(pulse), { color, width: 1.4 }]],
  });
  const chart = ({ frame, controls }: Drawn, mark: Layer): TopLevelSpec =>
    figure(print, 'The control', panel(frame, mark, ...stepsOf(controls)));
  const whole = drawn(timeAxis(finalTime), pulseOf(solution), COLORS.black);
  const end = drawn(endAxis(span), countdownOf(solution), COLORS.blue);
  const next = MARK_HEIGHT.map((height) => [-span / ALPHA, height] as const);
  return {
    whole: chart(whole, timeWindow([finalTime - span, finalTime], COLORS.blue)),
    end: chart(end, lines([next], { color: COLORS.grey, dash: [3, 3] })),
    note: bandNote([whole, end]),
  };
}
