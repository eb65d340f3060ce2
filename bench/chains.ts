// The exact optimum of a chain of four levels, against Ipopt on a grid. Our time includes the first guess and the check.
import { readFileSync } from 'node:fs';
import { parse } from 'yaml';
import type { System } from '../src/control/system.ts';
import { designPulse } from '../src/lab/design/design.ts';
import { solveSystem } from '../src/lab/design/exact.ts';
import { peerOnCase } from './peer.ts';
import { raceRows } from './race.ts';
import { warmMedian, type Row } from './row.ts';

/** Ipopt is told a final time just past the optimum's, which we have to find. */
const GRID = { finalTime: 4.6, steps: 1500 };
const SPEED_UP = 10;

export function benchChains(folder: string): Row[] {
  const system = parse(readFileSync('systems/chain-4.yaml', 'utf8')) as System;
  const { guaranteed, cost } = solveSystem(system);
  const race = {
    name: 'Exact chain, 4 levels',
    theirs: peerOnCase({ system, ...GRID }, folder) ?? 'comparison skipped',
    ours: warmMedian(() => solveSystem(system)),
    isRight: guaranteed && cost < designPulse({ system, ...GRID }).cost,
  };
  return raceRows([race], `Ipopt on ${GRID.steps} steps`, SPEED_UP);
}
