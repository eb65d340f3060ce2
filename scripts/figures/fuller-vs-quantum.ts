// Figure 8: the end of the optimum beside Fuller's approximation of it, in the (x₁, x₂) plane.
import { rangeOf } from '../../src/figure/charts/axis.ts';
import { label, line, lines, symbols } from '../../src/figure/charts/marks.ts';
import { math } from '../../src/figure/charts/math.ts';
import { numberLabel } from '../../src/figure/charts/notation.ts';
import { legend, panelSize, placeIn, type Layer } from '../../src/figure/charts/panel.ts';
import type { Point } from '../../src/figure/charts/polyline.ts';
import { branchesOf } from '../../src/figure/charts/sphere.ts';
import { COLORS, figure, printChecks } from '../../src/figure/charts/theme.ts';
import { spiralWindow, withZoom } from '../../src/figure/charts/zoom.ts';
import type { Solution } from '../../src/paper/shooting/solve.ts';
import { linspace, minBy } from '../../src/base/sequence.ts';
import type { ApproximationRow } from '../approximation.ts';
import type { FullerConstants } from '../fuller.ts';
import type { CurveRow, TrajectoryRow } from '../tables.ts';
import { best, caseLabel, sentences } from './caption.ts';
import { X1, X2, inPlane, switchingIndex, tooNear, type FigureStage } from './common.ts';

interface Inputs {
  optimal: Solution;
  trajectory: TrajectoryRow[];
  curve: CurveRow[];
  approximation: ApproximationRow[];
  fuller: FullerConstants;
}

export const checks = printChecks;

const QUANTUM = { color: COLORS.black };
const FULLER = { color: COLORS.black, dash: [3, 2] };
const QUANTUM_CURVE = { color: COLORS.red, width: 2.4 };
const FULLER_CURVE = { color: COLORS.blue, width: 0.8 };
/** The room for the start's label above and below the paths, in units of the font size. */
const LABEL_HEIGHT = 1.8;
/** Two lines that are nearer than this, in points, look like one. */
const LEAST_GAP = 0.5;

/** Above or below a path's start, on the side that it leaves free, and running toward the middle of the panel. */
const startLabel =
  ([start, next]: Point[], text: string): Layer =>
  (frame) => {
    const isRight = placeIn(frame, start)[0] > frame.width / 2;
    return label(start, text, [isRight ? -0.4 : 0.4, next[1] > start[1] ? -1 : 1])(frame);
  };

const fullerVsQuantum: FigureStage<Inputs> = ({ params: print, inputs }) => {
  const { optimal, trajectory, curve, approximation, fuller } = inputs;
  const empty = tooNear(print, optimal);
  if (empty) return { figure: empty };
  const [start] = approximation;
  const startTime = numberLabel(start.time, 4);
  const gap = ({ x1, x2 }: TrajectoryRow): number => Math.abs(x1 - start.x1) + Math.abs(x2 - start.x2);
  const end = trajectory.slice(trajectory.indexOf(minBy(trajectory, gap)));
  const bothFrom = (from: number): Point[][] =>
    [end, approximation].map((rows) => rows.filter(({ time }) => time >= from).map(inPlane));
  const zoomed = bothFrom(end[switchingIndex(end, 1)].time);
  const window = spiralWindow(zoomed);
  const points = bothFrom(0).flat();
  const size = panelSize(print, 0.6);
  const [quantumWidth, fullerWidth] = zoomed
    .map((path) => spiralWindow([path]).x)
    .map(([from, to]) => to - from);
  const isHidden = size.width * Math.abs(fullerWidth / quantumWidth - 1) < LEAST_GAP;
  const room = LABEL_HEIGHT * print.fontSize;
  const whole = {
    x: rangeOf([...window.x, ...points.map(([x]) => x)]),
    y: rangeOf([...window.y, ...points.map(([, y]) => y)], room / Math.max(room, size.height - 2 * room)),
  };
  // Cubes crowd the points toward the origin, for the zoom.
  const heights = linspace(-1, 1, 200).map((t) => t * t * t * (whole.y[1] - whole.y[0]));
  const fullerCurve = heights.map((x2): Point => [fuller.xi * optimal.delta * x2 * Math.abs(x2), x2]);

  return {
    figure: figure(
      print,
      sentences(
        `(a) The end of the ${best(optimal, 'trajectory')} for ${caseLabel(optimal)} (solid), and Fuller's approximation`,
        `(dashed). Both start at the dot, where the trajectory is at t = ${startTime}. The switching curves are those of`,
        "the quantum problem (red) and of Fuller's (blue). (b) The green window, enlarged.",
        isHidden && 'There the two paths are so close that the solid one hides the dashed one.',
      ),
      withZoom(
        { ...size, x: { title: X1, range: whole.x }, y: { title: X2, range: whole.y } },
        window,
        [
          lines(
            branchesOf(curve).map((branch) => branch.map(inPlane)),
            QUANTUM_CURVE,
          ),
          line(fullerCurve, FULLER_CURVE),
          line(end.map(inPlane), QUANTUM),
          line(approximation.map(inPlane), FULLER),
        ],
        [
          symbols([inPlane(start)], COLORS.black),
          startLabel(end.map(inPlane), math(`start, $t$ = ${startTime}`)),
          legend(print, [
            ['quantum path', QUANTUM],
            ['quantum switching', QUANTUM_CURVE],
            ['Fuller path', FULLER],
            ['Fuller switching', FULLER_CURVE],
          ]),
        ],
      ),
    ),
  };
};

export default fullerVsQuantum;
