// The exact pulse with a deadline, against Ipopt on a grid. Our time includes the optimum and the fastest pulse.
import { solveByDeadline } from '../src/paper/deadline/solve.ts';
import { PAPER } from '../src/paper/model/problem.ts';
import { peerOnDeadline } from './peer.ts';
import { formatSeconds, warmMedian, type Row } from './row.ts';

const DEADLINES = ['least', 2.485, 2.5, 2.544, 2.58] as const;
const SPEED_UP = 100;

export const benchDeadline = (): Row[] =>
  DEADLINES.map((deadline): Row => {
    const ipopt = peerOnDeadline(deadline);
    const solve = () => solveByDeadline({ ...PAPER, deadline });
    const time = warmMedian(solve);
    const row = { name: `Deadline ${deadline}`, target: `${SPEED_UP}× faster than Ipopt, and no worse` };
    if (!ipopt) return { ...row, measured: `${formatSeconds(time)}; comparison skipped` };

    const speedUp = ipopt.seconds / time;
    const objective = solve()[deadline === 'least' ? 'finalTime' : 'cost'];
    return {
      ...row,
      measured: `${formatSeconds(time)} against ${formatSeconds(ipopt.seconds)}: ${speedUp.toFixed(0)}×`,
      met: speedUp >= SPEED_UP && objective <= ipopt.objective,
    };
  });
