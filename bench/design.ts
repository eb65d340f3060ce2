// Designs for other systems and for hardware: against Ipopt, and their growth with the steps.
import { readFileSync } from 'node:fs';
import { designPulse, type DesignCase } from '../src/lab/design/design.ts';
import { inFreshProcess, growthRow } from './growth.ts';
import { peerOnCase } from './peer.ts';
import { formatSeconds, warmMedian, type Row } from './row.ts';

interface Reference {
  name: string;
  case: DesignCase;
  objective: number;
  /** So many of Ipopt's starts found that objective. */
  hits: number;
  starts: number;
}

const { cases } = JSON.parse(readFileSync('test/fixtures/systems.json', 'utf8')) as { cases: Reference[] };

const LEAST_EACH = 5;
const LEAST_MEAN = 20;
const OBJECTIVE_SLACK = 1e-8;
/** One for each kernel's kind of work: bang arcs, a singular arc, a steep cascade, a long free control, and a filter. */
const GROWING = ['paper', 'both-lossy', 'chain-4', 'detuned', 'rise'];

const hasHardware = ({ riseTime, driftError, controlError }: DesignCase): boolean =>
  Boolean(riseTime ?? driftError ?? controlError);

function againstIpopt(folder: string): Row[] {
  const speedUps: number[] = [];
  const rows = cases.map(({ name, case: given, objective, hits, starts }): Row => {
    const least = hasHardware(given) ? 1 : LEAST_EACH;
    const row = { name: `Design, ${name}`, target: `${least}× faster than Ipopt, to its minimum` };
    const oneStart = peerOnCase(given, folder);
    const time = warmMedian(() => designPulse(given));
    if (oneStart === undefined) return { ...row, measured: `${formatSeconds(time)}; comparison skipped` };
    const ipopt = (oneStart * starts) / hits;
    if (!hasHardware(given)) speedUps.push(ipopt / time);
    return {
      ...row,
      measured: `${formatSeconds(time)} against ${formatSeconds(ipopt)}: ${(ipopt / time).toFixed(1)}×`,
      met: ipopt / time >= least && designPulse(given).objective <= objective + OBJECTIVE_SLACK,
    };
  });
  if (speedUps.length === 0) return rows;
  const mean = Math.exp(speedUps.reduce((sum, speedUp) => sum + Math.log(speedUp), 0) / speedUps.length);
  const name = 'Design without hardware, geometric mean';
  return [
    ...rows,
    { name, measured: `${mean.toFixed(1)}×`, target: `${LEAST_MEAN}×`, met: mean >= LEAST_MEAN },
  ];
}

/** Linear memory grows by as much for the second 100,000 steps as for the first; a square would by three times that. */
function memory(given: DesignCase): Row {
  const [none, one, two] = [1000, 101_000, 201_000].map(
    (steps) => inFreshProcess('designPulse', { ...given, steps }).megabytes,
  );
  return {
    name: 'Design, memory for each 100,000 steps',
    measured: `${(one - none).toFixed(0)} MB, then ${(two - one).toFixed(0)} MB`,
    target: 'linear: the second at most twice the first',
    met: two - one <= 2 * (one - none),
  };
}

export function benchDesign(folder: string): Row[] {
  const growing = cases.filter(({ name }) => GROWING.includes(name));
  return [
    ...againstIpopt(folder),
    ...growing.map(({ name, case: given }) =>
      growthRow(`Design, ${name}`, (steps) => designPulse({ ...given, steps })),
    ),
    memory(growing[GROWING.indexOf('detuned')].case),
  ];
}
