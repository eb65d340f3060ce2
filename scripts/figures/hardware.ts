// Beyond the paper: what makes a pulse robust on real hardware. Pulses that share a panel take the same time.
import { rangeOf, type Range } from '../../src/figure/charts/axis.ts';
import { controlAxis, timeAxis } from '../../src/figure/charts/control.ts';
import type { Entry } from '../../src/figure/charts/legend.ts';
import { joined, label, line, regions, symbols } from '../../src/figure/charts/marks.ts';
import { math } from '../../src/figure/charts/math.ts';
import { numberLabel } from '../../src/figure/charts/notation.ts';
import { legend, panel, panelSize, type Frame, type Stroke } from '../../src/figure/charts/panel.ts';
import type { Point } from '../../src/figure/charts/polyline.ts';
import { COLORS, figure, printChecks } from '../../src/figure/charts/theme.ts';
import { numberIn, positive } from '../../src/base/input/checks.ts';
import { extent, groupBy } from '../../src/base/sequence.ts';
import type { DurationRow, PulseName, Tables } from '../hardware.ts';
import { columnsIn, type FigureStage } from './common.ts';
import { captionOf, groupsOf, missesOf, type Hardware, type Row } from './hardware-words.ts';

export const checks = { ...printChecks, delta: positive, riseTime: numberIn(0, 10), driftError: positive };

/** The optimum is a broad stroke at the back, because the other two can lie right on it. */
const OPTIMUM: Stroke = { color: COLORS.orange, width: 2.4 };
const PLAIN: Stroke = { color: COLORS.black, width: 0.8, dash: [2.5, 1.5] };
const DESIGNED: Stroke = { color: COLORS.blue, width: 0.9 };
const IGNORING_DECAY: Stroke = { color: COLORS.purple, width: 0.9 };
const STROKES: Record<PulseName, Stroke> = {
  optimum: OPTIMUM,
  designed: DESIGNED,
  'designed-short': DESIGNED,
  resonant: PLAIN,
  plain: PLAIN,
  'plain-short': PLAIN,
};
const RANGE_OPACITY = 0.35;
/** Of the optimum's dot, in square points: it shows around the other two pulses' marks. */
const OPTIMUM_DOT = 70;

type Placed = Omit<Frame, 'x' | 'y'>;

const fidelityRange = (values: number[]): Range => rangeOf([1, ...values]);

function keyOf(durations: DurationRow[]): Entry[] {
  const isMarked = durations.length > 0;
  const key: Entry[] = [
    ['optimum', OPTIMUM],
    ['plain wave', PLAIN, isMarked ? 'cross' : undefined],
    ['designed', DESIGNED, isMarked ? 'dot' : undefined],
  ];
  if (durations.some(({ decay }) => decay > 0))
    key.push(['designed as if nothing decays', IGNORING_DECAY, 'ring']);
  return key;
}

function fieldPanel(
  frame: Placed,
  group: Row[],
  shapes: Tables['shapes'],
  key: ReturnType<typeof legend>[],
): object {
  const x = { ...timeAxis(extent(shapes.map(({ time }) => time))[1]), title: math('time, $t$') };
  const fields = group.map(({ pulse }) =>
    line(
      shapes.filter((row) => row.pulse === pulse).map(({ time, field }) => [time, field]),
      STROKES[pulse],
    ),
  );
  return panel({ ...frame, x, y: { ...controlAxis(), title: math('field, $u$') } }, ...fields, ...key);
}

function scanPanel(frame: Placed, group: Row[], scan: Tables['scan'], driftError: number): object {
  const range = fidelityRange(scan.map(({ fidelity }) => fidelity));
  const edge = 100 * driftError;
  const band: Point[] = [
    [-edge, range[0]],
    [edge, range[0]],
    [edge, range[1]],
    [-edge, range[1]],
  ];
  return panel(
    {
      ...frame,
      x: { title: 'error in Δ (%)', range: extent(scan.map(({ error }) => 100 * error)) },
      y: { title: 'fidelity', range },
    },
    regions([band], COLORS.faint, RANGE_OPACITY),
    label([0, range[0]], 'designed for', [0, 1], COLORS.grey),
    ...group.map(({ pulse }) =>
      line(
        scan.filter((row) => row.pulse === pulse).map(({ error, fidelity }) => [100 * error, fidelity]),
        STROKES[pulse],
      ),
    ),
  );
}

function durationPanel(frame: Placed, rows: DurationRow[], range: Range): object {
  const pointsOf = (name: DurationRow['pulse']): Point[] =>
    rows
      .filter(({ pulse }) => pulse === name)
      .map(({ finalTime, worstFidelity }) => [finalTime, worstFidelity]);
  return panel(
    {
      ...frame,
      x: { title: 'duration of the pulse', range: rangeOf(rows.map(({ finalTime }) => finalTime)) },
      y: { title: 'worst fidelity', range },
    },
    symbols(pointsOf('optimum'), OPTIMUM.color, 'dot', OPTIMUM_DOT),
    joined(pointsOf('ignoring-decay'), IGNORING_DECAY, 'ring'),
    joined(pointsOf('designed'), DESIGNED, 'dot'),
    joined(pointsOf('plain'), PLAIN, 'cross'),
  );
}

const hardware: FigureStage<Tables, Hardware> = ({ params, inputs }) => {
  const { summary, shapes, scan, durations = [] } = inputs;
  for (const miss of missesOf(inputs)) console.warn(miss);

  const groups = groupsOf(summary);
  const columns = Math.min(groups.length, columnsIn(params));
  const tags = Array.from('abcdef');
  const placed = (aspect: number, title?: string): Placed => ({
    ...panelSize(params, aspect, { columns }),
    tag: tags.shift(),
    title,
  });
  const key = legend(params, keyOf(durations));
  const drawn = scan.filter(({ pulse }) => groups.flat().some((row) => row.pulse === pulse));
  const cells = groups.map((group, index) => {
    const title = groups.length > 1 ? `pulses of duration ${numberLabel(group[0].finalTime, 3)}` : undefined;
    return {
      vconcat: [
        fieldPanel(placed(0.24, title), group, shapes, index === 0 ? [key] : []),
        scanPanel(placed(0.45, title && 'their fidelity'), group, drawn, params.driftError),
      ],
    };
  });
  const range = fidelityRange(durations.map(({ worstFidelity }) => worstFidelity));
  const trends = [...groupBy(durations, ({ decay }) => decay)].map(([decay, rows]) =>
    durationPanel(
      placed(0.45, decay > 0 ? `|1⟩ decays at the rate ${numberLabel(decay, 3)}` : 'without decay'),
      rows,
      range,
    ),
  );
  return { figure: figure(params, captionOf(params, inputs), { columns, concat: [...cells, ...trends] }) };
};

export default hardware;
