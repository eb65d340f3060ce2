import { solveOptimal } from '../src/paper/shooting/solve.ts';
import { PAPER } from '../src/paper/model/problem.ts';
import { peerOnPaper } from './peer.ts';
import { formatSeconds, warmMedian, type Row } from './row.ts';

/** The exact optimum, against Ipopt on the paper's coarsest grid. */
export function benchIndirect(): Row[] {
  const peer = peerOnPaper(50);
  const time = warmMedian(() => solveOptimal(PAPER));
  const comparison = peer
    ? `${(peer.seconds / time).toFixed(0)}× faster than Ipopt's ${formatSeconds(peer.seconds)}`
    : 'comparison skipped';
  return [
    {
      name: 'Exact optimum, Δ = 10',
      measured: `${formatSeconds(time)}, ${comparison}`,
      target: 'faster than Ipopt at N = 50',
      met: peer && time < peer.seconds,
    },
  ];
}
