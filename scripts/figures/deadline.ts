// Beyond the paper: with a deadline the control does not chatter, and what that costs.
import { logRange, type Axis } from '../../src/figure/charts/axis.ts';
import { controlAxis, steps } from '../../src/figure/charts/control.ts';
import { label, line, symbols } from '../../src/figure/charts/marks.ts';
import { math } from '../../src/figure/charts/math.ts';
import { numberLabel } from '../../src/figure/charts/notation.ts';
import { legend, panel, panelSize } from '../../src/figure/charts/panel.ts';
import type { Entry } from '../../src/figure/charts/legend.ts';
import type { Point } from '../../src/figure/charts/polyline.ts';
import { COLORS, figure, printChecks, type Print } from '../../src/figure/charts/theme.ts';
import { groupBy, last, minBy } from '../../src/base/sequence.ts';
import type { CostRow, Tables } from '../deadline.ts';
import type { FastestRow } from '../fastest.ts';
import { caseLabel, listed, sentences } from './caption.ts';
import { columnsIn, noticeFigure, type FigureStage } from './common.ts';

export const checks = printChecks;

const TAGS = 'abcdef';
/** For the numbers of switchings, from the fewest. Black is the optimum's. */
const INKS = [COLORS.red, COLORS.blue, COLORS.orange, COLORS.green, COLORS.purple, COLORS.sky];
const RING_SIZE = 60;
/** The controls are drawn from this part of their window before the fastest pulse's last switching. */
const LEAD_IN = 0.15;

const pointOf = ({ timeSaved, excess }: CostRow): Point => [timeSaved, excess];
const counted = (count: number): string => `${count} switching${count === 1 ? '' : 's'}`;
const percent = (part: number): string => `${numberLabel(100 * part, 2)}%`;

interface Sorted {
  shown: CostRow[];
  budget: CostRow[];
  /** With the shown ones, from the fastest. */
  curve: CostRow[];
  /** The curve's numbers of switchings. */
  counts: number[];
}

function sorted(costs: CostRow[]): Sorted {
  const curve = costs.filter(({ kind }) => kind !== 'budget').sort((a, b) => b.timeSaved - a.timeSaved);
  return {
    shown: costs.filter(({ kind }) => kind === 'shown'),
    budget: costs.filter(({ kind }) => kind === 'budget'),
    curve,
    counts: [...new Set(curve.map(({ switchings }) => switchings))].sort((a, b) => a - b),
  };
}

const inkOf = (count: number, { counts }: Sorted): string => INKS[counts.indexOf(count) % INKS.length];

/** The end, where the pulses differ. */
function endAxis({ controls, summary: { optimalTime } }: Tables): Axis {
  const [{ time: lastArc }] = controls.filter(({ pulse }) => pulse === 1).slice(-2);
  const span = optimalTime - lastArc;
  return {
    title: math('time, $t$'),
    range: [Math.max(0, lastArc - LEAD_IN * span), optimalTime + 0.03 * span],
  };
}

function controlPanels(print: Print, tables: Tables, rows: Sorted): object[] {
  const pulses = [...groupBy(tables.controls, ({ pulse }) => pulse).values()];
  const x = endAxis(tables);
  return pulses.map((arcs, index) => {
    const row = rows.shown.at(index);
    const name =
      row && (index === 0 ? 'end of the fastest pulse' : `deadline ${numberLabel(row.finalTime, 12)}`);
    const pulse = {
      times: [...arcs.map(({ time }) => time), x.range[1]],
      controls: arcs.map(({ control }) => control),
    };
    return panel(
      {
        ...panelSize(print, 0.16, { columns: columnsIn(print) }),
        tag: TAGS[index],
        title: row ? `${name}: ${counted(row.switchings)}` : 'no deadline: infinitely many',
        x: { ...x, labels: !row },
        y: controlAxis(),
      },
      steps(pulse, { color: row ? inkOf(row.switchings, rows) : COLORS.black, width: row ? 1.1 : 0.8 }),
    );
  });
}

function costPanel(print: Print, rows: Sorted): object {
  const { shown, budget, curve, counts } = rows;
  const columns = columnsIn(print);
  const all = [...curve, ...budget];
  const keys = counts.map((count): Entry => [counted(count), { color: inkOf(count, rows), width: 0 }, 'dot']);
  if (budget.length > 0) keys.push([math('best found for $K$'), { color: COLORS.black, width: 0 }, 'ring']);
  return panel(
    {
      ...panelSize(print, 1.02, { columns }),
      tag: TAGS[shown.length + 1],
      title: 'the price of arriving sooner',
      x: { title: 'time saved', range: logRange(all.map(({ timeSaved }) => timeSaved)), log: true },
      y: {
        title: 'excess cost',
        range: logRange(all.flatMap(({ excess }) => [excess / 2, 2 * excess])),
        log: true,
      },
    },
    line(curve.map(pointOf), { color: COLORS.grey, width: 0.7 }),
    ...counts.map((count) =>
      symbols(curve.filter(({ switchings }) => switchings === count).map(pointOf), inkOf(count, rows)),
    ),
    symbols(budget.map(pointOf), COLORS.black, 'ring', RING_SIZE),
    ...budget.map((row) => label(pointOf(row), math(`$K$ = ${row.switchings}`), [-1.2, 0.9])),
    ...shown.map((row, index) =>
      label(pointOf(row), `(${TAGS[index]})`, [1.2, -0.3], inkOf(row.switchings, rows)),
    ),
    legend(print, keys),
  );
}

const rowPoint = ({ delta, relativeExcess }: FastestRow): Point => [delta, 100 * relativeExcess];

/** The run's own Δ is marked if it lies in the range. */
function deltaPanel(print: Print, fastest: FastestRow[], summary: Tables['summary'], rows: Sorted): object {
  const { delta, fastestCost, optimalCost } = summary;
  const points = fastest.map(rowPoint);
  const own: Point[] = delta <= last(fastest).delta ? [[delta, 100 * (fastestCost / optimalCost - 1)]] : [];
  const ink = inkOf(rows.shown[0].switchings, rows);
  return panel(
    {
      ...panelSize(print, columnsIn(print) > 1 ? 0.2 : 0.5),
      tag: TAGS[rows.shown.length + 2],
      title: "the fastest pulse's price for other couplings",
      x: { title: 'coupling, Δ', range: [0, last(fastest).delta] },
      y: { title: 'excess cost (%)', range: logRange([...points, ...own].map(([, y]) => y)), log: true },
    },
    line(points, { color: COLORS.grey, width: 0.9 }),
    symbols(own, ink),
    ...own.map((point) => label(point, '(a)', [delta < last(fastest).delta / 2 ? 1.2 : -1.2, -0.6], ink)),
  );
}

function rangeNote(fastest: FastestRow[], tag: string): string {
  const [least, most] = [1, -1].map((sign) => minBy(fastest, (row) => sign * row.relativeExcess));
  const at = ({ relativeExcess, delta }: FastestRow): string =>
    `${percent(relativeExcess)} at Δ = ${numberLabel(delta, 5)}`;
  return (
    `${tag} The fastest pulse's excess over the optimum from the same start, at ${fastest.length} values of Δ. ` +
    `Among these it ranges from ${at(least)} to ${at(most)}; a peak between two of them can be higher.`
  );
}

const startNote = ({ opposite }: Tables['summary']): string | false =>
  opposite &&
  "A deadline needs a northern start. So this is the opposite of the run's southern one, which is the same physical state.";

function captionOf(
  summary: Tables['summary'],
  { shown, budget, curve }: Sorted,
  fastest: FastestRow[],
): string {
  const { leastTime, optimalTime, fastestCost, optimalCost, singular } = summary;
  const tags = Array.from(TAGS, (tag) => `(${tag})`);
  const later = tags.slice(1, shown.length);
  const unproved = [...curve, ...fastest].filter(({ guaranteed }) => !guaranteed).length;
  return sentences(
    `The cheapest pulses that arrive by a deadline, for ${caseLabel(summary)}.`,
    startNote(summary),
    `(a) The end of the fastest pulse, which arrives at ${numberLabel(leastTime, 5)} with ${counted(shown[0].switchings)}.`,
    `It saves ${percent(1 - leastTime / optimalTime)} of the optimum's time, and costs ${percent(fastestCost / optimalCost - 1)} more.`,
    later.length > 0 && `${listed(later)} The same with more time.`,
    `${tags[shown.length]} The optimum, which chatters until ${numberLabel(optimalTime, 5)}.`,
    'A control is drawn as 0 once it has arrived.',
    `${tags[shown.length + 1]} The cost over the optimum's against the time saved, coloured by the number of switchings,`,
    `down to an excess of ${numberLabel(last(curve).excess, 1)}.`,
    budget.length > 0 &&
      'The rings are the best pulses found with K switchings and no deadline, by a separate search.',
    fastest.length > 1 && rangeNote(fastest, tags[shown.length + 2]),
    singular &&
      'The optimum has a singular arc, with u = 0, and each of its ends counts as a switching unless it is the start.',
    unproved > 0 && `For ${unproved} of the points, the check that no other pulse is cheaper did not pass.`,
  );
}

const deadline: FigureStage<Tables & { fastest?: FastestRow[] }> = ({ params: print, inputs }) => {
  const { summary, fastest = [] } = inputs;
  if (inputs.costs.length === 0) {
    const why =
      summary.optimalTime === 0
        ? 'The start is the target'
        : "The fastest pulse's excess is lost in rounding";
    const caption = sentences(
      `${why}, so there is nothing to draw for ${caseLabel(summary)}.`,
      startNote(summary),
    );
    return { figure: noticeFigure(print, caption, `${why}.`) };
  }
  const rows = sorted(inputs.costs);
  const view = {
    columns: columnsIn(print),
    concat: [{ vconcat: controlPanels(print, inputs, rows) }, costPanel(print, rows)],
  };
  const whole = fastest.length > 1 ? { vconcat: [view, deltaPanel(print, fastest, summary, rows)] } : view;
  return { figure: figure(print, captionOf(summary, rows, fastest), whole) };
};

export default deadline;
