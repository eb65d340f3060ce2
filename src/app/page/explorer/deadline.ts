// The job of the deadline's card: the cheapest pulse that is in time, and what the hurry costs.
import type { TopLevelSpec } from 'vega-lite';
import { bandNote, countdownOf, stepsOf, timeAxis, type Control } from '../../../figure/charts/control.ts';
import { line } from '../../../figure/charts/marks.ts';
import { legend, panel, type Layer, type Stroke } from '../../../figure/charts/panel.ts';
import { pulseOf } from '../../../base/pulse.ts';
import { numberLabel } from '../../../figure/charts/notation.ts';
import { COLORS, figure, type Print } from '../../../figure/charts/theme.ts';
import { COST_RESOLUTION, full } from '../../../lab/pulse/wording.ts';
import { deadlineSolver, type Deadline, type DeadlineSolution } from '../../../paper/deadline/solve.ts';
import { SHORTEST_TIME_TO_GO, solveInUnits } from '../../../paper/shooting/solve.ts';
import { html } from '../../../base/html.ts';
import { caseLine, factList, isAtTarget, noteList, type Answer, type Solved } from '../solution.ts';
import { inBounds, strip } from './zoom.ts';
import type { Times } from './slider.ts';

export interface Hurried {
  pulse: Solved & DeadlineSolution;
  times: Times;
  /** What a screen reader says of the slider. */
  spoken: string;
  /** What gives this pulse again, as a citation's last parameter. */
  cited: string;
  /** What to say beside the field, if the pulse is late. */
  warning: string;
}

const SOUTH =
  'A deadline needs a start in the north, with x₃ ≥ 0, and this one is south of the equator. The start with all ' +
  'three signs reversed is the same physical state, and is in the north.';

const percent = (part: number): string => `${numberLabel(100 * part, 3)}%`;

function excessText({ excess, optimalCost, chatters }: DeadlineSolution): string {
  if (chatters) return 'none';
  return excess < COST_RESOLUTION * optimalCost
    ? `less than ${percent(COST_RESOLUTION)}, which is lost in rounding`
    : `${numberLabel(excess, 3)}, or ${percent(excess / optimalCost)}`;
}

function remarkOn(deadline: Deadline | undefined, { chatters }: DeadlineSolution): string[] {
  if (deadline === undefined) return ['There is no deadline, so this is the optimum.'];
  if (chatters) return ['The deadline is not before t_f, so the optimum is in time.'];
  return deadline === 'least' ? ['This is the fastest pulse.'] : [];
}

const OPTIMUM: Stroke = { color: COLORS.faint, width: 4 };
const PULSE: Stroke = { color: COLORS.blue, width: 1.6 };

/** The logarithmic axis starts this many turns of the coupling before the end, where the arcs are still equal. */
const TURNS = 2;
/** It spans this factor, which is a little more than the slider does. */
const DEPTH = 1e-8;

/** The last arc runs to a time to go of 0, which a logarithmic axis lacks, and so is cut at `shortest`. */
function countdown(solution: Solved, shortest: number, stroke: Stroke): Layer {
  const { times, controls } = inBounds(countdownOf(solution));
  const toGo = Array.from(times, (time) => Math.max(-time, shortest / 2));
  const corners = Array.from(controls).flatMap((u, arc) => [
    [toGo[arc], u] as const,
    [toGo[arc + 1], u] as const,
  ]);
  return line(corners, stroke);
}

/** The pulse over the chattering optimum: against time, and against the logarithm of the time to go. */
function deadlineChart(optimum: Solved, pulse: Solved, name: string, print: Print): TopLevelSpec {
  const { delta, finalTime, bound = 1 } = optimum;
  const both = [
    [optimum, OPTIMUM],
    [pulse, PULSE],
  ] as const;
  const frame = strip(optimum, timeAxis(finalTime), print);
  const controls = both.map(([solution, stroke]): Control => [inBounds(pulseOf(solution)), stroke]);
  const names = legend(print, [
    ['optimum', OPTIMUM],
    [name, PULSE],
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

export function byDeadline(
  { solution: optimum, deadline: asked }: { solution: Solved; deadline?: Deadline },
  print: Print,
): Answer & { hurried?: Hurried } {
  const obstacle = optimum.initial[2] < 0 ? SOUTH : 'The start is the target, so every deadline is met.';
  if (optimum.initial[2] < 0 || isAtTarget(optimum))
    return { text: html`${caseLine(optimum)}${noteList([obstacle])}` };
  const { delta, initial, bound = 1, finalTime: optimalTime } = optimum;
  const pulse = solveInUnits({ delta, initial, bound }, (reduced) =>
    deadlineSolver(reduced).solve(asked === 'least' ? asked : (asked ?? Infinity) * bound),
  );
  const { leastTime } = pulse;
  const deadline = typeof asked === 'number' && asked < leastTime ? 'least' : asked;
  // The least time, typed as it is shown, may lie just before the true one.
  const isLate = deadline !== asked && Number(asked) < Number(full(leastTime));
  const warning = isLate ? `Too early: the least time is ${full(leastTime)}.` : '';
  const cited = deadline === undefined ? '' : `, deadline=${deadline}`;
  const count = pulse.chatters ? 'infinitely many' : String(pulse.switchings.length);
  const saved = optimalTime - pulse.finalTime;
  const facts = factList([
    ['switchings', count],
    ['arrives at', full(pulse.finalTime)],
    ['time saved', pulse.chatters ? 'none' : `${numberLabel(saved, 3)}, or ${percent(saved / optimalTime)}`],
    ['cost', numberLabel(pulse.cost)], // just above the least time, the last of 12 digits would be rounding
    ['extra cost', excessText(pulse)],
  ]);
  const spoken = `arrives at ${full(pulse.finalTime)}; switchings: ${count}`;
  return {
    hurried: { pulse, times: { leastTime, optimalTime }, spoken, cited, warning },
    text: html`${caseLine(optimum)}${facts}${noteList([...remarkOn(deadline, pulse), ...pulse.notes])}`,
    chart: deadlineChart(optimum, pulse, deadline === 'least' ? 'fastest pulse' : 'with the deadline', print),
  };
}
