// A long design, against an earlier release of our own that is built from git's history.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { $ } from 'zx';
import { designPulse, type DesignCase } from '../src/lab/design/design.ts';
import { RELEASES } from '../test/releases/list.ts';
import { raceRows } from './race.ts';
import { seconds, warmMedian, type Row } from './row.ts';

const { commit: COMMIT = '' } = RELEASES[1];
const LEAST = 10;
const OBJECTIVE_SLACK = 1e-9;

/** A transmon of 5 GHz in the laboratory's frame, in ns. The pulse has to supply all 60 periods of its own carrier. */
const TRANSMON: DesignCase = {
  system: {
    version: 1,
    drift: [
      [0, 0, 0],
      [0, 10 * Math.PI, 0],
      [0, 0, 19.5 * Math.PI],
    ],
    control: [
      [0, 0.5, 0],
      [0.5, 0, Math.SQRT1_2],
      [0, Math.SQRT1_2, 0],
    ],
    bound: Math.PI / 5,
    cost: [0, 0, 1],
    initial: 1,
    target: 2,
  },
  finalTime: 12,
};

/** There is none in a copy without the history. */
async function releasedDesign(folder: string): Promise<typeof designPulse | undefined> {
  if (!$.sync({ nothrow: true, quiet: true })`git archive ${COMMIT} src | tar -x -C ${folder}`.ok)
    return undefined;
  const outfile = join(folder, 'released.mjs');
  buildSync({ entryPoints: [join(folder, 'src/design/design.ts')], bundle: true, format: 'esm', outfile });
  return ((await import(pathToFileURL(outfile).href)) as { designPulse: typeof designPulse }).designPulse;
}

export async function benchRelease(folder: string): Promise<Row[]> {
  const released = await releasedDesign(folder);
  let objective = Infinity;
  // One run is so long that the compiler's warm-up is lost in it.
  const theirs = released
    ? seconds(() => ({ objective } = released(TRANSMON)))
    : 'that commit is not in this copy';
  const race = {
    name: "Design, a transmon in the laboratory's frame",
    theirs,
    ours: warmMedian(() => designPulse(TRANSMON)),
    isRight: designPulse(TRANSMON).objective <= objective + OBJECTIVE_SLACK,
  };
  return raceRows([race], `commit ${COMMIT.slice(0, 7)}`, LEAST);
}
