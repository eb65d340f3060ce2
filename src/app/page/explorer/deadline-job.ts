// The job of the deadline's card: the cheapest pulse that is in time, and what the hurry costs.
import { numberLabel } from '../../../figure/charts/notation.ts';
import type { Print } from '../../../figure/charts/theme.ts';
import { COST_RESOLUTION, full } from '../../../lab/pulse/wording.ts';
import { deadlineSolver, type Deadline, type DeadlineSolution } from '../../../paper/deadline/solve.ts';
import { solveInUnits } from '../../../paper/shooting/solve.ts';
import { html } from '../../../base/html.ts';
import { caseLine, digits, factList, isAtTarget, noteList, type Solved } from '../solution.ts';
import type { Answer } from './answer.ts';
import { deadlineChart } from './deadline-chart.ts';
import type { Times } from './slider.ts';

export interface Hurried {
  pulse: Solved & DeadlineSolution;
  times: Times;
  /** What a screen reader says of the slider. */
  spoken: string;
}

const SOUTH =
  'A deadline needs a start in the north, with x₃ ≥ 0, and this one is south of the equator. The start with all ' +
  'three signs reversed is the same physical state, and is in the north.';

/** Why this start has no deadline to choose, if it has none. */
function obstacleOf(optimum: Solved): string | undefined {
  if (optimum.initial[2] < 0) return SOUTH;
  return isAtTarget(optimum) ? 'The start is the target, so every deadline is met.' : undefined;
}

const percent = (part: number): string => `${numberLabel(100 * part, 3)}%`;

function excessText({ excess, optimalCost, chatters }: DeadlineSolution): string {
  if (chatters) return 'none';
  return excess < COST_RESOLUTION * optimalCost
    ? `less than ${percent(COST_RESOLUTION)}, which is lost in rounding`
    : `${numberLabel(excess, 3)}, or ${percent(excess / optimalCost)}`;
}

function remarkOn(deadline: Deadline | undefined, { leastTime, chatters }: DeadlineSolution): string[] {
  if (deadline === undefined) return ['There is no deadline, so this is the optimum.'];
  if (chatters) return ['The deadline is not before t_f, so the optimum is in time.'];
  if (deadline === 'least') return ['This is the fastest pulse.'];
  // The least time, typed as it is shown, may lie just before the true one.
  return deadline < Math.min(leastTime, Number(full(leastTime)))
    ? [`No pulse arrives by ${digits(deadline)}. This is the fastest one, and it is late.`]
    : [];
}

export function byDeadline(
  { solution: optimum, deadline }: { solution: Solved; deadline?: Deadline },
  print: Print,
): Answer & { hurried?: Hurried } {
  const obstacle = obstacleOf(optimum);
  if (obstacle) return { text: html`${caseLine(optimum)}${noteList([obstacle])}` };
  const { delta, initial, bound = 1, finalTime: optimalTime } = optimum;
  const pulse = solveInUnits({ delta, initial, bound }, (reduced) =>
    deadlineSolver(reduced).solve(deadline === 'least' ? deadline : (deadline ?? Infinity) * bound),
  );
  const count = pulse.chatters ? 'infinitely many' : String(pulse.switchings.length);
  const saved = optimalTime - pulse.finalTime;
  const facts = factList([
    ['switchings', count],
    ['arrives at', full(pulse.finalTime)],
    ['time saved', pulse.chatters ? 'none' : `${numberLabel(saved, 3)}, or ${percent(saved / optimalTime)}`],
    ['cost', full(pulse.cost)],
    ['extra cost', excessText(pulse)],
  ]);
  const spoken = `arrives at ${full(pulse.finalTime)}; switchings: ${count}`;
  return {
    hurried: { pulse, times: { leastTime: pulse.leastTime, optimalTime }, spoken },
    text: html`${caseLine(optimum)}${facts}${noteList([...remarkOn(deadline, pulse), ...pulse.notes])}`,
    chart: deadlineChart(optimum, pulse, print),
  };
}
