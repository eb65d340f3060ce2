// The direct method on the paper's problem: against Ipopt, its growth with N, and a million steps.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { $ } from 'zx';
import { solveDirect } from '../src/direct/solve.ts';
import { PAPER } from '../src/model/problem.ts';
import { runPeer } from './peer.ts';
import { formatSeconds, warmMedian, type Row } from './row.ts';

/** The peer's default problem too. */
const PROBLEM = { ...PAPER, finalTime: 2.59 };

const SPEED_UPS = [
  { steps: 400, target: 25 },
  { steps: 1600, target: 60 },
  { steps: 6400, target: 75 },
];
const OBJECTIVE_SLACK = 1e-12;
const MAX_GROWTH = 13;
const MAX_MEGABYTES = 500;

const solve = (steps: number) => solveDirect({ ...PROBLEM, steps });
const timeOf = (steps: number): number => warmMedian(() => solve(steps));

async function againstIpopt(): Promise<Row[]> {
  const peer = await runPeer(SPEED_UPS.map(({ steps }) => steps));
  return SPEED_UPS.flatMap(({ steps, target }, index): Row[] => {
    const time = timeOf(steps);
    const row = { name: `Direct, N = ${steps}`, target: `${target}× faster than Ipopt` };
    if (!peer)
      return [{ ...row, measured: `${formatSeconds(time)}; comparison skipped, as PEER is not set` }];

    const ipopt = peer[index];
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

function growth(): Row {
  const [small, large] = [timeOf(10_000), timeOf(100_000)];
  return {
    name: 'Direct, from N = 10,000 to 100,000',
    measured: `${formatSeconds(small)} to ${formatSeconds(large)}: ${(large / small).toFixed(1)}×`,
    target: `at most ${MAX_GROWTH}×`,
    met: large / small <= MAX_GROWTH,
  };
}

/** In a process of its own, so that the peak memory is this solve's. Needs the build in the working folder. */
async function millionSteps(): Promise<Row> {
  const program = `
    const { solveDirect } = await import(${JSON.stringify(pathToFileURL(resolve('dist/index.js')).href)});
    const started = performance.now();
    const { converged } = solveDirect(${JSON.stringify({ ...PROBLEM, steps: 1_000_000 })});
    const time = (performance.now() - started) / 1000;
    console.log(JSON.stringify({ converged, time, kibibytes: process.resourceUsage().maxRSS }));`;
  const run = await $({ input: program, quiet: true })`${process.execPath} --input-type=module`;
  const { converged, time, kibibytes } = run.json<{ converged: boolean; time: number; kibibytes: number }>();
  const megabytes = (kibibytes * 1024) / 1e6;
  return {
    name: 'Direct, N = 1,000,000',
    measured: `${converged ? 'converged' : 'did not converge'} in ${formatSeconds(time)}, ${megabytes.toFixed(0)} MB`,
    target: `converges in under ${MAX_MEGABYTES} MB`,
    met: converged && megabytes < MAX_MEGABYTES,
  };
}

export async function benchDirect(): Promise<Row[]> {
  return [...(await againstIpopt()), growth(), await millionSteps()];
}
