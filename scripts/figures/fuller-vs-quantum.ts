// Figure 8: the end of the optimum beside Fuller's approximation of it, in the (x₁, x₂) plane.
import { line, lines, symbols } from '../../src/charts/marks.ts';
import { legend, panelSize } from '../../src/charts/panel.ts';
import type { Point } from '../../src/charts/polyline.ts';
import { branchesOf } from '../../src/charts/sphere.ts';
import { COLORS, figure, printChecks } from '../../src/charts/theme.ts';
import { windowAround, withZoom } from '../../src/charts/zoom.ts';
import type { Solution } from '../../src/indirect/solve.ts';
import { linspace, minBy } from '../../src/numerics/sequence.ts';
import type { ApproximationRow } from '../approximation.ts';
import type { FullerConstants } from '../fuller.ts';
import type { CurveRow, TrajectoryRow } from '../tables.ts';
import { caseLabel, inPlane, switchingIndex, type FigureStage } from './common.ts';

interface Inputs {
  optimal: Solution;
  trajectory: TrajectoryRow[];
  curve: CurveRow[];
  approximation: ApproximationRow[];
  fuller: FullerConstants;
}

export const checks = printChecks;

const QUANTUM = { color: COLORS.black };
const FULLER = { color: COLORS.black, dash: [3, 2] };
const QUANTUM_CURVE = { color: COLORS.red, width: 2 };
const FULLER_CURVE = { color: COLORS.blue, width: 0.9 };

const fullerVsQuantum: FigureStage<Inputs> = ({ params: print, inputs }) => {
  const { optimal, trajectory, curve, approximation, fuller } = inputs;
  const [start] = approximation;
  const gap = ({ x1, x2 }: TrajectoryRow): number => Math.abs(x1 - start.x1) + Math.abs(x2 - start.x2);
  const end = trajectory.slice(trajectory.indexOf(minBy(trajectory, gap)));
  const afterSwitching = (n: number): Point[] =>
    [end, approximation].flatMap((rows) => rows.slice(n && switchingIndex(rows, n)).map(inPlane));
  const whole = windowAround(afterSwitching(0), 0.15);
  // Cubes crowd the points toward the origin, for the zoom.
  const heights = linspace(-1, 1, 200).map((t) => t * t * t * whole.y[1]);
  const fullerCurve = heights.map((x2): Point => [fuller.xi * optimal.delta * x2 * Math.abs(x2), x2]);

  return {
    figure: figure(
      print,
      `The end of the optimal trajectory for ${caseLabel(optimal)} (solid) and Fuller's approximation (dashed), ` +
        "both from the dot, with the switching curves of the quantum problem (red) and of Fuller's (blue). " +
        'The lower panel enlarges the green window.',
      withZoom(
        { ...panelSize(print, 0.62), x: { title: 'x₁', range: whole.x }, y: { title: 'x₂', range: whole.y } },
        windowAround(afterSwitching(2), 0.2),
        [
          lines(
            branchesOf(curve).map((branch) => branch.map(inPlane)),
            QUANTUM_CURVE,
          ),
          line(fullerCurve, FULLER_CURVE),
          line(end.map(inPlane), QUANTUM),
          line(approximation.map(inPlane), FULLER),
        ],
        [
          symbols([inPlane(start)], COLORS.black),
          legend(print, [
            ['quantum path', QUANTUM],
            ['quantum switching', QUANTUM_CURVE],
            ['Fuller path', FULLER],
            ['Fuller switching', FULLER_CURVE],
          ]),
        ],
      ),
    ),
  };
};

export default fullerVsQuantum;
