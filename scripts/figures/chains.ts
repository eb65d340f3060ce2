// Beyond the paper: which systems chatter, and how fast their arcs shrink.
import { logRange, rangeOf } from '../../src/figure/charts/axis.ts';
import type { Entry } from '../../src/figure/charts/legend.ts';
import { horizontal, line, symbols } from '../../src/figure/charts/marks.ts';
import { math } from '../../src/figure/charts/math.ts';
import { numberLabel } from '../../src/figure/charts/notation.ts';
import { legend, panel, panelSize, type Layer, type Stroke } from '../../src/figure/charts/panel.ts';
import type { Point } from '../../src/figure/charts/polyline.ts';
import { COLORS, figure, printChecks, type SymbolKind } from '../../src/figure/charts/theme.ts';
import type { ArcRow, ChainRow } from '../chains.ts';
import { deltasLabel, listed, sentences } from './caption.ts';
import { noticeFigure, seriesStroke, type FigureStage } from './common.ts';

/** Against the arc's number: its length, and the ratio of the arc before to it. */
interface Curves {
  lengths: Point[];
  ratios: Point[];
}

/** Its own curves are the grid's. */
interface Series extends ChainRow, Curves {
  name: string;
  stroke: Stroke;
  marker: SymbolKind;
  exact?: Curves;
}

export const checks = printChecks;

/** Arcs shrink from where each is shorter than the one before by this factor or more. */
const SHRINKING = 1.05;
/** The most exact arcs that are drawn. */
const EXACT_ARCS = 16;
/** Beside exact curves, the line that only joins a grid's marks. */
const ONLY_GRID = { dash: [1, 1.5] };
const PREDICTED = { width: 0.7, dash: [3, 2] };
/** Of the ring round a last arc, in square points. */
const RING = 70;

/** A pulse with less fidelity has missed its target. */
const REACHED = 0.99;

function couplingsLabel({ couplings = '[]' }: Series): string {
  const sizes = JSON.parse(couplings) as number[];
  return sizes.length > 0 ? ` (${deltasLabel(sizes)})` : '';
}

function warnOfMisses({ name, fidelity, converged }: Series): void {
  if (fidelity < REACHED) {
    console.warn(
      `The pulse for “${name}” misses the target: its fidelity is ${numberLabel(fidelity, 3)}. ` +
        'A larger finalTime, more steps or a larger weight may raise it.',
    );
  }
  if (!converged) console.warn(`The optimiser did not converge for “${name}”; its last iterate is used.`);
}

/** What became of one system's arcs, against its verdict. */
function findingOf(series: Series): string {
  const { name, verdict, ratio, ratios, lengths, ended, converged, fidelity, exact } = series;
  const [measured, reached] = [ratios, exact?.ratios].map((list) => list?.at(-1)?.[1]);
  const ending = {
    resolution: 'the next arc is too short for the grid',
    interior:
      lengths.length > 0
        ? 'the cascade ends in a control inside its bounds'
        : 'the control stays between its bounds from before the first whole arc',
    time: 'the final time cuts the arcs off',
  }[ended];
  const prediction = {
    chatters: '',
    'first-order': 'no chattering is predicted',
    undecided: 'the test is undecided',
  }[verdict];
  const parts =
    ratio === null
      ? [prediction, ending]
      : [
          `the predicted ratio is ${numberLabel(ratio, 5)}`,
          ...(reached === undefined ? [] : [`the last exact one drawn is ${numberLabel(reached, 5)}`]),
          measured === undefined
            ? 'the grid resolves none'
            : `the grid's last is ${numberLabel(measured, 4)}`,
          ...(ended === 'resolution' ? [] : [ending]),
        ];
  if (fidelity < REACHED) parts.push(`the fidelity is only ${numberLabel(fidelity, 3)}`);
  if (!converged) parts.push('the optimiser did not converge');
  return `For “${name}”${couplingsLabel(series)}, ${listed(parts)}.`;
}

function curvesOf(arcs: ArcRow[]): Curves {
  const lengths = arcs.map(({ length }, k): Point => [k + 1, length]);
  return { lengths, ratios: lengths.slice(1).map(([n, length], k): Point => [n, lengths[k][1] / length]) };
}

/** The exact arcs as a line with the grid's as marks, or else the grid's alone. */
const layersOf = (all: Series[], key: keyof Curves): Layer[] =>
  all.flatMap((series) => [
    line((series.exact ?? series)[key], series.stroke),
    symbols(series[key], series.stroke.color, series.marker),
  ]);

const chains: FigureStage<{ systems: ChainRow[]; arcs: ArcRow[]; exact?: ArcRow[] }> = ({
  params: print,
  inputs,
}) => {
  const hasExact = (inputs.exact ?? []).length > 0;
  const all = inputs.systems.map((row, index): Series => {
    const [grid, exact] = [inputs.arcs, inputs.exact ?? []].map((arcs) =>
      arcs.filter(({ system }) => system === row.system),
    );
    const best = exact.length > 0 ? exact : grid;
    const first = best.findLast(({ length }, k) => k === 0 || best[k - 1].length < SHRINKING * length);
    // A grid may miss a short arc, so the two are matched by their times and not by their numbers.
    const shrinking = (arcs: ArcRow[]) =>
      arcs.filter(({ start, length }) => first && start + length / 2 > first.start);
    return {
      ...row,
      name: `${row.system as string | number}`.replaceAll('-', ' '),
      stroke: { ...seriesStroke(index), ...(hasExact && exact.length === 0 && ONLY_GRID) },
      marker: row.verdict === 'chatters' ? 'dot' : 'cross',
      ...curvesOf(shrinking(grid)),
      exact: exact.length > 0 ? curvesOf(shrinking(exact).slice(0, EXACT_ARCS)) : undefined,
    };
  });
  all.forEach(warnOfMisses);
  const subject =
    `The last arcs of ${hasExact ? 'each system' : 'the best pulse found for each system'}, from where they begin to shrink. ` +
    'Each system has fixed couplings Δ of its own.';
  const curves = all.flatMap((series) => [series, series.exact ?? []].flat());
  const points = curves.flatMap(({ lengths }) => lengths);
  if (points.length === 0) {
    return {
      figure: noticeFigure(print, sentences(subject, ...all.map(findingOf)), 'There is no arc to draw.'),
    };
  }

  const cut = all.filter(({ ended, lengths }) => ended === 'interior' && lengths.length > 0);
  const predicted = all.flatMap(({ ratio, stroke }) => (ratio === null ? [] : [{ ratio, stroke }]));
  const keys: Entry[] = [];
  if (hasExact)
    keys.push(['exact', { color: COLORS.grey }], ['on a grid', { color: COLORS.grey, width: 0 }, 'dot']);
  if (predicted.length > 0) keys.push(['predicted', { ...PREDICTED, color: COLORS.grey }]);
  if (cut.length > 0) keys.push(['cascade ends', { color: COLORS.grey, width: 0 }, 'ring']);
  const size = panelSize(print, 0.55);
  const x = {
    title: math('arc, $n$'),
    range: rangeOf([0.8, ...points.map(([n]) => n)], 0.04),
    whole: true,
  };
  const ratios = [
    1,
    ...predicted.map(({ ratio }) => ratio),
    ...curves.flatMap((series) => series.ratios.map(([, ratio]) => ratio)),
  ];
  const views = [
    panel(
      {
        ...size,
        tag: 'a',
        x: { ...x, labels: false },
        y: {
          title: 'length of the arc',
          range: logRange(points.map(([, length]) => length)),
          log: true,
        },
      },
      ...layersOf(all, 'lengths'),
      ...cut.map(({ lengths, stroke }) => symbols(lengths.slice(-1), stroke.color, 'ring', RING)),
      legend(print, [...all.map(({ name, stroke, marker }): Entry => [name, stroke, marker]), ...keys]),
    ),
    panel(
      { ...size, tag: 'b', x, y: { title: 'ratio of successive arcs', range: rangeOf(ratios) } },
      ...predicted.map(({ ratio, stroke }) => horizontal(ratio, { ...PREDICTED, color: stroke.color })),
      ...layersOf(all, 'ratios'),
    ),
  ];
  const caption = sentences(
    subject,
    hasExact && 'Solid lines are the exact optimum, and marks the best pulse found on equal steps.',
    '(a) Their lengths.',
    cut.length > 0 && 'A ring marks an arc after which the control stays between its bounds.',
    `(b) The ratio of successive lengths${predicted.length > 0 ? ", and dashed that of Fuller's problem of the system's order" : ''}.`,
    ...all.map(findingOf),
  );
  return { figure: figure(print, caption, { vconcat: views }) };
};

export default chains;
