// Figure 7: Fuller's optimal trajectory and switching curve, with a zoom at the origin.
import { rangeOf } from '../../src/charts/axis.ts';
import { label, line, symbols } from '../../src/charts/marks.ts';
import { math } from '../../src/charts/math.ts';
import { stateLabel } from '../../src/charts/notation.ts';
import { legend, panelSize } from '../../src/charts/panel.ts';
import type { Point } from '../../src/charts/polyline.ts';
import { COLORS, figure, printChecks } from '../../src/charts/theme.ts';
import { spiralWindow, windowAround, withZoom } from '../../src/charts/zoom.ts';
import type { FullerCurveRow, FullerRow } from '../fuller.ts';
import { switchingIndex, type FigureStage } from './common.ts';

export const checks = printChecks;

const TRAJECTORY = { color: COLORS.black };
const CURVE = { color: COLORS.red };

const pointOf = ({ x, y }: FullerCurveRow): Point => [x, y];

const fuller: FigureStage<{ trajectory: FullerRow[]; curve: FullerCurveRow[] }> = ({
  params: print,
  inputs: { trajectory, curve },
}) => {
  const path = trajectory.map(pointOf);
  const [start] = path;
  const around = windowAround(path, 0.15);
  const xs = [-0.6, 0.6].map((part) => part * around.x[1]).concat(path.map(([x]) => x));
  return {
    figure: figure(
      print,
      `(a) Fuller's problem: the optimal trajectory from ${stateLabel(start)} (black) and the switching curve ` +
        'x = −ξy|y| (red). (b) The green window at the origin, enlarged.',
      withZoom(
        {
          ...panelSize(print, 0.6),
          x: { title: math('$x$'), range: rangeOf(xs) },
          y: { title: math('$y$'), range: around.y },
        },
        spiralWindow([path.slice(switchingIndex(trajectory, 1))]),
        [line(curve.map(pointOf), CURVE), line(path, TRAJECTORY)],
        [
          symbols([start], COLORS.black),
          label(start, 'start', [start[0] < 0 ? 1 : -1, 0]),
          legend(print, [
            ['trajectory', TRAJECTORY],
            ['switching curve', CURVE],
          ]),
        ],
      ),
    ),
  };
};

export default fuller;
