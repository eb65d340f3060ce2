import { solveOptimal } from '../src/indirect/solve.ts';
import { PAPER } from '../src/model/problem.ts';
import { runPeer } from './peer.ts';
import { formatSeconds, warmMedian, type Row } from './row.ts';

/** The exact optimum, against Ipopt on the paper's coarsest grid. */
export async function benchIndirect(): Promise<Row[]> {
  const peer = (await runPeer([50]))?.[0];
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
