// Figure 9: how near the direct method comes to the target and to the optimal cost, against N.
import { logRange, rangeOf } from '../../src/charts/axis.ts';
import { horizontal, joined } from '../../src/charts/marks.ts';
import { legend, panel, panelSize } from '../../src/charts/panel.ts';
import type { Point } from '../../src/charts/polyline.ts';
import { COLORS, figure, printChecks } from '../../src/charts/theme.ts';
import type { Solution } from '../../src/indirect/solve.ts';
import type { ConvergenceRow } from '../tables.ts';
import { caseLabel, type FigureStage } from './common.ts';

export const checks = printChecks;

const EXACT = { color: COLORS.black, width: 0.7 };
const MIDPOINT = { color: COLORS.blue, width: 0.7 };
const OWN_OBJECTIVE = { color: COLORS.blue, width: 0.7, dash: [2, 1.5] };
const OPTIMUM = { color: COLORS.red };

const against = (rows: ConvergenceRow[], column: keyof ConvergenceRow): Point[] =>
  rows.map((row) => [row.steps, row[column]]);

const convergence: FigureStage<{
  optimal: Solution;
  exact: ConvergenceRow[];
  midpoint: ConvergenceRow[];
}> = ({ params: print, inputs: { optimal, exact, midpoint } }) => {
  const both = [...exact, ...midpoint];
  const frame = {
    ...panelSize(print, 0.58),
    x: { title: 'N', range: rangeOf(both.map(({ steps }) => steps)) },
  };
  const costs = [
    optimal.cost,
    ...both.map(({ cost }) => cost),
    ...midpoint.map(({ objective }) => objective),
  ];
  const distances = logRange(both.map(({ distance }) => distance));
  return {
    figure: figure(
      print,
      `The direct method for ${caseLabel(optimal)} against the number of steps N: the true distance to the target ` +
        '(top) and the true cost (bottom) of its controls, for both schemes. The red line is the exact optimum. ' +
        'The midpoint scheme reports the objective marked by rings, which is not the true cost of its control.',
      {
        vconcat: [
          panel(
            { ...frame, y: { title: 'distance to |3⟩', range: distances, log: true } },
            joined(against(midpoint, 'distance'), MIDPOINT, 'cross'),
            joined(against(exact, 'distance'), EXACT, 'cross'),
          ),
          panel(
            { ...frame, y: { title: 'cost', range: rangeOf(costs, 0.08) } },
            horizontal(optimal.cost, OPTIMUM),
            joined(against(midpoint, 'objective'), OWN_OBJECTIVE, 'ring'),
            joined(against(midpoint, 'cost'), MIDPOINT, 'cross'),
            joined(against(exact, 'cost'), EXACT, 'cross'),
            legend(print, [
              ['exact scheme', EXACT],
              ['midpoint scheme', MIDPOINT],
              ['optimum', OPTIMUM],
              ["midpoint's objective", OWN_OBJECTIVE],
            ]),
          ),
        ],
      },
    ),
  };
};

export default convergence;
