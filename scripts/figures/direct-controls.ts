// Figure 5: the direct method's controls at three values of N, beside the optimal control.
import { InputError } from '../../src/base/input/error.ts';
import type { Range } from '../../src/figure/charts/axis.ts';
import {
  bandNote,
  controlAxis,
  stepsOf,
  timeAxis,
  timeWindow,
  type Control,
  type Drawn,
} from '../../src/figure/charts/control.ts';
import { math } from '../../src/figure/charts/math.ts';
import { numberLabel } from '../../src/figure/charts/notation.ts';
import { legend, panel, panelSize, type Stroke } from '../../src/figure/charts/panel.ts';
import { COLORS, figure, printChecks } from '../../src/figure/charts/theme.ts';
import { zoomPanel } from '../../src/figure/charts/zoom.ts';
import type { Solution } from '../../src/paper/shooting/solve.ts';
import { extent, last, minBy } from '../../src/base/sequence.ts';
import { pulseOf, type Pulse } from '../../src/base/pulse.ts';
import type { ControlRow } from '../tables.ts';
import { best, caseLabel, coarseNote, listed, optimumName, sentences, singularNote } from './caption.ts';
import { DIRECT, FAINT_OPTIMUM, columnsIn, tooNear, type FigureStage } from './common.ts';

interface Inputs {
  optimal: Solution;
  /** The paper's scheme, which is the one drawn if it is given. */
  midpoint?: ControlRow[];
  exact?: ControlRow[];
}

interface Cell {
  title: string;
  pulse: Pulse;
  stroke: Stroke;
}

export const checks = printChecks;

const OPTIMUM = { color: COLORS.red };
const TAGS = 'abcd';

/** A zoom starts this many steps of the finest grid before the end, and goes on for a few more. */
const STEPS_BEFORE = 13;
const STEPS_AFTER = 1.5;
/** The zoom's part of the width that it shares with the whole control. */
const ZOOM_SHARE = 0.36;

/** The coarsest grid, the finest, and the one nearest to their geometric mean. */
function threeOf(counts: number[]): number[] {
  const [coarsest, finest] = extent(counts);
  const middle = minBy(counts, (n) => Math.abs(Math.log((n * n) / (coarsest * finest))));
  return [...new Set([coarsest, middle, finest])];
}

function pulseAt(rows: ControlRow[], n: number): Pulse {
  const run = rows.filter((row) => row.steps === n);
  return { times: run.map(({ time }) => time), controls: run.slice(0, -1).map(({ control }) => control) };
}

const directControls: FigureStage<Inputs> = ({ params: print, inputs: { optimal, midpoint, exact } }) => {
  const rows = midpoint ?? exact;
  if (!rows) throw new InputError('the figure needs the input midpoint or the input exact');
  const empty = tooNear(print, optimal);
  if (empty) return { figure: empty };

  const counts = threeOf([...new Set(rows.map((row) => row.steps))]);
  const [optimum, fixedTime] = [pulseOf(optimal), last(rows).time];
  const step = fixedTime / last(counts);
  /** The chattering's end, or that of a control which stops before it. */
  const windowOf = ({ times }: Pulse): Range => {
    const end = Math.min(last(times), optimal.finalTime);
    return [Math.max(0, end - STEPS_BEFORE * step), end + STEPS_AFTER * step];
  };
  const cells: Cell[] = [
    ...counts.map((n) => ({ title: math(`$N$ = ${n}`), pulse: pulseAt(rows, n), stroke: DIRECT })),
    { title: optimumName(optimal), pulse: optimum, stroke: OPTIMUM },
  ];

  const columns = columnsIn(print);
  const size = panelSize(print, 0.45, { columns });
  const zoomWidth = Math.round(ZOOM_SHARE * size.width);
  const time = timeAxis(Math.max(fixedTime, ...cells.map(({ pulse }) => windowOf(pulse)[1])));
  const whole = { ...size, width: size.width - zoomWidth, x: time, y: controlAxis() };
  const names = legend({ ...print, width: print.width / columns }, [
    ['direct method', DIRECT],
    [optimumName(optimal), FAINT_OPTIMUM],
  ]);
  const pairs = cells.map(({ title, pulse, stroke }, index): Drawn[] => {
    const window = windowOf(pulse);
    const zoom = { ...size, width: zoomWidth, x: { ...time, range: window }, y: { range: whole.y.range } };
    const own: Control = [pulse, stroke];
    return [
      { frame: { ...whole, tag: TAGS[index], title }, controls: [own] },
      { frame: zoom, controls: pulse === optimum ? [own] : [[optimum, FAINT_OPTIMUM], own] },
    ];
  });
  const views = pairs.map(([all, zoom], index) => ({
    hconcat: [
      panel(all.frame, timeWindow(zoom.frame.x.range, COLORS.green), ...stepsOf(all.controls)),
      zoomPanel(zoom.frame, ...stepsOf(zoom.controls), ...(index === 0 ? [names] : [])),
    ],
  }));

  const tags = counts.length > 1 ? `(a)–(${TAGS[counts.length - 1]})` : '(a)';
  return {
    figure: figure(
      print,
      sentences(
        `${tags} The direct method's control for ${caseLabel(optimal)}, on N = ${listed(counts)} equal steps of`,
        `${midpoint ? 'the midpoint rule' : 'exact rotation'} up to the fixed time ${numberLabel(fixedTime, 4)}.`,
        coarseNote(optimal.delta, fixedTime, counts),
        `(${TAGS[counts.length]}) The ${best(optimal, 'control')}, which ends at ${numberLabel(optimal.finalTime, 4)}.`,
        singularNote(optimal),
        `Each green window is enlarged beside its panel, with the ${best(optimal, 'control')} faint behind a direct one.`,
        bandNote(pairs.flat()),
      ),
      { columns, concat: views },
    ),
  };
};

export default directControls;
