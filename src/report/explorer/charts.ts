// The explorer's own charts, from the pieces that the figures use.
import type { TopLevelSpec } from 'vega-lite';
import {
  MARK_HEIGHT,
  controlAxis,
  countdownOf,
  endAxis,
  steps,
  timeAxis,
  timeWindow,
} from '../../charts/control.ts';
import { lines } from '../../charts/marks.ts';
import { panel, panelSize, type Frame } from '../../charts/panel.ts';
import {
  FROM_ABOVE,
  axes,
  bareFrame,
  dotOnSphere,
  branchesOf,
  globe,
  onSphere,
  stateOf,
} from '../../charts/sphere.ts';
import { COLORS, figure, innerWidth, type Print } from '../../charts/theme.ts';
import type { CurvePoint } from '../../indirect/curve.ts';
import type { Solution } from '../../indirect/solve.ts';
import type { TrajectoryPoint } from '../../indirect/trajectory.ts';
import { ALPHA } from '../../model/fuller.ts';
import { TARGET } from '../../model/three-level.ts';
import type { Vector } from '../../numerics/vector.ts';
import { pulseOf } from '../../pulse/pulse.ts';

/** The hemisphere's picture spans exactly this far from the pole on each side, so a click can be read off it. */
export const HEMISPHERE_REACH = 1.25;

export function hemisphereChart(
  {
    trajectory,
    curve,
    singular,
  }: { trajectory: TrajectoryPoint[]; curve: CurvePoint[]; singular: Vector[][] },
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
    dotOnSphere(FROM_ABOVE, TARGET, COLORS.blue),
    dotOnSphere(FROM_ABOVE, stateOf(trajectory[0]), COLORS.black),
  );
  return figure(print, 'The optimal trajectory', { ...view, autosize: 'none', padding: 0 });
}

/** The solver lists switchings down to a time to go of 1e-9, which within this span is less than a pixel. */
const SHORTEST_SPAN = 1e-6;

/** How often the zoom can shrink the whole time by α. */
export const deepestZoom = ({ finalTime }: Solution): number =>
  Math.max(0, Math.floor(Math.log(finalTime / SHORTEST_SPAN) / Math.log(ALPHA)));

export const spanOf = ({ finalTime }: Solution, zoom: number): number =>
  (finalTime || 1) * Math.exp(-zoom * Math.log(ALPHA));

const strip = (print: Print): Omit<Frame, 'x'> => ({ ...panelSize(print, 0), height: 90, y: controlAxis() });

export function controlChart(solution: Solution, zoom: number, print: Print): TopLevelSpec {
  const { finalTime } = solution;
  const window = timeWindow([finalTime - spanOf(solution, zoom), finalTime], COLORS.blue);
  const control = steps(pulseOf(solution), { color: COLORS.black, width: 1.4 });
  return figure(
    print,
    'The optimal control',
    panel({ ...strip(print), x: timeAxis(finalTime) }, window, control),
  );
}

export function zoomChart(solution: Solution, zoom: number, print: Print): TopLevelSpec {
  const span = spanOf(solution, zoom);
  const next = lines([MARK_HEIGHT.map((y) => [-span / ALPHA, y] as const)], {
    color: COLORS.grey,
    dash: [3, 3],
  });
  const control = steps(countdownOf(solution), { color: COLORS.blue, width: 1.4 });
  return figure(
    print,
    'The end of the optimal control',
    panel({ ...strip(print), x: endAxis(span) }, next, control),
  );
}
