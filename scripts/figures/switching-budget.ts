// Beyond the paper: what it costs to switch only K times.
import { logRange, rangeOf } from '../../src/charts/axis.ts';
import { joined } from '../../src/charts/marks.ts';
import { legend, panel, panelSize } from '../../src/charts/panel.ts';
import { figure, printChecks } from '../../src/charts/theme.ts';
import { checkDelta } from '../../src/model/problem.ts';
import { listOf } from '../../src/input/checks.ts';
import type { BudgetRow } from '../tables.ts';
import { MAX_SERIES, deltaLabel, seriesStroke, type FigureStage } from './common.ts';

export const checks = { ...printChecks, deltas: listOf(checkDelta, MAX_SERIES) };

const switchingBudget: FigureStage<{ budgets: BudgetRow[][] }, { deltas: number[] }> = ({
  params: { deltas, ...print },
  inputs: { budgets },
}) => {
  const rows = budgets.flat();
  return {
    figure: figure(
      print,
      'The excess over the optimal cost of the best pulse found with u = ±1 and at most K switchings. Each series ' +
        'starts at the smallest K that reached the target, and ends where double precision no longer resolves the excess.',
      panel(
        {
          ...panelSize(print, 0.75),
          x: {
            title: 'switchings allowed, K',
            range: rangeOf(rows.map(({ switchings }) => switchings)),
            whole: true,
          },
          y: { title: 'excess cost', range: logRange(rows.map(({ excess }) => excess)), log: true },
        },
        ...budgets.map((budget, index) =>
          joined(
            budget.map(({ switchings, excess }) => [switchings, excess]),
            seriesStroke(index),
            'dot',
          ),
        ),
        legend(
          print,
          deltas.map((delta, index) => [deltaLabel(delta), seriesStroke(index)]),
        ),
      ),
    ),
  };
};

export default switchingBudget;
