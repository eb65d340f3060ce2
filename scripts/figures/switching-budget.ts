// Beyond the paper: what it costs to switch only K times.
import { logRange, rangeOf } from '../../src/figure/charts/axis.ts';
import { joined, label, line } from '../../src/figure/charts/marks.ts';
import { math } from '../../src/figure/charts/math.ts';
import { numberLabel, stateLabel } from '../../src/figure/charts/notation.ts';
import { legend, panel, panelSize, type Stroke } from '../../src/figure/charts/panel.ts';
import type { Point } from '../../src/figure/charts/polyline.ts';
import { COLORS, figure, printChecks } from '../../src/figure/charts/theme.ts';
import { listOf } from '../../src/base/input/checks.ts';
import { ALPHA } from '../../src/paper/model/fuller.ts';
import { checkDelta, checkState } from '../../src/paper/model/problem.ts';
import { TARGET } from '../../src/paper/model/three-level.ts';
import { extent, groupBy, last, minBy } from '../../src/base/sequence.ts';
import { distance } from '../../src/base/numerics/vector.ts';
import { withCheckedParams } from '../../src/pipeline/script.ts';
import type { BudgetRow } from '../tables.ts';
import { deltaLabel, deltasLabel, listed, sentences } from './caption.ts';
import { MAX_SERIES, noticeFigure, seriesStroke, type FigureStage } from './common.ts';

interface Series {
  delta: number;
  rows: BudgetRow[];
  /** The rows with a positive excess. */
  points: Point[];
  stroke: Stroke;
}

export const checks = {
  ...printChecks,
  deltas: listOf(checkDelta, MAX_SERIES),
  initial: (value: unknown, name: string) => (value === undefined ? value : checkState(value, name)),
};

const LAW = { color: COLORS.grey, width: 0.8, dash: [3, 2] };
/** Of the law's label, in units of the font size. */
const LABEL_WIDTH = 4.5;
/** One more arc of chattering leaves a tail that is α times shorter, and a cost goes like the fifth power of that. */
const GAIN = ALPHA * ALPHA * ALPHA * ALPHA * ALPHA;

const ENDINGS = {
  precision: 'ends where double precision no longer resolves the excess',
  rows: 'is cut off at the limit on its length',
  search: 'ends where the search for pulses did',
  cheaper: 'ends with a pulse, not drawn, that is cheaper than the extremal',
};

/** The law's line runs one switching to the right of the series that starts furthest right, through the whole range. */
function lawBeside(drawn: Series[]): Point[] {
  const [first, top] = minBy(drawn, ({ points }) => -points[0][0]).points[0];
  const [lowest] = extent(drawn.flatMap(({ points }) => points.map(([, excess]) => excess)));
  const bottom = Math.min(lowest, top / GAIN);
  return [
    [first + 1, top],
    [first + 1 + Math.log(top / bottom) / Math.log(GAIN), bottom],
  ];
}

/** The geometric mean of the factors from one switching to the next. */
function meanGain({ points }: Series): string {
  const [[from, first], [to, final]] = [points[0], last(points)];
  return numberLabel(Math.exp(Math.log(first / final) / (to - from)), 2);
}

const namesOf = (series: Series[]): string => deltasLabel(series.map(({ delta }) => delta));

/** Why each series ends, or is missing. */
function endings(all: Series[]): string[] {
  const reasonOf = ({ rows, points }: Series): string => {
    if (rows.length === 0) return 'is missing, because no pulse was found';
    const { ended } = last(rows);
    if (points.length === 0 && ended !== 'cheaper')
      return 'is missing, because even its first excess is lost in rounding';
    return ended ? ENDINGS[ended] : '';
  };
  return [...groupBy(all, reasonOf)].flatMap(([reason, series]) =>
    reason
      ? `${series.length === all.length && all.length > 1 ? 'Each series' : `For ${namesOf(series)} the series`} ${reason}.`
      : [],
  );
}

const switchingBudget: FigureStage<
  { budgets: BudgetRow[][] },
  { deltas: number[]; initial?: readonly number[] }
> = ({ params: { deltas, initial: start, ...print }, inputs: { budgets } }) => {
  const all = budgets.map((rows, index): Series => ({
    delta: deltas[index],
    rows,
    points: rows.flatMap(({ switchings, excess }): Point[] => (excess > 0 ? [[switchings, excess]] : [])),
    stroke: seriesStroke(index),
  }));
  const drawn = all.filter(({ points }) => points.length > 0);
  const subject = sentences(
    `The excess cost of the best pulse found with u = ±1 and at most K switchings${start ? `, from ${stateLabel(start)}` : ''}.`,
    `It is measured from ${start && start[2] >= 0 ? 'the optimum' : 'the best extremal found'}.`,
  );
  if (drawn.length === 0) {
    const isAtTarget = start && distance(checkState(start, 'initial'), TARGET) === 0;
    const why = isAtTarget ? ['The start is the target, so no pulse is needed.'] : endings(all);
    return { figure: noticeFigure(print, sentences(subject, ...why), 'There is no excess to draw.') };
  }

  const law = lawBeside(drawn);
  const middle: Point = [(law[0][0] + law[1][0]) / 2, Math.sqrt(law[0][1]) * Math.sqrt(law[1][1])];
  const points = [...law, ...drawn.flatMap((series) => series.points)];
  const size = panelSize(print, 0.75);
  const [fewest, most] = extent(points.map(([k]) => k));
  const labelEnd =
    fewest + (middle[0] - fewest) / Math.max(0.3, 1 - (LABEL_WIDTH * print.fontSize) / size.width);
  const sloped = drawn.filter((series) => series.points.length > 1);
  return {
    figure: figure(
      print,
      sentences(
        subject,
        'A series starts at the smallest K for which the target was reached.',
        ...endings(all),
        `The dashed grey line falls by α⁵ = ${numberLabel(GAIN, 4)} with each switching, as one more arc of chattering would.`,
        sloped.length > 0 &&
          `The mean factor found is about ${listed(sloped.map(meanGain))} for ${namesOf(sloped)}.`,
      ),
      panel(
        {
          ...size,
          x: {
            title: math('switchings allowed, $K$'),
            range: rangeOf([fewest, most, labelEnd]),
            whole: true,
          },
          y: { title: 'excess cost', range: logRange(points.map(([, excess]) => excess)), log: true },
        },
        line(law, LAW),
        ...drawn.map((series) => joined(series.points, series.stroke, 'dot')),
        label(middle, math('∝ $α^{−5K}$'), [1, 0.6], LAW.color),
        legend(
          print,
          drawn.map(({ delta, stroke }) => [deltaLabel(delta), stroke, 'dot']),
        ),
      ),
    ),
  };
};

export default withCheckedParams(checks, switchingBudget);
