// The explorer's own charts, from the pieces that the figures use.
import type { TopLevelSpec } from 'vega-lite';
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
import { panel, panelSize, type Layer } from '../../../figure/charts/panel.ts';
import {
  FROM_ABOVE,
  axes,
  bareFrame,
  dotOnSphere,
  branchesOf,
  globe,
  onSphere,
  stateOf,
} from '../../../figure/charts/sphere.ts';
import { COLORS, figure, innerWidth, type Print } from '../../../figure/charts/theme.ts';
import type { CurvePoint } from '../../../paper/shooting/curve.ts';
import type { TrajectoryPoint } from '../../../paper/shooting/trajectory.ts';
import { ALPHA } from '../../../paper/model/fuller.ts';
import { TARGET } from '../../../paper/model/three-level.ts';
import type { Vector } from '../../../base/numerics/vector.ts';
import { pulseOf, type Pulse } from '../../../lab/pulse/pulse.ts';
import type { Solved } from '../solution.ts';
import { spanOf } from './zoom.ts';

/** The hemisphere's picture spans exactly this far from the pole on each side, so a click can be read off it. */
export const HEMISPHERE_REACH = 1.25;

export function hemisphereChart(
  {
    trajectory,
    curve,
    singular,
  }: { trajectory: TrajectoryPoint[]; curve: CurvePoint[]; singular: Vector[][] },
  caption: string,
  print: Print,
): TopLevelSpec {
  const range = [-HEMISPHERE_REACH, HEMISPHERE_REACH] as const;
  const branches = branchesOf(curve).map((branch) => branch.map(stateOf));
  const view = panel(
    bareFrame(innerWidth(print), print.fontSize, range, range),
    globe(FROM_ABOVE),
    axes(FROM_ABOVE, 1.1),
    onSphere(FROM_ABOVE, singular, { color: COLORS.green, width: 5 }),
    onSphere(FROM_ABOVE, [trajectory.map(stateOf)], {
      color: COLORS.black,
      width: Math.min(1.4, 3000 / trajectory.length),
    }),
    onSphere(FROM_ABOVE, branches, { color: COLORS.red, width: 1.8 }),
    dotOnSphere(FROM_ABOVE, stateOf(trajectory[0]), COLORS.black),
    dotOnSphere(FROM_ABOVE, TARGET, COLORS.blue),
  );
  return figure(print, caption, { ...view, autosize: 'none', padding: 0 });
}

/** The whole control and its zoom, in units of the bound, with what must be said if either is too dense to draw. */
export function controlCharts(
  solution: Solved,
  zoom: number,
  print: Print,
): { whole: TopLevelSpec; end: TopLevelSpec; note: string } {
  const { finalTime, bound = 1 } = solution;
  const span = spanOf(solution, zoom);
  const y = { ...controlAxis(), ...(bound !== 1 && { title: math('$u/u_0$') }) };
  const strip = (x: Axis, { times, controls }: Pulse, color: string): Drawn => ({
    frame: { ...panelSize(print, 0), height: 90, x, y },
    controls: [
      [
        { times, controls: Array.from(controls, (u) => u / bound) },
        { color, width: 1.4 },
      ],
    ],
  });
  const chart = ({ frame, controls }: Drawn, mark: Layer): TopLevelSpec =>
    figure(print, 'The control', panel(frame, mark, ...stepsOf(controls)));
  const whole = strip(timeAxis(finalTime), pulseOf(solution), COLORS.black);
  const end = strip(endAxis(span), countdownOf(solution), COLORS.blue);
  const next = MARK_HEIGHT.map((height) => [-span / ALPHA, height] as const);
  return {
    whole: chart(whole, timeWindow([finalTime - span, finalTime], COLORS.blue)),
    end: chart(end, lines([next], { color: COLORS.grey, dash: [3, 3] })),
    note: bandNote([whole, end]),
  };
}
