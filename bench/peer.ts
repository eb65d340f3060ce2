// The baseline: CasADi with Ipopt. PEER is the path of casadi_peer.py, and PYTHON that of a Python with CasADi.
import { $ } from 'zx';
import { median } from './row.ts';

export interface PeerResult {
  steps: number;
  /** Ipopt's solve alone, without building the problem: the median of a few. */
  seconds: number;
  objective: number;
}

/** What the script prints for each solve. */
interface PeerLine {
  N: number;
  objective: number;
  solver_seconds: number;
}

const REPEATS = 5;
const ONE_THREAD = { OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1', MKL_NUM_THREADS: '1' };

/** Solves the paper's problem for each N. Gives undefined if PEER is not set, and throws if the peer fails. */
export async function runPeer(stepCounts: readonly number[]): Promise<PeerResult[] | undefined> {
  const script = process.env.PEER;
  if (!script) return undefined;
  const python = process.env.PYTHON || 'python3';
  const repeated = stepCounts.flatMap((steps) => new Array<string>(REPEATS).fill(String(steps)));
  const shell = $({ env: { ...process.env, ...ONE_THREAD }, nothrow: true, quiet: true });
  const run = await shell`${python} ${script} --terminal penalty --graph sx --steps ${repeated}`;
  if (!run.ok) {
    throw new Error(
      `The peer failed (PEER=${script}, PYTHON=${python}):\n${(run.stderr || run.stdout).trim()}`,
    );
  }

  const lines = run.stdout
    .split('\n')
    .filter((line) => line.startsWith('{'))
    .map((line) => JSON.parse(line) as PeerLine);
  return stepCounts.map((steps) => {
    const solves = lines.filter(({ N }) => N === steps);
    if (solves.length === 0) throw new Error(`The peer (PEER=${script}) printed no result for N = ${steps}`);
    return {
      steps,
      seconds: median(solves.map((solve) => solve.solver_seconds)),
      objective: Math.min(...solves.map(({ objective }) => objective)),
    };
  });
}
