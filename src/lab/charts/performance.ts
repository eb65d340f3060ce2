// What a pulse does to a system: the control, the populations, and the fidelity against each error.
import type { TopLevelSpec } from 'vega-lite';
import type { Performance, Scan } from '../../control/robustness.ts';
import { last } from '../../base/numerics/sequence.ts';
import { peakOf } from '../pulse/pulse.ts';
import { rangeOf, symmetricRange } from '../../figure/charts/axis.ts';
import { bandNote, controlAxis, steps, timeAxis } from '../../figure/charts/control.ts';
import { line, symbols } from '../../figure/charts/marks.ts';
import { legend, panel, panelSize } from '../../figure/charts/panel.ts';
import type { Point } from '../../figure/charts/polyline.ts';
import { COLORS, figure, type Print } from '../../figure/charts/theme.ts';

const LEVEL_COLORS: string[] = (['red', 'blue', 'green', 'purple', 'orange', 'sky', 'grey'] as const).map(
  (name) => COLORS[name],
);

const POINTS_PER_RADIAN = 8;
const [LEAST_POINTS, MOST_POINTS] = [800, 16_000];

const COMMAND = { color: COLORS.orange, width: 0.9 };
const FIELD = { color: COLORS.black, width: 0.9 };

/** A fidelity's axis spans at least this, so that rounding shows as a flat line. */
const LEAST_SPAN = 1e-4;

function scanPanel({ of, points }: Scan, size: ReturnType<typeof panelSize>, tag: string): object {
  const curve = points.map(({ error, fidelity }): Point => [100 * error, fidelity]);
  const members = [curve[0], curve[(curve.length - 1) / 2], last(curve)];
  const x = { title: `${of} error (%)`, range: rangeOf(curve.map(([error]) => error)) };
  const fidelities = curve.map(([, fidelity]) => fidelity);
  const y = { title: 'fidelity', range: rangeOf([...fidelities, Math.max(...fidelities) - LEAST_SPAN], 0.1) };
  return panel({ ...size, tag, x, y }, line(curve, { color: COLORS.black }), symbols(members, COLORS.black));
}

export function performanceChart(
  { propagator, pulse, scans }: Performance,
  print: Print = { width: 178, fontSize: 8 },
): TopLevelSpec {
  const { system, tau } = propagator;
  const drawn = tau > 0 ? COMMAND : FIELD;
  const peak = peakOf(pulse.controls);
  const radians = propagator.rateAt(peak) * last(pulse.times);
  const moments = propagator.watch(
    pulse,
    Math.ceil(Math.min(MOST_POINTS, LEAST_POINTS + POINTS_PER_RADIAN * radians)),
  );
  // Behind a filter the command is 0 while the field dies away.
  const command =
    tau > 0
      ? {
          times: [...Array.from(pulse.times), last(moments).time],
          controls: [...Array.from(pulse.controls), 0],
        }
      : pulse;
  const wide = { ...panelSize(print, 0), height: 11 * print.fontSize, x: timeAxis(last(moments).time) };
  const top = {
    ...wide,
    tag: 'a',
    y: { title: controlAxis().title, range: symmetricRange([peak], 0.2) },
  };
  const field = [
    line(
      moments.map(({ time, field: u }) => [time, u]),
      FIELD,
    ),
    legend(print, [
      ['command', COMMAND],
      ['field at the atom', FIELD],
    ]),
  ];

  const colors = LEVEL_COLORS.toSpliced((system.targetLevel ?? system.cost.length) - 1, 0, COLORS.black);
  const levels = system.cost.map((_, k) => ({
    name: `|${k + 1}⟩${k + 1 === system.targetLevel ? ' target' : ''}`,
    stroke: { color: colors[k], width: k + 1 === system.targetLevel ? 1.3 : 0.8 },
    points: moments.map(({ time, populations }): Point => [time, populations[k]]),
  }));
  const views = [
    panel(top, steps(command, drawn), ...(tau > 0 ? field : [])),
    panel(
      { ...wide, tag: 'b', y: { title: 'population', range: [-0.05, 1.05] } },
      ...levels.map(({ points, stroke }) => line(points, stroke)),
      legend(
        print,
        levels.map(({ name, stroke }) => [name, stroke]),
      ),
    ),
  ];
  if (scans.length > 0) {
    const size = {
      ...panelSize(print, 0, { columns: scans.length, axes: scans.length > 1 ? 1.25 : 1 }),
      height: wide.height,
    };
    views.push({ hconcat: scans.map((scan, index) => scanPanel(scan, size, 'cd'[index])) });
  }
  const caption = [
    tau > 0 ? '(a) The command, and the field that the atom sees.' : '(a) The control.',
    '(b) The populations.',
    ...scans.map(
      ({ of }, index) =>
        `(${'cd'[index]}) The fidelity against the ${of} error. The dots are at zero error and at the ends of the range.`,
    ),
    bandNote([{ frame: top, controls: [[pulse, drawn]] }]),
  ];
  return figure(print, caption.join(' ').trim(), {
    vconcat: views,
    resolve: { scale: { color: 'independent' } },
  });
}
