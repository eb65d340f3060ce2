// The exact pulse with a deadline, against Ipopt on a grid. Our time includes the optimum and the fastest pulse.
import { solveByDeadline } from '../src/paper/deadline/solve.ts';
import { PAPER } from '../src/paper/model/problem.ts';
import { peerOnDeadline } from './peer.ts';
import { raceRows, type Race } from './race.ts';
import { warmMedian, type Row } from './row.ts';

const DEADLINES = ['least', 2.485, 2.5, 2.544, 2.58] as const;
const SPEED_UP = 100;

function raceAt(deadline: (typeof DEADLINES)[number]): Race {
  const ipopt = peerOnDeadline(deadline);
  const solve = () => solveByDeadline({ ...PAPER, deadline });
  return {
    name: `Deadline ${deadline}`,
    theirs: ipopt?.seconds ?? 'comparison skipped',
    ours: warmMedian(solve),
    isRight: !ipopt || solve()[deadline === 'least' ? 'finalTime' : 'cost'] <= ipopt.objective,
  };
}

export const benchDeadline = (): Row[] => raceRows(DEADLINES.map(raceAt), 'Ipopt, and no worse', SPEED_UP);
