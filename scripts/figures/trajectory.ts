// Figure 2: the optimal trajectory on the sphere and the switching curve, with an inset of their ends at the target.
import { line, lines, symbols } from '../../src/figure/charts/marks.ts';
import { legend, panel, twinPanel, type Frame, type Stroke } from '../../src/figure/charts/panel.ts';
import {
  UNIT_CIRCLE,
  axes,
  bareFrame,
  branchesOf,
  callout,
  globe,
  headsOnSphere,
  onSphere,
  stateOf,
  viewFrom,
} from '../../src/figure/charts/sphere.ts';
import { COLORS, figure, innerWidth, printChecks, theme } from '../../src/figure/charts/theme.ts';
import { ZOOM_FRAME, spiralWindow } from '../../src/figure/charts/zoom.ts';
import type { Solution } from '../../src/paper/shooting/solve.ts';
import { TARGET } from '../../src/paper/model/three-level.ts';
import { distance, type Vector } from '../../src/base/numerics/vector.ts';
import type { CurveRow, TrajectoryRow } from '../tables.ts';
import { best, caseLabel, sentences, singularNote } from './caption.ts';
import { SINGULAR_ARC, SWITCHING_CURVE, X1, X2, chatteringOf, inPlane, type FigureStage } from './common.ts';

interface Inputs {
  optimal: Solution;
  trajectory: TrajectoryRow[];
  curve: CurveRow[];
}

export const checks = printChecks;

const VIEW = viewFrom(50, 48);
const TRAJECTORY = { color: COLORS.black, width: 0.9 };
/** With more switchings than this the turns crowd, and their line gets thinner in proportion. */
const ROOMY = 45;
/** Once it is this much thinner, the turns merge into a shade. */
const CROWDED = 0.25;
/** Of the target's dot, in points. */
const DOT_RADIUS = 2.5;

/** The parts of the figure's width that the inset's frame and the sphere's radius take. */
const INSET_SHARE = 0.35;
const RADIUS_SHARE = 0.38;
const INSET_ASPECT = 0.8;
/** In units of the font size. */
const LEGEND_WIDTH = 13;
/** The inset starts at a switching with a smaller |x₂| than this, and marks this many switchings. */
const INSET_REACH = 0.3;
const SWITCHINGS_IN_INSET = 4;
/** The least radius of the inset's ring on the sphere, which keeps it clear of the target's dot. */
const SMALLEST_RING = 0.07;

/** The end of the trajectory in the (x₁, x₂) plane, and the ring around it on the sphere. */
function insetOf({ optimal, trajectory, curve }: Inputs, size: Pick<Frame, 'width' | 'height' | 'fontSize'>) {
  const switchings = chatteringOf(optimal).filter(({ state }) => Math.abs(state[1]) < INSET_REACH);
  if (switchings.length < SWITCHINGS_IN_INSET) return undefined;
  const end = trajectory.filter(({ timeToGo }) => timeToGo <= switchings[0].timeToGo).map(inPlane);
  const { x, y } = spiralWindow([end]);
  const radius = Math.max(SMALLEST_RING, Math.sqrt(Math.max(x[0] * x[0], x[1] * x[1]) + y[1] * y[1]));
  const ring = UNIT_CIRCLE.map(([a, b]): Vector => [radius * a, radius * b, Math.sqrt(1 - radius * radius)]);
  const layers = [
    lines(
      branchesOf(curve).map((branch) => branch.map(inPlane)),
      { ...SWITCHING_CURVE, width: 0.9 },
    ),
    line(end, { ...TRAJECTORY, width: 0.7 }),
    symbols(
      switchings.slice(0, SWITCHINGS_IN_INSET).map(({ state: [x1, x2] }) => [x1, x2]),
      COLORS.black,
      'dot',
      5,
    ),
  ];
  // The x₂ axis is on the right, away from the sphere's x₃ axis.
  const view = twinPanel({ ...size, x: { title: X1, range: x }, y: { range: y } }, () => [], {
    y: { title: X2, range: y },
    color: COLORS.black,
    layer: (frame) => layers.flatMap((layer) => layer(frame)),
  });
  return { view: { ...view, ...ZOOM_FRAME }, ring };
}

function singularArcs({ optimal: { firstControl, switchings, finalTime }, trajectory }: Inputs): Vector[][] {
  const starts = [{ timeToGo: finalTime, controlAfter: firstControl }, ...switchings];
  return starts.flatMap(({ timeToGo: from, controlAfter }, i) => {
    const isOnArc = ({ timeToGo }: TrajectoryRow): boolean =>
      timeToGo <= from && timeToGo >= starts[i + 1]?.timeToGo;
    return controlAfter === 0 ? [trajectory.filter(isOnArc).map(stateOf)] : [];
  });
}

const trajectory: FigureStage<Inputs> = ({ params: print, inputs }) => {
  const { optimal, trajectory: rows, curve } = inputs;
  const { fontSize } = print;
  // The name of the sphere's x₁ axis sticks out to the left, and the inset's x₂ axis to the right.
  const room = innerWidth(print) - 6 * fontSize;
  const [radius, side] = [RADIUS_SHARE, INSET_SHARE].map((share) => Math.round(share * innerWidth(print)));
  const size = { width: side, height: Math.round(INSET_ASPECT * side), fontSize };
  const inset = insetOf(inputs, size);
  // The inset and its x axis stand above the sphere's shoulder, and the legend beside them if it has room.
  const isLegendBeside = !!inset && room - side > LEGEND_WIDTH * fontSize;
  const top = inset ? 1.14 + (size.height + 4 * fontSize) / radius : 1.34;
  const frame = bareFrame(Math.round(2.32 * radius), fontSize, [-1.16, 1.16], [-1.06, top]);

  const path = rows.map(stateOf);
  const moves = optimal.finalTime > 0;
  const thinning = Math.min(1, ROOMY / optimal.switchings.length);
  const names: [string, Stroke][] = [['switching curve', SWITCHING_CURVE]];
  if (moves) names.unshift(['trajectory', TRAJECTORY]);
  if (optimal.singular) names.push(['singular arc', SINGULAR_ARC]);
  const sphere = panel(
    frame,
    globe(VIEW),
    axes(VIEW, 1.16),
    onSphere(VIEW, [path], { ...TRAJECTORY, width: TRAJECTORY.width * thinning }),
    onSphere(VIEW, singularArcs(inputs), SINGULAR_ARC),
    onSphere(
      VIEW,
      branchesOf(curve).map((branch) => branch.map(stateOf)),
      SWITCHING_CURVE,
    ),
    headsOnSphere(VIEW, path, TRAJECTORY),
    onSphere(VIEW, inset ? [inset.ring] : [], { color: COLORS.green, width: 0.7 }),
    callout(VIEW, optimal.initial, 'start', COLORS.black, [140, -60, -120]),
    callout(VIEW, TARGET, 'target |3⟩', COLORS.blue, [116]),
    legend(isLegendBeside ? { ...print, width: print.width / 2 } : print, names),
  );
  const config = theme(fontSize);

  return {
    figure: figure(
      print,
      sentences(
        moves
          ? `The ${best(optimal, 'trajectory')} (black) for ${caseLabel(optimal)} to the target |3⟩ at the pole.`
          : `For ${caseLabel(optimal)} the start is the target |3⟩ at the pole, so there is no trajectory.`,
        'In the north hemisphere, the optimal control changes sign on the switching curve (red).',
        singularNote(optimal),
        moves &&
          path.every((x) => distance(x, TARGET) < DOT_RADIUS / radius) &&
          "The target's dot hides the whole trajectory.",
        thinning < CROWDED && 'The turns of the trajectory lie too close together to tell apart.',
        'Parts on the far side are faint.',
        inset &&
          'The inset enlarges the end of the trajectory, within the green ring, in the (x₁, x₂) plane. Its dots are switchings.',
      ),
      {
        ...(isLegendBeside && {
          config: { ...config, legend: { ...config.legend, orient: 'top-left', offset: 0 } },
        }),
        ...(inset
          ? {
              align: 'none',
              bounds: 'flush',
              spacing: room - frame.width - side,
              concat: [sphere, inset.view],
            }
          : sphere),
      },
    ),
  };
};

export default trajectory;
