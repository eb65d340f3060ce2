// Beyond the paper: the optimal control at every point of the north hemisphere, seen from above the pole.
import { directions, label, lines, regions, symbols } from '../../src/charts/marks.ts';
import { legend, panel, type Stroke } from '../../src/charts/panel.ts';
import type { Point } from '../../src/charts/polyline.ts';
import { FROM_ABOVE, UNIT_CIRCLE, axes, bareFrame } from '../../src/charts/sphere.ts';
import { COLORS, figure, innerWidth, printChecks } from '../../src/charts/theme.ts';
import { checkDelta } from '../../src/model/problem.ts';
import { listOf } from '../../src/input/checks.ts';
import { groupBy, last } from '../../src/numerics/sequence.ts';
import type { SynthesisRow } from '../tables.ts';
import { deltaLabel, inPlane, type FigureStage } from './common.ts';

export const checks = { ...printChecks, deltas: listOf(checkDelta, 12) };

const PLUS = { color: '#fbe3b8', width: 7 };
const MINUS = { color: '#cfe6f5', width: 7 };
const SWITCHING = { color: COLORS.red, width: 1.3 };
const SINGULAR = { color: COLORS.green, width: 2.5 };
const TRAJECTORY = { color: COLORS.black, width: 0.5 };

const NAMES: [string, Stroke][] = [
  ['u = +1', PLUS],
  ['u = −1', MINUS],
  ['switching curve', SWITCHING],
  ['singular arc, u = 0', SINGULAR],
  ['trajectories', TRAJECTORY],
];

function pathsOf(rows: SynthesisRow[], kind: SynthesisRow['kind'], control?: number): Point[][] {
  const chosen = rows.filter((row) => row.kind === kind && (control ?? row.control) === row.control);
  return [...groupBy(chosen, ({ path }) => path).values()].map((path) => path.map(inPlane));
}

const synthesis: FigureStage<{ syntheses: SynthesisRow[][] }, { deltas: number[] }> = ({
  params: { deltas, ...print },
  inputs: { syntheses },
}) => {
  const columns = Math.min(2, deltas.length);
  const width = Math.floor(innerWidth(print) / columns - 3 * print.fontSize);
  const frame = bareFrame(width, print.fontSize, [-1.03, 1.15], [-1.03, 1.15]);
  const panels = syntheses.map((rows, index) => {
    const trajectories = pathsOf(rows, 'trajectory');
    const junctions = pathsOf(rows, 'singular').map((arc) => last(arc));
    return panel(
      { ...frame, title: deltaLabel(deltas[index]) },
      regions(pathsOf(rows, 'region', 1), PLUS.color),
      regions(pathsOf(rows, 'region', -1), MINUS.color),
      lines([UNIT_CIRCLE], { color: COLORS.grey, width: 0.5 }),
      axes(FROM_ABOVE, 1.14),
      lines(pathsOf(rows, 'singular'), SINGULAR),
      lines(trajectories, TRAJECTORY),
      directions(trajectories, 0.5, TRAJECTORY),
      ...junctions.map(([x, y]) => label([x, y], x > 0 ? 'J' : '−J', [x, y])),
      lines(pathsOf(rows, 'switching'), SWITCHING),
      symbols(
        trajectories.map(([start]) => start),
        COLORS.black,
        'dot',
        8,
      ),
      symbols([[0, 0]], COLORS.blue, 'dot', 24),
      ...(index === 0 ? [legend(print, NAMES)] : []),
    );
  });
  return {
    figure: figure(
      print,
      `The optimal synthesis for ${deltas.map(deltaLabel).join(' and ')} on the north hemisphere, seen from above ` +
        'the target (blue dot). Sample trajectories start at the black dots. Below the critical Δ* part of the ' +
        'equator is a singular arc, along which the optimum waits with u = 0 until the junction ±J.',
      { columns, concat: panels },
    ),
  };
};

export default synthesis;
