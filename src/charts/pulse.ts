import type { TopLevelSpec } from 'vega-lite';
import { extent, last } from '../numerics/sequence.ts';
import type { Pulse } from '../pulse/pulse.ts';
import { symmetricRange } from './axis.ts';
import { steps, timeAxis } from './control.ts';
import { legend, panel, panelSize } from './panel.ts';
import { COLORS, figure, type Print } from './theme.ts';

/** Someone's pulse over the optimal control. Both start at time 0. */
export function pulseChart(
  { pulse, optimal, name = 'pulse' }: { pulse: Pulse; optimal?: Pulse; name?: string },
  print: Print = { width: 178, fontSize: 8 },
): TopLevelSpec {
  const scale = print.fontSize / 8;
  const optimumStroke = { color: COLORS.black, width: 1.6 * scale };
  const pulseStroke = { color: COLORS.orange, width: 0.9 * scale };
  const both = optimal ? [optimal, pulse] : [pulse];
  const frame = {
    ...panelSize(print, 0),
    height: 16 * print.fontSize,
    x: timeAxis(Math.max(...both.map(({ times }) => last(times)))),
    y: {
      title: 'u',
      range: symmetricRange(
        both.flatMap(({ controls }) => extent(Array.from(controls))),
        0.25,
      ),
    },
  };
  if (!optimal) return figure(print, `The ${name}.`, panel(frame, steps(pulse, pulseStroke)));
  const names = legend(print, [
    ['optimum', optimumStroke],
    [name, pulseStroke],
  ]);
  return figure(
    print,
    `The ${name} over the optimal control.`,
    panel(frame, steps(optimal, optimumStroke), steps(pulse, pulseStroke), names),
  );
}
