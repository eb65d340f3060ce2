// An exact optimum: the control, Φ and the populations, against the time and against the logarithm of the time to go.
import type { TopLevelSpec } from 'vega-lite';
import { extent } from '../../base/sequence.ts';
import { logRange, symmetricRange, type Axis } from '../../figure/charts/axis.ts';
import { bandNote, controlAxis, steps, timeAxis } from '../../figure/charts/control.ts';
import { line } from '../../figure/charts/marks.ts';
import { math } from '../../figure/charts/math.ts';
import { legend, panel, panelSize, type Stroke } from '../../figure/charts/panel.ts';
import type { Point } from '../../figure/charts/polyline.ts';
import { COLORS, figure } from '../../figure/charts/theme.ts';
import type { Sample } from '../../paper/chain/path.ts';

const PRINT = { width: 178, fontSize: 8 };
const { black, blue, green, grey, orange, purple, red, sky } = COLORS;
const LEVEL_COLORS = [red, blue, green, purple, orange, sky, grey];
const THIN: Stroke = { color: black, width: 0.7 };
/** The logarithmic axis holds this many arcs that shrink by the ratio, and at least two powers of ten. */
const [ARCS, LEAST_SPAN] = [24, 100];

export function optimumChart(
  samples: Sample[],
  { order, ratio }: { order: number; ratio: number },
  target = 0,
): TopLevelSpec {
  const finalTime = samples[0].timeToGo;
  const span = Math.max(LEAST_SPAN, Math.exp(ARCS * Math.log(ratio)));
  const end = samples.filter(({ timeToGo }) => timeToGo > finalTime / span);
  const [shortest] = extent(end.map(({ timeToGo }) => timeToGo));
  const lastArcs = end.filter(({ timeToGo }) => timeToGo < ratio * ratio * shortest);
  const toGo: Axis = {
    title: math('time to go, $t_f − t$'),
    range: [shortest, finalTime],
    log: true,
    reverse: true,
  };
  const size = { ...panelSize(PRINT, 0, { columns: 2, axes: 1.15 }), height: 10 * PRINT.fontSize };
  const frame = (tag: string, x: Axis, y: Axis) => ({ ...size, tag, x, y });

  type Value = (sample: Sample) => number;
  const early = (value: Value): Point[] =>
    samples.map((sample) => [finalTime - sample.timeToGo, value(sample)]);
  const late = (value: Value): Point[] => end.map((sample) => [sample.timeToGo, value(sample)]);
  const u: Value = ({ control }) => control;
  const phi: Value = (sample) => sample.phi;
  const steady: Value = (sample) => sample.phi * Math.exp(-2 * order * Math.log(sample.timeToGo));
  const levels = samples[0].populations.map((_, k) => ({
    name: `|${k + 1}⟩${k + 1 === target ? ' target' : ''}`,
    stroke:
      k + 1 === target
        ? { color: black, width: 1.3 }
        : { color: LEVEL_COLORS[k < target ? k : k - 1], width: 0.7 },
    value: (sample: Sample) => sample.populations[k],
  }));
  // Each population passes through zero, so the axis ends where the lowest has its last peaks.
  const [low] = logRange(levels.map(({ value }) => extent(lastArcs.map(value))[1] / 10));
  const decades: Axis = { title: 'population', log: true, range: [low, Math.exp(-0.05 * Math.log(low))] };
  // An empty level holds only rounding, which must not show in where its line leaves the frame.
  const floored = (value: Value) => (sample: Sample) => Math.max(value(sample), low / 10);
  const time = timeAxis(finalTime);
  const control = { title: controlAxis().title, range: symmetricRange(samples.map(u), 0.25) };
  const pulse = { times: [...early(u).map(([t]) => t), finalTime], controls: samples.map(u) };
  const panels = [
    panel(frame('a', time, control), steps(pulse, THIN)),
    panel(frame('b', toGo, control), line(late(u), THIN)),
    panel(
      frame('c', time, { title: math('$Φ$'), range: symmetricRange(samples.map(phi)) }),
      line(early(phi), THIN),
    ),
    panel(
      frame('d', toGo, {
        title: math(`$Φ$ / ($t_f − t$)$^{${2 * order}}$`),
        range: symmetricRange(end.map(steady)),
      }),
      line(late(steady), THIN),
    ),
    panel(
      frame('e', time, { title: 'population', range: [-0.05, 1.05] }),
      ...levels.map(({ value, stroke }) => line(early(value), stroke)),
      legend(
        PRINT,
        levels.map(({ name, stroke }) => [name, stroke]),
      ),
    ),
    panel(
      frame('f', toGo, decades),
      ...levels.map(({ value, stroke }) => line(late(floored(value)), stroke)),
    ),
  ];
  const caption =
    '(a, b) The control. (c, d) The switching function Φ, whose sign the control has. (e, f) The populations. ' +
    'The right column enlarges the end, on a logarithmic axis of the time to go. There Φ is divided by the power with which it vanishes. ' +
    bandNote([{ frame: frame('a', time, control), controls: [[pulse, THIN]] }]);
  return figure(PRINT, caption.trim(), { columns: 2, concat: panels });
}
