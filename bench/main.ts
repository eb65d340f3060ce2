// `make bench`, or `make bench ONLY=pipeline` for one part. docs/reference/performance.md has the method.
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { messageOf } from '../src/base/input/error.ts';
import { aligned } from '../src/lab/pulse/wording.ts';
import { benchCertificate } from './certificate.ts';
import { benchChains } from './chains.ts';
import { benchDeadline } from './deadline.ts';
import { benchControls, benchDesign } from './design.ts';
import { benchDirect } from './direct.ts';
import { benchFamily } from './family.ts';
import { benchGoals } from './goals.ts';
import { benchIndirect } from './indirect.ts';
import { benchPage } from './page.ts';
import { HOW_TO_GET_PEER, hasPeer } from './peer.ts';
import { benchPipeline } from './pipeline.ts';
import type { Row } from './row.ts';
import { benchTransfers } from './transfers.ts';

const PARTS: Record<string, (folder: string) => Row[] | Promise<Row[]>> = {
  certificate: benchCertificate, // first, while the compiler is cold
  pipeline: benchPipeline,
  indirect: benchIndirect,
  deadline: benchDeadline,
  chains: benchChains,
  direct: benchDirect,
  design: benchDesign,
  controls: benchControls,
  goals: benchGoals,
  family: benchFamily,
  transfers: benchTransfers,
  page: benchPage,
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const folder = mkdtempSync(join(tmpdir(), 'chatter-bench-'));
try {
  if (!chosen.every((name) => name in PARTS)) throw new Error(`ONLY takes ${Object.keys(PARTS).join(', ')}`);
  const rows: Row[] = [];
  for (const name of chosen) {
    console.error(`measuring: ${name}`);
    rows.push(...(await PARTS[name](folder)));
  }
  console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0].model}\n`);
  const verdict = (met?: boolean): string => (met === undefined ? '' : met ? 'met' : 'MISSED');
  const cells = rows.map(({ name, measured, target = '', met }) => [name, measured, target, verdict(met)]);
  console.log(aligned([['Case', 'Measured', 'Target', ''], ...cells]).join('\n'));
  if (!hasPeer) console.log(`\n${HOW_TO_GET_PEER}`);
} catch (error) {
  console.error(`error: ${messageOf(error)}`);
  process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
