import type { TopLevelSpec } from 'vega-lite';
import { extent, last } from '../../base/sequence.ts';
import { commandsOf } from '../../control/propagator.ts';
import type { Examined } from '../pulse/check.ts';
import type { Pulse } from '../../base/pulse.ts';
import { symmetricRange } from '../../figure/charts/axis.ts';
import { bandNote, controlAxis, stepsOf, timeAxis, type Control } from '../../figure/charts/control.ts';
import { legend, panel, panelSize } from '../../figure/charts/panel.ts';
import { performanceChart } from './performance.ts';
import { COLORS, figure, type Print } from '../../figure/charts/theme.ts';

interface Pulses {
  pulse: Pulse;
  optimal?: Pulse;
  /** False if `optimal` is only the best control found. */
  guaranteed?: boolean;
  name?: string;
}

/** Someone's pulse over the optimal control. Both start at time 0. */
export function pulseChart(
  { pulse, optimal, guaranteed = true, name = 'pulse' }: Pulses,
  print: Print = { width: 178, fontSize: 8 },
): TopLevelSpec {
  const scale = print.fontSize / 8;
  const own: Control = [pulse, { color: COLORS.orange, width: 0.9 * scale }];
  const controls: Control[] = optimal ? [[optimal, { color: COLORS.black, width: 1.6 * scale }], own] : [own];
  const heights = controls.flatMap(([one]) => extent(Array.from(one.controls)));
  const frame = {
    ...panelSize(print, 0),
    height: 16 * print.fontSize,
    x: timeAxis(Math.max(...controls.map(([{ times }]) => last(times)))),
    y: { title: controlAxis().title, range: symmetricRange(heights, 0.25) },
  };
  const layers = stepsOf(controls);
  const band = bandNote([{ frame, controls }]);
  if (!optimal) return figure(print, `The ${name}. ${band}`.trim(), panel(frame, ...layers));
  const names = legend(print, [
    [guaranteed ? 'optimum' : 'best found', controls[0][1]],
    [name, own[1]],
  ]);
  const caption = `The ${name} over the ${guaranteed ? 'optimal control' : 'best control found'}. ${band}`;
  return figure(print, caption.trim(), panel(frame, ...layers, names));
}

/** The picture that goes with a check. */
export function checkChart(
  { assessment: { guaranteed }, performance, optimal }: Examined,
  print?: Print,
): TopLevelSpec {
  if (guaranteed === undefined) return performanceChart(performance, print);
  const { propagator, pulse } = performance;
  const [controls] = commandsOf(propagator.system, pulse);
  return pulseChart({ pulse: { times: pulse.times, controls }, optimal, guaranteed }, print);
}
