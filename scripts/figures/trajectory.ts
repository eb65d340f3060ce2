// Figure 2: the optimal trajectory on the sphere, and the switching curve.
import { legend, panel } from '../../src/charts/panel.ts';
import {
  axes,
  bareFrame,
  branchesOf,
  callout,
  globe,
  onSphere,
  stateOf,
  viewFrom,
} from '../../src/charts/sphere.ts';
import { COLORS, figure, innerWidth, printChecks } from '../../src/charts/theme.ts';
import type { Solution } from '../../src/indirect/solve.ts';
import { TARGET } from '../../src/model/three-level.ts';
import type { CurveRow, TrajectoryRow } from '../tables.ts';
import { caseLabel, type FigureStage } from './common.ts';

export const checks = printChecks;

const TRAJECTORY = { color: COLORS.black, width: 0.9 };
const CURVE = { color: COLORS.red, width: 1.2 };

const trajectory: FigureStage<{ optimal: Solution; trajectory: TrajectoryRow[]; curve: CurveRow[] }> = ({
  params: print,
  inputs: { optimal, trajectory: rows, curve },
}) => {
  const view = viewFrom(50, 48);
  const frame = bareFrame(
    innerWidth(print) - 2 * print.fontSize,
    print.fontSize,
    [-1.16, 1.16],
    [-1.06, 1.34],
  );
  const branches = branchesOf(curve).map((branch) => branch.map(stateOf));
  return {
    figure: figure(
      print,
      `The optimal trajectory (black) for ${caseLabel(optimal)} to the target |3⟩ at the pole. The control changes ` +
        'sign wherever it crosses the switching curve (red). Parts on the far side are faint.',
      panel(
        frame,
        globe(view),
        axes(view, 1.16),
        onSphere(view, [rows.map(stateOf)], { ...TRAJECTORY, width: Math.min(0.9, 30 / optimal.delta) }),
        onSphere(view, branches, CURVE),
        callout(view, optimal.initial, 'start', COLORS.black, [45, 140, -60, -120]),
        callout(view, TARGET, 'target |3⟩', COLORS.blue, [116]),
        legend(print, [
          ['trajectory', TRAJECTORY],
          ['switching curve', CURVE],
        ]),
      ),
    ),
  };
};

export default trajectory;
