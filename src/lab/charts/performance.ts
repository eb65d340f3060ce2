// What a pulse does to a system: the controls, the populations, and the fidelity against each error.
import type { TopLevelSpec } from 'vega-lite';
import { peakOf, type AnyPulse } from '../../base/pulse.ts';
import { extent, last, linspace } from '../../base/sequence.ts';
import { commandsOf, type Moment } from '../../control/propagator.ts';
import { errorsOf, type Member } from '../../control/hardware.ts';
import type { Performance } from '../../control/robustness.ts';
import type { CheckedSystem } from '../../control/system.ts';
import { rangeOf, symmetricRange } from '../../figure/charts/axis.ts';
import { bandNote, controlAxis, stepsOf, timeAxis, type Control } from '../../figure/charts/control.ts';
import { line, symbols } from '../../figure/charts/marks.ts';
import { numberLabel } from '../../figure/charts/notation.ts';
import { legend, panel, panelSize, type Frame, type Stroke } from '../../figure/charts/panel.ts';
import type { Point } from '../../figure/charts/polyline.ts';
import { COLORS, figure, type Print } from '../../figure/charts/theme.ts';

const { black, blue, green, grey, orange, purple, red, sky } = COLORS;
const LEVEL_COLORS = [red, blue, green, purple, orange, sky, grey, COLORS.faint];
const TARGET: Stroke = { color: black, width: 1.3 };

/** Controls often share a bound, so each is thinner than the one that it may cover. */
const NAMED: Stroke[] = [
  { color: orange, width: 1.6 },
  { color: blue, width: 1 },
  { color: green, width: 0.7 },
  { color: black, width: 0.4 },
];
const LONE: Stroke = { color: black, width: 0.9 };
/** A command that a filter blurs. */
const lightly = ({ color }: Stroke): Stroke => ({ color, width: 0.5, opacity: 0.5 });

const ALONE: Stroke = { color: black };
const WORST: Stroke = { color: red, dash: [3, 2] };

const POINTS_PER_RADIAN = 8;
const [LEAST_POINTS, MOST_POINTS] = [800, 16_000];

/** A fidelity's axis spans at least this, so that rounding shows as a flat line. */
const LEAST_SPAN = 1e-4;

/** A population that stays below this looks like zero, so its legend gives its peak, unless that is only rounding. */
const [FLAT, ROUNDING] = [0.05, 1e-20];

type Wide = Omit<Frame, 'y'>;

function controlPanel(
  { propagator: { system, tau }, pulse }: Performance<AnyPulse>,
  moments: Moment[],
  wide: Wide,
  print: Print,
) {
  const { isNamed, controls } = system;
  const lists = commandsOf(system, pulse).map((list) => Array.from(list));
  const strokes = controls.length > 1 ? NAMED : [LONE];
  const commands = lists.map((list, j): Control => {
    if (tau === 0) return [{ times: pulse.times, controls: list }, strokes[j]];
    // Behind a filter the command is 0 while the field dies away.
    const padded = { times: [...Array.from(pulse.times), last(moments).time], controls: [...list, 0] };
    return [padded, lightly(strokes[j])];
  });
  const fields = (tau > 0 ? lists : []).map((_, j) =>
    line(
      moments.map(({ time, fields: u }) => [time, u[j]]),
      strokes[j],
    ),
  );

  const heights = [0, ...lists.flatMap(extent)];
  const range = controls.every(({ low, high }) => low === -high)
    ? symmetricRange(heights, 0.2)
    : rangeOf(heights, 0.1);
  const frame = { ...wide, tag: 'a', y: { title: controlAxis().title, range } };
  const key = controls.map(({ name }, j): [string, Stroke] => [
    isNamed ? name : 'field at the atom',
    strokes[j],
  ]);
  if (tau > 0) key.push(['command', lightly(LONE)]);
  return {
    view: panel(frame, ...stepsOf(commands), ...fields, ...(isNamed || tau > 0 ? [legend(print, key)] : [])),
    caption: `(a) The control${lists.length > 1 ? 's' : ''}${tau > 0 ? ' behind the filter, and in light lines before it' : ''}.`,
    band: bandNote([{ frame, controls: commands }]),
  };
}

/** A target that is a superposition has a curve of its own. */
function populationPanel(
  { cost, targetLevel }: CheckedSystem,
  moments: Moment[],
  wide: Wide,
  print: Print,
): object {
  const curve = (name: string, stroke: Stroke, valueOf: (moment: Moment) => number) => {
    const peak = extent(moments.map(valueOf))[1];
    return {
      name: peak < FLAT && peak > ROUNDING ? `${name}, peak ${numberLabel(peak, 2)}` : name,
      stroke,
      points: moments.map((moment): Point => [moment.time, valueOf(moment)]),
    };
  };
  const curves = cost.map((_, k) => {
    const color = LEVEL_COLORS[targetLevel !== undefined && k >= targetLevel ? k - 1 : k];
    const [name, stroke] =
      k + 1 === targetLevel ? [`|${k + 1}⟩ target`, TARGET] : [`|${k + 1}⟩`, { color, width: 0.8 }];
    return curve(name, stroke, ({ populations }) => populations[k]);
  });
  if (targetLevel === undefined) curves.push(curve('target state', TARGET, ({ fidelity }) => fidelity));
  return panel(
    { ...wide, tag: 'b', y: { title: 'population', range: [-0.05, 1.05] } },
    ...curves.map(({ points, stroke }) => line(points, stroke)),
    legend(
      print,
      curves.map(({ name, stroke }) => [name, stroke]),
    ),
  );
}

/** The fidelity against one error: with no other, and with the other at its worst. A dot marks the worst of all. */
function errorPanel(
  { propagator, map, dips: [dip] }: Performance<AnyPulse>,
  { of, size }: { of: keyof Member; size: number },
  frame: Omit<Wide, 'x'>,
  print: Print,
): object {
  const parts = [...linspace(-1, 1, POINTS_PER_RADIAN * (map.degrees[of] + 1)), dip[of]].sort(
    (a, b) => a - b,
  );
  const alone = parts.map((part): Point => [100 * size * part, map.across(of, part)(0)]);
  const worst = parts.map((part): Point => [100 * size * part, map.lowestAcross(of, part).fidelity]);
  const other = errorsOf(propagator.hardware).find((error) => error.of !== of)?.of;
  const highest = extent(alone.map(([, fidelity]) => fidelity))[1];
  const x = { title: `${of} error (%)`, range: rangeOf([-100 * size, 100 * size]) };
  const y = { title: 'fidelity', range: rangeOf([dip.fidelity, highest - LEAST_SPAN, highest], 0.1) };
  return panel(
    { ...frame, x, y },
    ...(other
      ? [
          line(worst, WORST),
          legend(print, [
            [`no ${other} error`, ALONE],
            ['the worst', WORST],
          ]),
        ]
      : []),
    line(alone, ALONE),
    symbols([[100 * size * dip[of], dip.fidelity]], WORST.color),
  );
}

export function performanceChart(
  performance: Performance<AnyPulse>,
  print: Print = { width: 178, fontSize: 8 },
): TopLevelSpec {
  const { propagator, pulse } = performance;
  const errors = errorsOf(propagator.hardware);
  const radians = propagator.rateAt(commandsOf(propagator.system, pulse).map(peakOf)) * last(pulse.times);
  const moments = propagator.watch(
    pulse,
    Math.ceil(Math.min(MOST_POINTS, LEAST_POINTS + POINTS_PER_RADIAN * radians)),
  );
  const wide = { ...panelSize(print, 0), height: 11 * print.fontSize, x: timeAxis(last(moments).time) };
  const top = controlPanel(performance, moments, wide, print);
  const views = [top.view, populationPanel(propagator.system, moments, wide, print)];
  if (errors.length > 0) {
    const size = {
      ...panelSize(print, 0, { columns: errors.length, axes: errors.length > 1 ? 1.25 : 1 }),
      height: wide.height,
    };
    views.push({
      resolve: { scale: { color: 'independent' } },
      hconcat: errors.map((error, index) =>
        errorPanel(performance, error, { ...size, tag: 'cd'[index] }, print),
      ),
    });
  }
  const caption = [
    top.caption,
    '(b) The populations.',
    ...errors.map(({ of }, index) => `(${'cd'[index]}) The fidelity against the ${of} error.`),
    errors.length > 1 && 'On the dashed lines, the other error is at its worst.',
    errors.length > 0 && 'The dot is the worst fidelity.',
    top.band,
  ];
  return figure(print, caption.filter(Boolean).join(' '), {
    vconcat: views,
    resolve: { scale: { color: 'independent' } },
  });
}
