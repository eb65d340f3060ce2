// Figure 7: Fuller's optimal trajectory and switching curve, with a zoom at the origin.
import { rangeOf, symmetricRange } from '../../src/figure/charts/axis.ts';
import { label, line, symbols } from '../../src/figure/charts/marks.ts';
import { math } from '../../src/figure/charts/math.ts';
import { stateLabel } from '../../src/figure/charts/notation.ts';
import { legend, panelSize } from '../../src/figure/charts/panel.ts';
import type { Point } from '../../src/figure/charts/polyline.ts';
import { COLORS, figure, printChecks } from '../../src/figure/charts/theme.ts';
import { spiralWindow, withZoom } from '../../src/figure/charts/zoom.ts';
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
  const [xs, ys] = [0, 1].map((axis) => path.map((point) => point[axis]));
  const aroundOrigin = symmetricRange(xs).map((x) => 0.6 * x); // so that both branches of the curve show
  return {
    figure: figure(
      print,
      `(a) Fuller's problem: the optimal trajectory from ${stateLabel(start)} (black) and the switching curve ` +
        'x = −ξy|y| (red). (b) The green window at the origin, enlarged.',
      withZoom(
        {
          ...panelSize(print, 0.6),
          x: { title: math('$x$'), range: rangeOf([...xs, ...aroundOrigin]) },
          y: { title: math('$y$'), range: symmetricRange(ys, 0.15) },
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
