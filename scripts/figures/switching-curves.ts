// Figure 4: the switching curve for several values of Δ.
import { symmetricRange } from '../../src/figure/charts/axis.ts';
import { label, lines, symbols } from '../../src/figure/charts/marks.ts';
import { legend, panel, panelSize } from '../../src/figure/charts/panel.ts';
import { branchesOf } from '../../src/figure/charts/sphere.ts';
import { COLORS, figure, printChecks } from '../../src/figure/charts/theme.ts';
import { checkDelta } from '../../src/paper/model/problem.ts';
import { listOf } from '../../src/base/input/checks.ts';
import { last } from '../../src/base/sequence.ts';
import type { CurveRow } from '../tables.ts';
import { deltaLabel, deltasLabel, sentences } from './caption.ts';
import { MAX_SERIES, X1, X2, inPlane, seriesStroke, type FigureStage } from './common.ts';

export const checks = { ...printChecks, deltas: listOf(checkDelta, MAX_SERIES) };

/** A branch that ends this near the x₁ axis ends on it. */
const ON_AXIS = 1e-9;

function captionOf(deltas: number[], curves: CurveRow[][]): string {
  const [onAxis, beside] = [true, false].map((wanted) =>
    deltas.filter((_, index) => Math.abs(last(curves[index]).x2) < ON_AXIS === wanted),
  );
  return sentences(
    `The switching curve for ${deltasLabel(deltas)}, projected on the (x₁, x₂) plane. Its two branches run from the`,
    'target |3⟩ to the equator.',
    onAxis.length > 0 &&
      `${beside.length > 0 ? `For ${deltasLabel(onAxis)} they` : 'They'} meet it at (±1, 0, 0).`,
    beside.length > 0 &&
      `For ${deltasLabel(beside)} they meet it short of (±1, 0, 0), where a singular arc ends.`,
  );
}

const switchingCurves: FigureStage<{ curves: CurveRow[][] }, { deltas: number[] }> = ({
  params: { deltas, ...print },
  inputs: { curves },
}) => ({
  figure: figure(
    print,
    captionOf(deltas, curves),
    panel(
      {
        ...panelSize(print, 0.8),
        x: { title: X1, range: [-1.08, 1.08] },
        y: { title: X2, range: symmetricRange(curves.flat().map(({ x2 }) => x2)) },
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
