// Figure 5: the direct method's controls at three values of N, beside the exact control.
import { controlAxis, steps, timeAxis, timeWindow } from '../../src/charts/control.ts';
import { legend, panel, panelSize, type Layer } from '../../src/charts/panel.ts';
import { COLORS, figure, printChecks } from '../../src/charts/theme.ts';
import { zoomPanel } from '../../src/charts/zoom.ts';
import type { Solution } from '../../src/indirect/solve.ts';
import { extent, last, minBy } from '../../src/numerics/sequence.ts';
import { pulseOf, type Pulse } from '../../src/pulse/pulse.ts';
import type { ControlRow } from '../tables.ts';
import { caseLabel, type FigureStage } from './common.ts';

export const checks = printChecks;

const EXACT = { color: COLORS.black, width: 1.4 };
const MIDPOINT = { color: COLORS.sky, width: 0.75 };
const OPTIMUM = { color: COLORS.red, width: 1 };

/** The zoom starts this many steps of the finest grid before the optimal time. */
const TAIL_STEPS = 13;

/** The coarsest grid, the finest, and the one nearest to their geometric mean. */
function threeOf(counts: number[]): number[] {
  const [coarsest, finest] = extent(counts);
  const middle = minBy(counts, (n) => Math.abs(Math.log((n * n) / (coarsest * finest))));
  return [...new Set([coarsest, middle, finest])];
}

function pulseAt(rows: ControlRow[], n: number): Pulse {
  const run = rows.filter((row) => row.steps === n);
  return { times: run.map(({ time }) => time), controls: run.slice(0, -1).map(({ control }) => control) };
}

const directControls: FigureStage<{ optimal: Solution; exact: ControlRow[]; midpoint: ControlRow[] }> = ({
  params: print,
  inputs: { optimal, exact, midpoint },
}) => {
  const counts = threeOf([...new Set(exact.map((row) => row.steps))]);
  const end = Math.max(last(exact).time, optimal.finalTime);
  const step = end / last(counts);
  const tail = [Math.max(0, optimal.finalTime - TAIL_STEPS * step), optimal.finalTime + 1.5 * step] as const;
  const size = panelSize(print, 0.45, { columns: 2 });
  const tailWidth = Math.round(0.3 * size.width);
  /** The whole control, and beside it its end. */
  const titled = (title: string, layers: Layer[], ...extras: Layer[]): object => ({
    hconcat: [
      panel(
        { ...size, width: size.width - tailWidth, x: timeAxis(end), y: controlAxis(), title },
        timeWindow(tail, COLORS.green),
        ...layers,
        ...extras,
      ),
      zoomPanel(
        { ...size, width: tailWidth, x: { title: 't', range: tail }, y: { range: controlAxis().range } },
        ...layers,
      ),
    ],
  });
  const names = legend(print, [
    ['exact scheme', EXACT],
    ['midpoint scheme', MIDPOINT],
    ['optimum', OPTIMUM],
  ]);
  return {
    figure: figure(
      print,
      `The direct method's controls for ${caseLabel(optimal)} on N = ${counts.join(', ')} equal steps, with the ` +
        'exact scheme (black) and the midpoint scheme (blue). The last panel has the exact optimal control (red). ' +
        'Beside each, its green window at the end is enlarged.',
      {
        columns: 2,
        concat: [
          ...counts.map((n) =>
            titled(`N = ${n}`, [steps(pulseAt(exact, n), EXACT), steps(pulseAt(midpoint, n), MIDPOINT)]),
          ),
          titled('Optimum', [steps(pulseOf(optimal), OPTIMUM)], names),
        ],
      },
    ),
  };
};

export default directControls;
