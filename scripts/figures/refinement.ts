// Beyond the paper: on finer grids the direct method converges to the chattering optimum.
import { logRange } from '../../src/charts/axis.ts';
import { controlAxis, countdownOf, endAxis, steps, timeWindow } from '../../src/charts/control.ts';
import { line, symbols } from '../../src/charts/marks.ts';
import { numberLabel } from '../../src/charts/notation.ts';
import { legend, panel, panelSize } from '../../src/charts/panel.ts';
import type { Point } from '../../src/charts/polyline.ts';
import { COLORS, figure, printChecks } from '../../src/charts/theme.ts';
import { zoomPanel } from '../../src/charts/zoom.ts';
import type { Solution } from '../../src/indirect/solve.ts';
import { extent, last } from '../../src/numerics/sequence.ts';
import type { RefinementFit } from '../refinement.ts';
import type { ConvergenceRow, TailRow } from '../tables.ts';
import { caseLabel, type FigureStage } from './common.ts';

interface Inputs {
  optimal: Solution;
  convergence: ConvergenceRow[];
  tail: TailRow[];
  fit: RefinementFit;
}

export const checks = printChecks;

const FIT = { color: COLORS.grey, width: 0.7, dash: [3, 2] };
const OPTIMUM = { color: COLORS.black, width: 1.6 };
const DIRECT = { color: COLORS.orange, width: 0.8 };

/** The lowest panel spans about this many steps, and the one above it ZOOM times as many. */
const STEPS_IN_ZOOM = 60;
const ZOOM = 17;

function fitted({ slope, intercept }: RefinementFit, counts: number[]): Point[] {
  if (slope === null || intercept === null) return [];
  return extent(counts).map((n) => [n, Math.exp(Math.LN10 * intercept + slope * Math.log(n))]);
}

const refinement: FigureStage<Inputs> = ({ params: print, inputs: { optimal, convergence, tail, fit } }) => {
  const points = convergence.map((row): Point => [row.steps, row.excess]);
  const counts = points.map(([n]) => n);
  const span = Math.min((STEPS_IN_ZOOM * last(tail).time) / fit.steps, (optimal.finalTime || 1) / ZOOM);
  const direct = {
    times: tail.map(({ time }) => time - optimal.finalTime),
    controls: tail.slice(0, -1).map(({ control }) => control),
  };
  const controls = [steps(countdownOf(optimal), OPTIMUM), steps(direct, DIRECT)];
  const frame = { ...panelSize(print, 0.28), y: controlAxis() };
  const zoomed = [-span, 0.15 * span] as const;
  const fitLabel = fit.slope === null ? 'no fit' : `fit with slope ${numberLabel(fit.slope, 3)}`;

  return {
    figure: figure(
      print,
      `The direct method for ${caseLabel(optimal)} converges to the chattering optimum. Top: its excess cost, ` +
        `where positive, with a fitted power of N. Below: the end of its control at N = ${fit.steps} (orange) ` +
        'over the exact control (black), and a zoom of the green window.',
      {
        resolve: { scale: { color: 'independent', strokeDash: 'independent', strokeWidth: 'independent' } },
        vconcat: [
          panel(
            {
              ...panelSize(print, 0.58),
              x: { title: 'N', range: logRange(counts), log: true },
              y: { title: 'excess cost', range: logRange(points.map(([, excess]) => excess)), log: true },
            },
            line(fitted(fit, counts), FIT),
            symbols(points, COLORS.black, 'cross'),
            legend(print, [[fitLabel, FIT]]),
          ),
          panel(
            { ...frame, x: endAxis(ZOOM * span) },
            timeWindow(zoomed, COLORS.green),
            ...controls,
            legend(print, [
              ['optimum', OPTIMUM],
              [`direct, N = ${fit.steps}`, DIRECT],
            ]),
          ),
          zoomPanel({ ...frame, x: { ...endAxis(span), range: zoomed } }, ...controls),
        ],
      },
    ),
  };
};

export default refinement;
