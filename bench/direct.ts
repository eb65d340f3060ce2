// The direct method on the paper's problem: against Ipopt, its growth with N, and a million steps.
import { solveDirect } from '../src/paper/direct/solve.ts';
import { PAPER } from '../src/paper/model/problem.ts';
import { growthRow, inFreshProcess } from './growth.ts';
import { peerOnPaper } from './peer.ts';
import { formatSeconds, warmMedian, type Row } from './row.ts';

/** The peer's default problem too. */
const PROBLEM = { ...PAPER, finalTime: 2.59 };

const SPEED_UPS = [
  { steps: 400, target: 25 },
  { steps: 1600, target: 60 },
  { steps: 6400, target: 75 },
];
const OBJECTIVE_SLACK = 1e-12;
const MAX_MEGABYTES = 500;

const solve = (steps: number) => solveDirect({ ...PROBLEM, steps });

function againstIpopt(): Row[] {
  return SPEED_UPS.flatMap(({ steps, target }): Row[] => {
    const ipopt = peerOnPaper(steps);
    const time = warmMedian(() => solve(steps));
    const row = { name: `Direct, N = ${steps}`, target: `${target}× faster than Ipopt` };
    if (!ipopt) return [{ ...row, measured: `${formatSeconds(time)}; comparison skipped` }];

    const { objective, converged } = solve(steps);
    const speedUp = ipopt.seconds / time;
    return [
      {
        ...row,
        measured: `${formatSeconds(time)} against ${formatSeconds(ipopt.seconds)}: ${speedUp.toFixed(0)}×`,
        met: speedUp >= target,
      },
      {
        name: `${row.name}: objective minus Ipopt's`,
        measured: (objective - ipopt.objective).toExponential(1),
        target: `at most ${OBJECTIVE_SLACK}`,
        met: converged && objective <= ipopt.objective + OBJECTIVE_SLACK,
      },
    ];
  });
}

function millionSteps(): Row {
  const { converged, time, megabytes } = inFreshProcess('solveDirect', { ...PROBLEM, steps: 1_000_000 });
  return {
    name: 'Direct, N = 1,000,000',
    measured: `${converged ? 'converged' : 'did not converge'} in ${formatSeconds(time)}, ${megabytes.toFixed(0)} MB`,
    target: `converges in under ${MAX_MEGABYTES} MB`,
    met: converged && megabytes < MAX_MEGABYTES,
  };
}

export const benchDirect = (): Row[] => [...againstIpopt(), growthRow('Direct', solve), millionSteps()];
