// The pulse with a deadline over the chattering optimum: against time, and against the logarithm of the time to go.
import type { TopLevelSpec } from 'vega-lite';
import {
  bandNote,
  controlAxis,
  countdownOf,
  stepsOf,
  timeAxis,
  type Control,
} from '../../../figure/charts/control.ts';
import { line } from '../../../figure/charts/marks.ts';
import { math } from '../../../figure/charts/math.ts';
import { legend, panel, panelSize, type Layer, type Stroke } from '../../../figure/charts/panel.ts';
import { COLORS, figure, type Print } from '../../../figure/charts/theme.ts';
import { pulseOf } from '../../../lab/pulse/pulse.ts';
import { SHORTEST_TIME_TO_GO } from '../../../paper/shooting/solve.ts';
import type { Solved } from '../solution.ts';

const OPTIMUM: Stroke = { color: COLORS.faint, width: 4 };
const PULSE: Stroke = { color: COLORS.blue, width: 1.6 };

/** The logarithmic axis starts this many turns of the coupling before the end, where the arcs are still equal. */
const TURNS = 2;
/** It spans this factor, which is a little more than the slider does. */
const DEPTH = 1e-8;

const inBounds = (solution: Solved): Solved => ({
  ...solution,
  firstControl: Math.sign(solution.firstControl),
  switchings: solution.switchings.map((one) => ({ ...one, controlAfter: Math.sign(one.controlAfter) })),
});

/** The last arc runs to a time to go of 0, which a logarithmic axis lacks, and so is cut at `shortest`. */
function countdown(solution: Solved, shortest: number, stroke: Stroke): Layer {
  const { times, controls } = countdownOf(solution);
  const toGo = Array.from(times, (time) => Math.max(-time, shortest / 2));
  const corners = Array.from(controls).flatMap((u, arc) => [
    [toGo[arc], u] as const,
    [toGo[arc + 1], u] as const,
  ]);
  return line(corners, stroke);
}

export function deadlineChart(optimum: Solved, pulse: Solved, print: Print): TopLevelSpec {
  const { delta, finalTime, bound = 1 } = optimum;
  const both = [
    [inBounds(optimum), OPTIMUM],
    [inBounds(pulse), PULSE],
  ] as const;
  const y = { ...controlAxis(), ...(bound !== 1 && { title: math('$u/u_0$') }) };
  const frame = { ...panelSize(print, 0), height: 90, x: timeAxis(finalTime), y };
  const controls = both.map(([solution, stroke]): Control => [pulseOf(solution), stroke]);
  const names = legend(print, [
    ['optimum', OPTIMUM],
    ['with the deadline', PULSE],
  ]);
  const panels = [panel(frame, ...stepsOf(controls), names)];
  const sentences = ['The pulse is drawn over the optimum.', bandNote([{ frame, controls }])];

  const longest = Math.min(finalTime, (2 * Math.PI * TURNS) / delta);
  const shortest = Math.max(DEPTH * longest, SHORTEST_TIME_TO_GO / bound);
  if (longest > 10 * shortest) {
    const x = { title: 'time to go', range: [shortest, longest] as const, log: true, reverse: true };
    panels.push(
      panel({ ...frame, x }, ...both.map(([solution, stroke]) => countdown(solution, shortest, stroke))),
    );
    sentences.push(
      'In the lower panel, each is drawn against the time left until it arrives. That axis is logarithmic, so the ever shorter arcs of chattering look equal.',
    );
  }
  return figure(print, sentences.filter(Boolean).join(' '), { vconcat: panels });
}
