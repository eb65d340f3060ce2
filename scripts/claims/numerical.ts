// The paper's numerical results: the shooting parameter, the times, backward stability and the direct method.
import { solveDirect } from '../../src/paper/direct/solve.ts';
import { shootFromSeed } from '../../src/paper/shooting/seed.ts';
import { XI } from '../../src/paper/model/fuller.ts';
import { PAPER } from '../../src/paper/model/problem.ts';
import { last } from '../../src/base/sequence.ts';
import type { ClaimRow } from '../tables.ts';
import { DIRECT_STEPS, DIRECT_TIME, type PaperCase } from './case.ts';
import { digits, falls, listed, notChecked, printedNumber, statement } from './verdict.ts';

/** As printed. */
const PRECISION = 1e-3;
const SEED = '6.9e-4';

/** A seed well inside Fuller's limit, and how far off the switching curve it is put. */
const STABILITY_SEED = 1e-10;
const OFFSET = 0.1;
const STABILITY_SWITCHINGS = 3;

/** A grid of the paper's, stretched over ever longer times. */
const STRETCHED = { steps: 100, times: [DIRECT_TIME, 4, 6] };

function shooting({ solution }: PaperCase): ClaimRow[] {
  const { time, state } = solution.switchings.filter(({ state: [, x2] }) => x2 > 0 && x2 < PRECISION)[0];
  const shot = shootFromSeed(PAPER, Number(SEED));
  const where = 'Appendix E';
  return [
    printedNumber(
      {
        id: 'seed',
        where: 'Section 4',
        claim:
          'The shooting parameter x₂₀: the x₂ of the switching near |3⟩ from which the optimum is traced back, for a precision of 10⁻³',
        printed: SEED,
        note:
          'Any switching of the optimum near |3⟩ would serve, and ours is the first with 0 < x₂ < 10⁻³. Shot from the printed value, the extremal misses (0, 1, 0) ' +
          `by ${digits(shot.miss, 2)}. We do not know the cause.`,
      },
      state[1],
      5,
    ),
    printedNumber(
      {
        id: 'tau',
        where,
        claim:
          'The time τ from (0, 1, 0) to the switching near |3⟩ at which x₂ is the shooting parameter x₂₀',
        printed: '2.5890',
        note: `The paper takes x₂₀ = ${SEED}, and we find ${digits(state[1], 5)}. The extremal through the printed x₂₀ misses (0, 1, 0), and takes ${digits(shot.time, 5)} from its nearest approach.`,
      },
      time,
      7,
    ),
    printedNumber(
      {
        id: 'tail-time',
        where,
        claim: "Fuller's time from the printed x₂₀ to the target",
        printed: '0.0011',
      },
      shot.fullerTime,
      3,
    ),
    printedNumber(
      {
        id: 'final-time',
        where,
        claim: 'The final time of the optimum',
        printed: '2.5901',
        note:
          `The paper estimates it from two times at a switching near |3⟩ with x₂ = ${SEED}. The optimum does not pass there: traced back from that point, the extremal misses (0, 1, 0) by ${digits(shot.miss, 2)}. ` +
          `The direct method's fixed time ${DIRECT_TIME} is long enough either way.`,
      },
      solution.finalTime,
      7,
    ),
  ];
}

function stability({ delta }: PaperCase): ClaimRow {
  const offsets = shootFromSeed(PAPER, STABILITY_SEED, 1 + OFFSET)
    .switchings.slice(0, STABILITY_SWITCHINGS + 1)
    .map(([x1, x2]) => Math.abs(x1 / (XI * delta * x2 * Math.abs(x2)) - 1));
  return statement(
    {
      id: 'backward-stability',
      where: 'Appendix E',
      claim: 'Switching points, followed backward from a point off the curve',
      printed: 'tend to the curve',
      note: 'The relative error in x₁ at the seed, and at each switching before it.',
    },
    listed(offsets),
    offsets.length > 1 && falls(offsets),
  );
}

function convergence({ solution, direct }: PaperCase): ClaimRow {
  const runs = direct();
  const distances = runs.map((run) => run.distance);
  const excesses = runs.map(({ cost }) => Math.abs(cost - solution.cost));
  return statement(
    {
      id: 'direct-convergence',
      where: 'Appendix E',
      claim: `The direct method, from N = ${DIRECT_STEPS[0]} to ${last(DIRECT_STEPS)}`,
      printed: 'seems to converge in final state and cost',
      note: `At N = ${DIRECT_STEPS.join(', ')}, with our solver, our terminal penalty and the midpoint scheme, replayed exactly.`,
    },
    `distance ${listed(distances)}; excess cost ${listed(excesses)}`,
    runs.every(({ converged }) => converged) && falls(distances) && falls(excesses),
  );
}

/** A free final time lets an optimiser coarsen its own steps. This asks whether the midpoint rule's error rewards that. */
function freeTime({ solution }: PaperCase): ClaimRow {
  const { steps, times } = STRETCHED;
  const runs = times.map((finalTime) => solveDirect({ ...PAPER, finalTime, steps, scheme: 'midpoint' }));
  const [objectives, costs] = [runs.map(({ objective }) => objective), runs.map(({ cost }) => cost)];
  const isRewarded = falls([solution.cost, ...objectives]) && falls(costs.toReversed());
  const shown = (values: number[]): string => values.map((value) => digits(value, 4)).join(', ');
  return notChecked({
    id: 'free-time',
    where: 'Appendix E',
    claim: 'BOCOP with a free final time',
    printed: 'does not converge',
    note:
      `The pipeline does not run BOCOP. On ${steps} midpoint steps with the final times ${times.join(', ')}, our solver's ` +
      `objective is ${shown(objectives)}, and the true cost is ${shown(costs)}.` +
      (isRewarded ? " So the scheme's error rewards a longer time. That is one possible cause." : ''),
  });
}

export const numericalClaims = (paper: PaperCase): ClaimRow[] => [
  ...shooting(paper),
  stability(paper),
  convergence(paper),
  freeTime(paper),
];
