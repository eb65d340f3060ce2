// What it costs to arrive sooner: the least cost against the deadline, and the pulses for a few deadlines.
import { exponentOf } from '../src/base/format.ts';
import { DATA_DIGITS, powerOfTen, significant } from '../src/base/numerics/rounding.ts';
import { deadlineSolver } from '../src/paper/deadline/solve.ts';
import { checkDelta, checkState, type Problem } from '../src/paper/model/problem.ts';
import type { Solution } from '../src/paper/shooting/solve.ts';
import { NOISE, RESOLUTION, solutionsByBudget } from '../src/paper/switchings/solve.ts';
import type { About, Checks, Stage } from '../src/pipeline/script.ts';

export interface CostRow {
  kind: 'curve' | 'shown' | 'budget';
  finalTime: number;
  timeSaved: number;
  excess: number;
  switchings: number;
  guaranteed: boolean;
}

export interface Tables {
  summary: Problem & {
    opposite: boolean;
    singular: boolean;
    leastTime: number;
    fastestCost: number;
    optimalTime: number;
    optimalCost: number;
  };
  costs: CostRow[];
  controls: { pulse: number; time: number; control: number }[];
}

const POINTS_PER_SWITCHING = 8;
/** Beside the fastest pulse, those are shown that save about these parts of its saving. */
const SHOWN = [1 / 3, 1 / 9];
/** Where the cost is flat in the time, the time has only about half of the cost's digits. */
const TIME_DIGITS = 7;
const MOST_DIGITS = 4;

export const checks: Checks<Problem> = { delta: checkDelta, initial: checkState };

export const about: About = {
  summary: {
    description:
      'The time and cost of the fastest pulse and of the optimum, and whether the optimum has a singular arc. A deadline ' +
      'needs a northern start, so a southern one is replaced by its opposite, which is the same physical state.',
  },
  costs: {
    description:
      'What it costs to reach the target before the optimum does, as far as double precision resolves the excess.',
    columns: {
      kind:
        'curve (the cheapest pulse that arrives by this time), shown (likewise, and its control is listed) or ' +
        'budget (the best pulse found with this many switchings, at any time; none if the optimum has a singular arc)',
      finalTime: 'Time to reach the target',
      timeSaved: "The optimum's final time, less that",
      excess: 'Integral of x1^2, less that of the optimum',
      switchings: 'Number of switchings',
      guaranteed: 'Whether the pulse was checked to be the cheapest for its time; a budget pulse never is',
    },
  },
  controls: {
    description: 'The controls of the pulses that are shown, and then that of the optimum.',
    columns: {
      pulse: 'Number of the pulse, from 1 for the fastest',
      time: "Start of an arc; a pulse's last row marks its end",
      control: 'Control u from this time to the next',
    },
  },
};

function rowOf(kind: CostRow['kind'], pulse: Solution, optimum: Solution): CostRow {
  const excess = pulse.cost - optimum.cost;
  const resolved = Math.ceil(Math.log10(excess / (RESOLUTION * optimum.cost))) - 1;
  return {
    kind,
    finalTime: significant(pulse.finalTime, kind === 'shown' ? DATA_DIGITS : TIME_DIGITS),
    timeSaved: significant(optimum.finalTime - pulse.finalTime, MOST_DIGITS),
    excess: significant(excess, Math.min(resolved, MOST_DIGITS)),
    switchings: pulse.switchings.length,
    guaranteed: kind !== 'budget' && pulse.guaranteed,
  };
}

const isResolved = ({ cost }: Solution, optimum: Solution): boolean => cost > optimum.cost * (1 + NOISE);

/** A pulse with u = ±1 cannot follow a singular arc, so then these have nothing to do with a deadline. */
function budgetPulses(optimum: Solution): Solution[] {
  const pulses: Solution[] = [];
  for (const { allowed, solution } of optimum.singular ? [] : solutionsByBudget(optimum)) {
    if (!isResolved(solution, optimum)) break;
    if (solution.switchings.length === allowed && solution.finalTime < optimum.finalTime)
      pulses.push(solution);
  }
  return pulses;
}

/** A deadline that is easy to type, and saves about this much time. */
function roundDeadline(optimalTime: number, saved: number): number {
  const unit = powerOfTen(exponentOf(saved / 2));
  return significant(Math.round((optimalTime - saved) / unit) * unit, DATA_DIGITS);
}

const arcsOf = ({ firstControl, switchings, finalTime }: Solution, index: number): Tables['controls'] =>
  [{ time: 0, controlAfter: firstControl }, ...switchings, { time: finalTime, controlAfter: 0 }].map(
    ({ time, controlAfter }) => ({
      pulse: index + 1,
      time: significant(time, TIME_DIGITS + 2),
      control: controlAfter,
    }),
  );

const deadline: Stage<Problem, object, Tables> = ({ params: { delta, initial } }) => {
  const opposite = initial[2] < 0;
  const solver = deadlineSolver({ delta, initial: opposite ? initial.map((x) => 0 - x) : initial });
  const { optimum, leastTime } = solver;
  const { finalTime: optimalTime, cost: optimalCost, singular } = optimum;
  const curve = solver.curve(POINTS_PER_SWITCHING);
  const [fastest] = curve;
  const summary = {
    delta,
    initial: optimum.initial,
    opposite,
    singular,
    leastTime,
    fastestCost: fastest.cost,
    optimalTime,
    optimalCost,
  };
  if (!isResolved(fastest, optimum)) return { summary, costs: [], controls: [] };

  const later = SHOWN.map((part) =>
    solver.solve(roundDeadline(optimalTime, part * (optimalTime - leastTime))),
  );
  const shown = [fastest, ...later.filter((pulse) => isResolved(pulse, optimum))];
  const rows = (kind: CostRow['kind'], pulses: Solution[]): CostRow[] =>
    pulses.map((pulse) => rowOf(kind, pulse, optimum));
  return {
    summary,
    costs: [
      ...rows('shown', shown),
      ...rows('curve', curve.slice(1)),
      ...rows('budget', budgetPulses(optimum)),
    ],
    controls: [...shown, optimum].flatMap(arcsOf),
  };
};

export default deadline;
