// Beyond the paper: the optimal control at every point of the north hemisphere, seen from above the pole.
import { directions, label, lines, regions, symbols } from '../../src/figure/charts/marks.ts';
import { math } from '../../src/figure/charts/math.ts';
import { legend, panel, type Frame, type Layer, type Stroke } from '../../src/figure/charts/panel.ts';
import type { Point } from '../../src/figure/charts/polyline.ts';
import { FROM_ABOVE, UNIT_CIRCLE, axes, bareFrame } from '../../src/figure/charts/sphere.ts';
import { COLORS, figure, innerWidth, printChecks } from '../../src/figure/charts/theme.ts';
import { listOf } from '../../src/base/input/checks.ts';
import { checkDelta } from '../../src/paper/model/problem.ts';
import { groupBy, last } from '../../src/base/sequence.ts';
import type { SynthesisRow } from '../tables.ts';
import { deltaLabel, deltasLabel, listed, sentences } from './caption.ts';
import { SINGULAR_ARC, SWITCHING_CURVE, columnsIn, inPlane, type FigureStage } from './common.ts';

const TAGS = 'abcdefghijkl';

export const checks = { ...printChecks, deltas: listOf(checkDelta, TAGS.length) };

const PLUS = { color: '#fbe3b8', width: 7 };
const MINUS = { color: '#cfe6f5', width: 7 };
const TRAJECTORY = { color: COLORS.black, width: 0.5 };

/** An arrowhead is this far from where its trajectory is first clear of the equator, which is this high. */
const HEAD_REACH = 0.25;
const CLEAR_HEIGHT = 0.3;

const pathsOf = (rows: SynthesisRow[], kind: SynthesisRow['kind']): SynthesisRow[][] => [
  ...groupBy(
    rows.filter((row) => row.kind === kind),
    ({ path }) => path,
  ).values(),
];

const flat = (paths: SynthesisRow[][]): Point[][] => paths.map((path) => path.map(inPlane));

const hasSingularArc = (rows: SynthesisRow[]): boolean => rows.some(({ kind }) => kind === 'singular');

/** The singular arcs lie along the outside of the equator, so that the trajectories which join them leave them clear. */
function singularArcs(rows: SynthesisRow[], frame: Frame): Layer[] {
  const unit = (frame.x.range[1] - frame.x.range[0]) / frame.width;
  const radius = 1 + (unit * ((SINGULAR_ARC.width ?? 1) + TRAJECTORY.width)) / 2;
  const arcs = flat(pathsOf(rows, 'singular')).map((arc) =>
    arc.map(([x, y]): Point => [radius * x, radius * y]),
  );
  return [
    lines(arcs, SINGULAR_ARC),
    ...arcs.map(last).map(([x, y]) => label([x, y], math(x > 0 ? '$J$' : '$−J$'), [1.5 * x, y])),
  ];
}

function hemisphere(rows: SynthesisRow[], frame: Frame): Layer[] {
  const trajectories = pathsOf(rows, 'trajectory');
  const inland = trajectories.map((path) => path.filter(({ x3 }) => x3 > CLEAR_HEIGHT));
  const region = (sign: number): Point[][] =>
    flat(pathsOf(rows, 'region').filter(([{ control }]) => control === sign));
  return [
    regions(region(1), PLUS.color),
    regions(region(-1), MINUS.color),
    lines([UNIT_CIRCLE], { color: COLORS.grey, width: 0.5 }),
    axes(FROM_ABOVE, 1.14),
    ...singularArcs(rows, frame),
    lines(flat(trajectories), TRAJECTORY),
    directions(flat(inland), HEAD_REACH, TRAJECTORY),
    lines(flat(pathsOf(rows, 'switching')), SWITCHING_CURVE),
    symbols(
      trajectories.map(([start]) => inPlane(start)),
      COLORS.black,
      'dot',
      8,
    ),
    symbols([[0, 0]], COLORS.blue, 'dot', 24),
  ];
}

const synthesis: FigureStage<{ syntheses: SynthesisRow[][] }, { deltas: number[] }> = ({
  params: { deltas, ...print },
  inputs: { syntheses },
}) => {
  const columns = Math.min(columnsIn(print), deltas.length);
  const width = Math.floor(innerWidth(print) / columns - 3 * print.fontSize);
  const frame = bareFrame(width, print.fontSize, [-1.05, 1.15], [-1.05, 1.15]);
  const waiting = deltas.filter((_, index) => hasSingularArc(syntheses[index]));
  const names: [string, Stroke][] = [
    [math('$u$ = +1'), PLUS],
    [math('$u$ = −1'), MINUS],
    ['trajectories', TRAJECTORY],
    ['switching curve', SWITCHING_CURVE],
  ];
  if (waiting.length > 0) names.push([math('singular arc, $u$ = 0'), SINGULAR_ARC]);
  const tagged = deltas.length > 1;
  const panels = syntheses.map((rows, index) =>
    panel(
      { ...frame, title: deltaLabel(deltas[index]), ...(tagged && { tag: TAGS[index] }) },
      ...hemisphere(rows, frame),
      ...(index === 0 ? [legend(print, names)] : []),
    ),
  );
  const cases = deltas.map((delta, index) => `${tagged ? `(${TAGS[index]}) ` : ''}${deltaLabel(delta)}`);
  return {
    figure: figure(
      print,
      sentences(
        `The optimal control on the north hemisphere for ${listed(cases)}, seen from above the target (blue dot).`,
        'Sample trajectories start at the black dots.',
        waiting.length > 0 &&
          `For ${deltasLabel(waiting)} two arcs of the equator are singular (green, drawn just outside it). A trajectory ` +
            'that meets one follows it with u = 0 as far as the junction J or −J.',
      ),
      { columns, concat: panels },
    ),
  };
};

export default synthesis;
