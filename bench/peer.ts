// The baselines, by the scripts in peer/. PYTHON is the path of a Python with CasADi and Ipopt, and QUTIP of one with QuTiP.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { $ } from 'zx';
import { PAPER } from '../src/paper/model/problem.ts';
import { median } from './row.ts';

export interface PeerResult {
  /** Ipopt's solve alone, without building the problem: the median of a few. */
  seconds: number;
  objective: number;
}

/** What the scripts print for a solve. */
interface PeerLine {
  N?: number;
  objective: number;
  solver_seconds: number;
}

const REPEATS = 5;
/** For a solve that takes seconds. */
const SLOW_REPEATS = 3;
const ONE_THREAD = { OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1', MKL_NUM_THREADS: '1' };

const python = process.env.PYTHON || 'python3';
const shellWith = (more = {}) =>
  $({ env: { ...process.env, ...ONE_THREAD, ...more }, nothrow: true, quiet: true, sync: true });
const shell = shellWith();

export const hasPeer = shell`${python} -c ${'import casadi, scipy'}`.ok;

export const HOW_TO_GET_PEER = `The comparisons with Ipopt were skipped, because ${python} lacks CasADi or SciPy. To run them:
  micromamba create -p ~/casadi -c conda-forge casadi scipy    # or: pip install casadi scipy
  make bench PYTHON=~/casadi/bin/python`;

function linesOf<Line = PeerLine>(
  script: string,
  args: (string | number)[],
  program = python,
  more = {},
): Line[] {
  const run = shellWith(more)`${program} ${script} ${args}`;
  if (!run.ok) throw new Error(`${script} failed under ${program}:\n${(run.stderr || run.stdout).trim()}`);
  return run.stdout
    .split('\n')
    .filter((line) => line.startsWith('{'))
    .map((line) => JSON.parse(line) as Line);
}

/** The paper's problem on this many steps. PEER may name another script with the same flags. */
export function peerOnPaper(steps: number): PeerResult | undefined {
  if (!hasPeer) return undefined;
  const script = process.env.PEER || 'bench/peer/casadi_peer.py';
  const solves = linesOf(script, [
    '--terminal',
    'penalty',
    '--graph',
    'sx',
    '--steps',
    ...new Array<number>(REPEATS).fill(steps),
  ]);
  if (solves.length === 0) throw new Error(`${script} printed no result for N = ${steps}`);
  return {
    seconds: median(solves.map((solve) => solve.solver_seconds)),
    objective: Math.min(...solves.map(({ objective }) => objective)),
  };
}

/** The paper's problem with a deadline, on 1500 steps. For the deadline least, the objective is the time. */
export function peerOnDeadline(deadline: number | 'least'): PeerResult | undefined {
  if (!hasPeer) return undefined;
  const args = [PAPER.delta, PAPER.initial.join(), deadline, 'time'];
  const solves = Array.from({ length: SLOW_REPEATS }, () => linesOf('bench/peer/deadline_peer.py', args)[0]);
  return { seconds: median(solves.map((solve) => solve.solver_seconds)), objective: solves[0].objective };
}

function caseFile(given: object, folder: string): string {
  const file = join(folder, 'case.json');
  writeFileSync(file, JSON.stringify(given));
  return file;
}

/** The median seconds of one start on a case of any system, under the faster of Ipopt's two barrier strategies. */
export function peerOnCase(
  given: { system: object },
  folder: string,
  starts = SLOW_REPEATS,
): number | undefined {
  if (!hasPeer) return undefined;
  const script = `bench/peer/${'controls' in given.system ? 'controls' : 'systems'}_peer.py`;
  const args = [caseFile(given, folder), starts];
  return Math.min(
    ...['monotone', 'adaptive'].map((MU) => linesOf(script, args, python, { MU })[0].solver_seconds),
  );
}

/** Debian's own Python is the one that sees its package python3-qutip. */
const qutip = process.env.QUTIP || '/usr/bin/python3';

/** The seconds of all of GRAPE's starts, over the number that succeeded. Otherwise, the reason why there is no such time. */
export function qutipOnCase(given: object, folder: string): number | string {
  if (!shell`${qutip} -c ${'import qutip.control'}`.ok) return `${qutip} lacks QuTiP 4; set QUTIP=python`;
  const args = [caseFile(given, folder), REPEATS];
  const [{ seconds }] = linesOf<{ seconds: number | null }>('bench/peer/qutip_peer.py', args, qutip);
  return seconds ?? 'no start of GRAPE succeeded';
}
