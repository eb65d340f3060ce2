// Figure 4: the switching curve for several values of Δ.
import { symmetricRange } from '../../src/charts/axis.ts';
import { label, lines, symbols } from '../../src/charts/marks.ts';
import { legend, panel, panelSize } from '../../src/charts/panel.ts';
import { branchesOf } from '../../src/charts/sphere.ts';
import { COLORS, figure, printChecks } from '../../src/charts/theme.ts';
import { checkDelta } from '../../src/model/problem.ts';
import { listOf } from '../../src/input/checks.ts';
import type { CurveRow } from '../tables.ts';
import { MAX_SERIES, deltaLabel, inPlane, seriesStroke, type FigureStage } from './common.ts';

export const checks = { ...printChecks, deltas: listOf(checkDelta, MAX_SERIES) };

const switchingCurves: FigureStage<{ curves: CurveRow[][] }, { deltas: number[] }> = ({
  params: { deltas, ...print },
  inputs: { curves },
}) => ({
  figure: figure(
    print,
    `The switching curves for ${deltas.map(deltaLabel).join(', ')}, projected on the (x₁, x₂) plane. ` +
      'Each has two branches, from the target |3⟩ to the equator.',
    panel(
      {
        ...panelSize(print, 0.8),
        x: { title: 'x₁', range: [-1.08, 1.08] },
        y: { title: 'x₂', range: symmetricRange(curves.flat().map(({ x2 }) => x2)) },
      },
      ...curves.map((curve, index) =>
        lines(
          branchesOf(curve).map((branch) => branch.map(inPlane)),
          seriesStroke(index),
        ),
      ),
      symbols([[0, 0]], COLORS.black),
      label([0, 0], '|3⟩', [1, 0]),
      legend(
        print,
        deltas.map((delta, index) => [deltaLabel(delta), seriesStroke(index)]),
      ),
    ),
  ),
});

export default switchingCurves;
