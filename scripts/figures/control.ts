// Figure 3: the control and the switching function, on scales that share their zero.
import { symmetricRange } from '../../src/charts/axis.ts';
import { controlAxis, steps, timeAxis } from '../../src/charts/control.ts';
import { horizontal, line } from '../../src/charts/marks.ts';
import { panelSize, twinPanel } from '../../src/charts/panel.ts';
import { COLORS, figure, printChecks } from '../../src/charts/theme.ts';
import type { Solution } from '../../src/indirect/solve.ts';
import { pulseOf } from '../../src/pulse/pulse.ts';
import type { TrajectoryRow } from '../tables.ts';
import { caseLabel, type FigureStage } from './common.ts';

export const checks = printChecks;

const control: FigureStage<{ optimal: Solution; trajectory: TrajectoryRow[] }> = ({
  params: print,
  inputs: { optimal, trajectory },
}) => {
  const phi = trajectory.map((row) => [row.time, row.phi] as const);
  const heights = phi.map(([, value]) => value);
  const weight = Math.max(0.25, Math.min(1, 30 / optimal.switchings.length)); // so that many arcs stay apart
  return {
    figure: figure(
      print,
      `The optimal control u (black, left scale) and the switching function Φ (blue, right scale) for ` +
        `${caseLabel(optimal)}. The control is the sign of Φ.`,
      twinPanel(
        { ...panelSize(print, 0.72, { axes: 1.8 }), x: timeAxis(optimal.finalTime), y: controlAxis() },
        steps(pulseOf(optimal), { color: COLORS.black, width: 1.5 * weight }),
        {
          y: { title: 'Φ', range: symmetricRange(heights, 0.4) },
          color: COLORS.blue,
          layer: (frame) => [
            ...horizontal(0, { color: COLORS.faint, width: 0.5 })(frame),
            ...line(phi, { color: COLORS.blue, width: weight })(frame),
          ],
        },
      ),
    ),
  };
};

export default control;
