// Beyond the paper: how near the direct method comes to the chattering optimum on finer grids.
import { logRange } from '../../src/figure/charts/axis.ts';
import {
  bandNote,
  controlAxis,
  countdownOf,
  endAxis,
  stepsOf,
  timeWindow,
  type Control,
} from '../../src/figure/charts/control.ts';
import { line, symbols } from '../../src/figure/charts/marks.ts';
import { math } from '../../src/figure/charts/math.ts';
import { numberLabel } from '../../src/figure/charts/notation.ts';
import { legend, panel, panelSize } from '../../src/figure/charts/panel.ts';
import type { Point } from '../../src/figure/charts/polyline.ts';
import { COLORS, figure, printChecks, type Print } from '../../src/figure/charts/theme.ts';
import { zoomPanel } from '../../src/figure/charts/zoom.ts';
import type { Solution } from '../../src/paper/shooting/solve.ts';
import { extent, last } from '../../src/base/sequence.ts';
import type { RefinementFit } from '../refinement.ts';
import type { ConvergenceRow, TailRow } from '../tables.ts';
import {
  best,
  caseLabel,
  coarseNote,
  gridsLabel,
  optimumName,
  sentences,
  theOptimum,
  unconvergedNote,
} from './caption.ts';
import {
  DIRECT,
  FAINT_OPTIMUM,
  GAP,
  NO_GAP,
  noticeFigure,
  noticePanel,
  tooNear,
  type FigureStage,
} from './common.ts';

interface Inputs {
  optimal: Solution;
  convergence: ConvergenceRow[];
  tail: TailRow[];
  fit: RefinementFit;
}

/** Panels, and what the caption says of them. */
interface Part {
  panels: object[];
  caption: string;
}

export const checks = printChecks;

const FIT = { color: COLORS.grey, width: 0.7, dash: [3, 2] };
const MARKER = { color: COLORS.black, width: 0 };

/** The lowest panel spans about this many steps, and the one above it ZOOM times as many. */
const STEPS_IN_ZOOM = 60;
const ZOOM = 17;

/** The caption speaks of convergence only if the excess falls at every refinement, to this part of the cost. */
const CONVERGED = 1e-5;

function converges({ optimal, convergence }: Inputs): boolean {
  const falls = convergence.every(
    ({ excess }, i) => excess > 0 && excess < (convergence[i - 1]?.excess ?? Infinity),
  );
  const { excess, distance } = last(convergence);
  return convergence.length > 2 && falls && Math.max(excess / optimal.cost, distance) < CONVERGED;
}

function fitted({ slope, intercept }: RefinementFit, points: Point[]): Point[] {
  if (slope === null || intercept === null) return [];
  return extent(points.map(([n]) => n)).map((n) => [
    n,
    Math.exp(Math.LN10 * intercept + slope * Math.log(n)),
  ]);
}

function excessPart(print: Print, { optimal, convergence, tail, fit }: Inputs): Part {
  const [above, below, level] = [1, -1, 0].map((sign) =>
    convergence.flatMap(({ steps, excess }): Point[] =>
      Math.sign(excess) === sign ? [[steps, sign * excess]] : [],
    ),
  );
  const gridsOf = (points: Point[]): string =>
    gridsLabel(
      points.map(([n]) => n),
      convergence.length,
    );
  const law = fitted(fit, above);
  const gaps = [...above, ...below].map(([, gap]) => gap);
  const slope = numberLabel(fit.slope ?? 0, 3);
  const names: Parameters<typeof legend>[1] = [];
  if (above.length > 0) names.push([math('$C > C_0$'), MARKER, 'cross']);
  if (below.length > 0) names.push([math('$C < C_0$'), MARKER, 'ring']);
  if (law.length > 0) names.push([`fit with slope ${slope}`, FIT]);
  const finest = last(convergence);
  const frame = {
    ...panelSize(print, 0.55),
    tag: 'a',
    x: { title: math('$N$'), range: logRange(convergence.map(({ steps }) => steps)), log: true },
    y: { title: GAP, range: logRange([...gaps, ...law.map(([, gap]) => gap)]), log: true },
  };
  const marks = [line(law, FIT), symbols(above, COLORS.black, 'cross'), symbols(below, COLORS.black, 'ring')];
  const view = gaps.length > 0 ? panel(frame, ...marks, legend(print, names)) : noticePanel(frame, NO_GAP);
  const caption = sentences(
    `(a) The gap between its cost C and the cost C₀ of ${theOptimum(optimal)}, against the number of steps N.`,
    above.length > 0 &&
      `It costs more for ${gridsOf(above)} (crosses${law.length > 0 ? `, fitted with the power ${slope} of N` : ''}).`,
    below.length > 0 && `It costs less for ${gridsOf(below)} (rings).`,
    level.length > 0 && `The gap is lost in rounding for ${gridsOf(level)}.`,
    coarseNote(
      optimal.delta,
      last(tail).time,
      convergence.map(({ steps }) => steps),
    ),
    finest.distance > CONVERGED &&
      `At N = ${finest.steps} it misses the target by ${numberLabel(finest.distance, 2)}.`,
  );
  return { panels: [view], caption };
}

function controlPart(print: Print, { optimal, tail, fit }: Inputs): Part {
  const direct = {
    times: tail.map(({ time }) => time - optimal.finalTime),
    controls: tail.slice(0, -1).map(({ control }) => control),
  };
  const [recorded, stop] = [-direct.times[0], last(direct.times)];
  const wide = Math.min(recorded, (ZOOM * STEPS_IN_ZOOM * last(tail).time) / fit.steps);
  const zoomed = [-wide / ZOOM, (0.15 * wide) / ZOOM] as const;
  const isInZoom = stop > zoomed[0];
  const frame = { ...panelSize(print, 0.26), y: controlAxis() };
  const upper = { ...frame, x: endAxis(isInZoom ? wide : recorded), tag: 'b' };
  const lower = { ...frame, x: { ...upper.x, range: zoomed }, tag: 'c' };
  const controls: Control[] = [
    [countdownOf(optimal), FAINT_OPTIMUM],
    [direct, DIRECT],
  ];
  const layers = stepsOf(controls);
  const names = legend(print, [
    [math(`direct, $N$ = ${fit.steps}`), DIRECT],
    [optimumName(optimal), FAINT_OPTIMUM],
  ]);
  const frames = isInZoom ? [upper, lower] : [upper];
  return {
    panels: isInZoom
      ? [panel(upper, timeWindow(zoomed, COLORS.green), ...layers, names), zoomPanel(lower, ...layers)]
      : [panel(upper, ...layers, names)],
    caption: sentences(
      `(b) The end of its control at N = ${fit.steps} (black) over the ${best(optimal, 'control')} (faint red).`,
      stop < 0 &&
        `Its fixed time, ${numberLabel(last(tail).time, 4)}, is shorter than that control's ${numberLabel(optimal.finalTime, 4)}.`,
      isInZoom && '(c) The green window of (b), enlarged.',
      bandNote(frames.map((one) => ({ frame: one, controls }))),
    ),
  };
}

const refinement: FigureStage<Inputs> = ({ params: print, inputs }) => {
  const { optimal, convergence, fit } = inputs;
  const empty = tooNear(print, optimal);
  if (empty) return { figure: empty };
  const subject = `The direct method for ${caseLabel(optimal)}`;
  const unconverged = unconvergedNote(fit.unconverged ?? []);
  if (convergence.length === 0) {
    return {
      figure: noticeFigure(print, sentences(`${subject} has no result.`, unconverged), 'No grid converged.'),
    };
  }
  const parts = [excessPart(print, inputs), controlPart(print, inputs)];
  return {
    figure: figure(
      print,
      sentences(
        converges(inputs)
          ? `${subject} converges to ${theOptimum(optimal)}, which chatters.`
          : `${subject} on finer grids.`,
        ...parts.map(({ caption }) => caption),
        unconverged,
      ),
      {
        resolve: { scale: { color: 'independent' } },
        vconcat: parts.flatMap(({ panels }) => panels),
      },
    ),
  };
};

export default refinement;
