// A design to a required fidelity. The optimiser sees only a few values of each error, so each answer is replayed over the
// whole range. Where the fidelity dips between the members, the dip becomes a member too.
import { minBy } from '../../../base/sequence.ts';
import { membersOf, offBy, type Member } from '../../../control/hardware.ts';
import type { Propagator } from '../../../control/propagator.ts';
import type { Performance } from '../../../control/robustness.ts';
import type { AnyPulse } from '../../../base/pulse.ts';
import type { CheckedCase } from '../case.ts';
import { startFrom, type Report } from '../follow.ts';
import type { Found } from '../weighted.ts';
import { cheapestNear, cheapestOn, weightOf } from './cheapest.ts';
import { Shortest } from './shortest.ts';
import { BLUR, Task, toleranceOf, type Attempt, type Demand } from './task.ts';

/** The work grows faster than the square of this. */
const MOST_MEMBERS = 9;
/** A dip of less than this part of the allowed infidelity, and less than this much, is met by asking more of the members. */
const [SLIGHT_PART, SLIGHT_DIP] = [0.02, 1e-3];
/** They are then asked for this many times the shortfall, since a dip follows them only in part. */
const MARGIN = 1.5;
const MOST_ROUNDS = 8;

const isMet = ({ worst }: Attempt, { allowed }: Demand): boolean => worst <= allowed;

/** The lowest point on either side of each scan, where that is clearly below all members. */
function dipsOf({ allowed }: Demand, { worst }: Attempt, { scans }: Performance<AnyPulse>): Member[] {
  const slight = Math.min(SLIGHT_PART * allowed, SLIGHT_DIP);
  return scans.flatMap(({ of, points }) =>
    [points.filter(({ error }) => error < 0), points.filter(({ error }) => error > 0)]
      .map((half) => minBy(half, ({ fidelity }) => fidelity))
      .filter(({ fidelity }) => 1 - fidelity > worst + slight)
      .map(({ error }) => offBy(of, error)),
  );
}

/** The demand that should also cover what the replay has found. There is none if the goal is out of reach. */
function stricter(
  demand: Demand,
  attempt: Attempt,
  performance: Performance<AnyPulse>,
  fidelity: number,
): Demand | undefined {
  const members = [...demand.members, ...dipsOf(demand, attempt, performance)].slice(0, MOST_MEMBERS);
  if (members.length > demand.members.length) return { ...demand, members };
  const allowed = attempt.worst - MARGIN * (fidelity - performance.worstFidelity) - toleranceOf(demand);
  return isMet(attempt, demand) && allowed > 0 ? { ...demand, allowed } : undefined;
}

export function meetGoal(
  propagator: Propagator,
  checked: CheckedCase & { fidelity: number },
  report: Report,
  replay: (found: Found) => Performance<AnyPulse>,
): { found: Found; performance: Performance<AnyPulse> } {
  const { fidelity, isLeast, samplePeriod } = checked;
  const hasCost = propagator.system.cost.some((weight) => weight > 0);

  function solve(demand: Demand, known?: Attempt): Attempt {
    if (isLeast) {
      const shortest = new Shortest(demand, checked);
      const near = known && shortest.near(known);
      const best = near && isMet(near, demand) ? near : shortest.find(checked.timing);
      // A whole number of samples leaves some time to spare, which can buy a lower cost.
      return samplePeriod !== undefined && isMet(best, demand)
        ? cheapestOn(new Task(demand, best.timing), best)
        : best;
    }
    const task = new Task(demand, checked.timing);
    const near =
      known &&
      (hasCost
        ? cheapestNear(task, known)
        : task.mostFaithful(startFrom(known.variables), BLUR.guess, BLUR.last));
    return near && isMet(near, demand) ? near : cheapestOn(task);
  }

  let demand: Demand = { propagator, members: membersOf(propagator.hardware), allowed: 1 - fidelity, report };
  const answers: ReturnType<typeof meetGoal>[] = [];
  for (let attempt = solve(demand); ; attempt = solve(demand, attempt)) {
    const { timing, variables } = attempt;
    const found = { ...timing, variables, weight: weightOf(attempt), converged: attempt.converged };
    const performance = replay(found);
    if (performance.worstFidelity >= fidelity) return { found, performance };
    answers.push({ found: { ...found, converged: false }, performance });
    const next = stricter(demand, attempt, performance, fidelity);
    if (!next || answers.length === MOST_ROUNDS) break;
    demand = next;
  }
  return minBy(answers, ({ performance }) => -performance.worstFidelity);
}
