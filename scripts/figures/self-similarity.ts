// Figure 1: the optimal control, and two zooms at t_f that look alike.
import { controlAxis, countdownOf, endAxis, steps, timeAxis, timeWindow } from '../../src/charts/control.ts';
import { numberLabel } from '../../src/charts/notation.ts';
import { panel, panelSize } from '../../src/charts/panel.ts';
import { COLORS, figure, printChecks } from '../../src/charts/theme.ts';
import type { Solution } from '../../src/indirect/solve.ts';
import { pulseOf } from '../../src/pulse/pulse.ts';
import type { FullerConstants } from '../fuller.ts';
import { caseLabel, type FigureStage } from './common.ts';

export const checks = printChecks;

/** The first zoom starts where successive times to go are this close to the ratio α. */
const GEOMETRIC = 0.1;
const LEAD_IN = 1.4;

function firstSpan({ finalTime, switchings }: Solution, alpha: number): number {
  const start = switchings.find(
    ({ timeToGo }, i) =>
      timeToGo < finalTime / 4 && Math.abs(timeToGo / switchings[i + 1]?.timeToGo / alpha - 1) < GEOMETRIC,
  );
  return LEAD_IN * (start?.timeToGo ?? (finalTime || 1) / 4);
}

const selfSimilarity: FigureStage<{ optimal: Solution; fuller: FullerConstants }> = ({
  params: print,
  inputs: { optimal, fuller },
}) => {
  const factor = fuller.alpha * fuller.alpha; // after two arcs the control has its sign again
  const span = firstSpan(optimal, fuller.alpha);
  const frame = { ...panelSize(print, 0.26), y: controlAxis() };
  const countdown = countdownOf(optimal);

  return {
    figure: figure(
      print,
      `The optimal control for ${caseLabel(optimal)} (top) switches infinitely often before the final time. ` +
        `Each lower panel enlarges the window of its colour. The last zoom is by α² ≈ ${numberLabel(factor, 4)}, ` +
        'and leaves the pattern unchanged.',
      {
        vconcat: [
          panel(
            { ...frame, x: timeAxis(optimal.finalTime) },
            timeWindow([optimal.finalTime - span, optimal.finalTime], COLORS.blue),
            steps(pulseOf(optimal), { color: COLORS.black }),
          ),
          panel(
            { ...frame, x: endAxis(span) },
            timeWindow([-span / factor, 0], COLORS.red),
            steps(countdown, { color: COLORS.blue }),
          ),
          panel({ ...frame, x: endAxis(span / factor) }, steps(countdown, { color: COLORS.red })),
        ],
      },
    ),
  };
};

export default selfSimilarity;
