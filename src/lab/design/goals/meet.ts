// A design to a required fidelity, by Remez's exchange. The optimiser sees only a few pairs of errors, at first the corners
// of their rectangle. Each answer is replayed over the whole of it, and wherever it dips below the goal, that pair joins them.
import { minBy, sum } from '../../../base/sequence.ts';
import { NOMINAL, memberAt, type Member } from '../../../control/hardware.ts';
import type { Propagator } from '../../../control/propagator.ts';
import type { CheckedCase } from '../case.ts';
import { costScaleOf } from '../goal.ts';
import type { Found, Replay, Report } from '../task.ts';
import { cheapest } from './fixed-time.ts';
import { leastTime } from './least-time.ts';
import { aimOf, type Attempt } from './multipliers.ts';

/** The work grows as the cube of this. Beyond it, the members with the most to spare make way. */
const MOST_MEMBERS = 11;
/** A dip moves a little with each new pulse, so each exchange asks the members for up to this part of the infidelity more. */
const MARGIN = 2e-3;
/** Most goals take two or three, and each can renew half of the members. */
const MOST_EXCHANGES = 12;

const distinct = (members: Member[]): Member[] => [
  ...new Map(members.map((member) => [`${member.drift} ${member.control}`, member])).values(),
];

export function meetGoal(
  propagator: Propagator,
  checked: CheckedCase & { fidelity: number },
  report: Report,
  replay: Replay,
): Found {
  const { fidelity, isLeast, samplePeriod, hardware } = checked;
  const corners = [-1, 1].flatMap((drift) =>
    [-1, 1].map((control) => memberAt(hardware, { drift, control })),
  );
  let [members, allowed] = [distinct([NOMINAL, ...corners]), 1 - fidelity];
  let [earlier, searched]: [Attempt?, number?] = [];
  const answers: Found[] = [];
  while (answers.length < MOST_EXCHANGES) {
    const constraint = { propagator, members, allowed, report };
    const found: ReturnType<typeof leastTime> =
      isLeast && !searched
        ? leastTime(constraint, checked, earlier)
        : cheapest(constraint, earlier?.timing ?? checked.timing, earlier);
    searched ??= found.searched;
    // A whole number of samples leaves some time to spare, which can buy a lower cost.
    const cheaper = isLeast && !searched && samplePeriod && cheapest(constraint, found.timing, found);
    const attempt = (earlier = cheaper && cheaper.worst <= allowed ? cheaper : found);
    const { timing, multipliers, cost } = attempt;
    const performance = replay(attempt.variables, timing);
    // Where the cost played no part, the weight is one at which the allowed infidelity outweighs any cost.
    const weight =
      cost > 0
        ? sum(multipliers) / (2 * aimOf(allowed))
        : costScaleOf(propagator, timing.finalTime) / allowed;
    answers.push({
      timing,
      performance,
      weight,
      converged: attempt.converged && performance.worst.fidelity >= fidelity,
    });

    // Where the members miss the goal, the exchange goes on only to find the best that can be had.
    const level = attempt.worst <= allowed ? fidelity : 1 - (1 + MARGIN * answers.length) * attempt.worst;
    const shortfall = level - performance.worst.fidelity;
    if (shortfall <= 0) break;
    const dips = performance.dips.filter((dip) => dip.fidelity < level).map((dip) => memberAt(hardware, dip));
    const tightest = [...members.keys()]
      .sort((a, b) => attempt.losses[b] - attempt.losses[a])
      .map((m) => members[m]);
    members = distinct([NOMINAL, ...dips.slice(0, MOST_MEMBERS / 2), ...tightest]).slice(0, MOST_MEMBERS);
    allowed = Math.max((1 - fidelity) * (1 - MARGIN * answers.length), allowed - 2 * shortfall);
  }
  return { ...minBy(answers, ({ performance }) => -performance.worst.fidelity), searched };
}
