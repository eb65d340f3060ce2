// Figure 9: how near the direct method comes to the target and to the optimal cost, against N.
import { logRange, rangeOf } from '../../src/figure/charts/axis.ts';
import { horizontal, joined } from '../../src/figure/charts/marks.ts';
import { math } from '../../src/figure/charts/math.ts';
import { numberLabel } from '../../src/figure/charts/notation.ts';
import { legend, panel, panelSize, type Frame, type Stroke } from '../../src/figure/charts/panel.ts';
import type { Point } from '../../src/figure/charts/polyline.ts';
import { COLORS, figure, printChecks } from '../../src/figure/charts/theme.ts';
import type { Solution } from '../../src/paper/shooting/solve.ts';
import type { GridRow } from '../direct.ts';
import type { ConvergenceRow } from '../tables.ts';
import {
  caseLabel,
  coarseNote,
  gridsLabel,
  optimumName,
  sentences,
  theOptimum,
  unconvergedNote,
} from './caption.ts';
import { GAP, NO_GAP, noticePanel, tooNear, type FigureStage } from './common.ts';

interface Inputs {
  optimal: Solution;
  exact: ConvergenceRow[];
  midpoint: ConvergenceRow[];
  /** Of the two schemes in that order. They name the grids that did not converge. */
  runs?: GridRow[][];
}

interface Series {
  name: string;
  rows: ConvergenceRow[];
  stroke: Stroke;
  marker: 'cross' | 'dot' | 'ring';
}

export const checks = printChecks;

const OPTIMUM = { color: COLORS.red };
/** The data give a smaller distance as 0. */
const SMALLEST_DISTANCE = numberLabel(5e-12);

function seriesOf({ optimal, exact, midpoint }: Inputs): Series[] {
  const reported = midpoint.map((row) => ({
    ...row,
    cost: row.objective,
    excess: row.objective - optimal.cost,
  }));
  const blue = { color: COLORS.blue, width: 0.7 };
  return [
    { name: 'midpoint rule', rows: midpoint, stroke: blue, marker: 'dot' },
    { name: 'rotations', rows: exact, stroke: { color: COLORS.black, width: 0.7 }, marker: 'cross' },
    { name: 'midpoint objective', rows: reported, stroke: { ...blue, dash: [2, 1.5] }, marker: 'ring' },
  ];
}

const pointsOf = ({ rows }: Series, value: (row: ConvergenceRow) => number): Point[] =>
  rows.map((row) => [row.steps, value(row)]);

/** If every value is zero, the panel says `instead`. */
function logPanel(
  frame: Omit<Frame, 'y'>,
  [title, instead]: string[],
  series: Series[],
  value: (row: ConvergenceRow) => number,
): object {
  const values = series.flatMap(({ rows }) => rows.map(value));
  const layers = series.map((one) => joined(pointsOf(one, value), one.stroke, one.marker));
  if (values.some((one) => one > 0))
    return panel({ ...frame, y: { title, range: logRange(values), log: true } }, ...layers);
  return noticePanel(frame, instead);
}

/** "for every N with rotations, and for N = 50 with the midpoint rule", or nothing if it never holds. */
function whenever({ exact, midpoint }: Inputs, holds: (row: ConvergenceRow) => boolean): string {
  const schemes = [
    [exact, 'rotations'],
    [midpoint, 'the midpoint rule'],
  ] as const;
  if (schemes.every(([rows]) => rows.every(holds))) return 'in every run';
  const parts = schemes.flatMap(([rows, name]) => {
    const counts = rows.filter(holds).map(({ steps }) => steps);
    return counts.length > 0 ? `for ${gridsLabel(counts, rows.length)} with ${name}` : [];
  });
  return parts.join(', and ');
}

function captionOf(inputs: Inputs): string {
  const { optimal, exact, midpoint, runs = [] } = inputs;
  const counts = [...new Set([...exact, ...midpoint].map(({ steps }) => steps))];
  const fixedTime = runs.flat().at(0)?.finalTime;
  const cheaper = whenever(inputs, ({ excess }) => excess < 0);
  const arrived = whenever(inputs, ({ distance }) => distance === 0);
  const level = whenever(inputs, ({ excess }) => excess === 0);
  const unconverged = runs.flat().flatMap(({ steps, converged }) => (converged === false ? steps : []));
  return sentences(
    `The direct method for ${caseLabel(optimal)} against the number of steps N, with each step an exact rotation`,
    '(crosses) or the midpoint rule (dots). Each control is replayed with the exact dynamics.',
    fixedTime !== undefined && coarseNote(optimal.delta, fixedTime, counts),
    '(a) Its distance to the target at the final time.',
    arrived && `That is below ${SMALLEST_DISTANCE}, and not drawn, ${arrived}.`,
    `(b) Its cost C. The red line is the cost C₀ = ${numberLabel(optimal.cost)} of ${theOptimum(optimal)}. The rings`,
    'are the objective that the midpoint rule itself reports, which includes the penalty for missing the target.',
    cheaper &&
      `The cost is below C₀ ${cheaper}${optimal.guaranteed ? ', which a control can only achieve by missing the target' : ''}.`,
    '(c) The gaps to the red line in (b), on a logarithmic scale.',
    level && `The gap is lost in rounding, and not drawn, ${level}.`,
    unconvergedNote([...new Set(unconverged)], ' in at least one scheme'),
  );
}

const convergence: FigureStage<Inputs> = ({ params: print, inputs }) => {
  const { optimal } = inputs;
  const empty = tooNear(print, optimal);
  if (empty) return { figure: empty };
  const series = seriesOf(inputs);
  const [midpoint, exact, reported] = series;
  const rows = series.flatMap((one) => one.rows);
  const x = { title: math('$N$'), range: rangeOf(rows.map(({ steps }) => steps)), whole: true };
  const frame = { ...panelSize(print, 0.48), x };
  const upper = { ...frame, x: { ...x, labels: false } };
  const costs = rangeOf([optimal.cost, ...rows.map(({ cost }) => cost)], 0.08);
  const entry = ({ name, stroke, marker }: Series) =>
    [name, stroke, marker] as [string, Stroke, Series['marker']];

  return {
    figure: figure(print, captionOf(inputs), {
      vconcat: [
        logPanel(
          { ...upper, tag: 'a' },
          ['distance to |3⟩', `every distance is below ${SMALLEST_DISTANCE}`],
          [midpoint, exact],
          ({ distance }) => distance,
        ),
        panel(
          { ...upper, tag: 'b', y: { title: math('cost $C$'), range: costs } },
          horizontal(optimal.cost, OPTIMUM),
          ...[reported, midpoint, exact].map((one) =>
            joined(
              pointsOf(one, ({ cost }) => cost),
              one.stroke,
              one.marker,
            ),
          ),
          legend(print, [
            entry(midpoint),
            entry(reported),
            entry(exact),
            [math(`${optimumName(optimal)}, $C_0$`), OPTIMUM],
          ]),
        ),
        logPanel({ ...frame, tag: 'c' }, [GAP, NO_GAP], [reported, midpoint, exact], ({ excess }) =>
          Math.abs(excess),
        ),
      ],
    }),
  };
};

export default convergence;
