// `make all` as multiples of Node's start-up, in a copy of this checkout.
import { cpSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { $ } from 'zx';
import { formatSeconds, median, seconds, type Row } from './row.ts';

const SOURCES = [
  'Makefile',
  'build.js',
  'tools',
  'package.json',
  'package-lock.json',
  'pipeline.yaml',
  'CITATION.cff',
  'src',
  'scripts',
];
const EDITED = 'scripts/figures/control.ts';
const CAPTION = 'The control is';
const START_UPS = 5;

/** Leaves the outputs in `folder`. */
export function benchPipeline(folder: string): Row[] {
  for (const name of SOURCES) cpSync(name, join(folder, name), { recursive: true });
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'));
  // NODE_EXTRA_CA_CERTS can triple Node's start-up, which would flatter every ratio.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, MAKEFLAGS: undefined };
  const shell = $({ cwd: folder, env, quiet: true, sync: true });
  const overhead = median(Array.from({ length: 21 }, () => seconds(() => shell`true`)));
  const timeOf = (command: string[]): number => seconds(() => shell`${command}`) - overhead;
  timeOf(['make', 'all']);

  const original = readFileSync(EDITED, 'utf8');
  if (!original.includes(CAPTION)) throw new Error(`${EDITED} has no "${CAPTION}" to edit`);
  const cases = [
    { name: 'make all, nothing to do', most: 8, repeats: 21, prepare: () => undefined },
    {
      name: "make all, one figure's script edited",
      most: 55,
      repeats: 9,
      prepare: (repeat: number) =>
        writeFileSync(join(folder, EDITED), original.replace(CAPTION, `${repeat} $&`)),
    },
    {
      name: 'make all, no cache and no outputs',
      most: 220,
      repeats: 5,
      prepare: () => {
        writeFileSync(join(folder, EDITED), original);
        for (const name of ['.chatter', 'data', 'figures']) rmSync(join(folder, name), { recursive: true });
      },
    },
  ];
  return cases.map(({ name, most, repeats, prepare }) => {
    const startUps: number[] = [];
    const times = Array.from({ length: repeats }, (_, repeat) => {
      prepare(repeat);
      for (let n = 0; n < START_UPS; n++) startUps.push(timeOf(['node', '-e', '0']));
      return timeOf(['make', 'all']);
    });
    const [time, unit] = [median(times), median(startUps)];
    return {
      name,
      measured: `${(time / unit).toFixed(1)}× (${formatSeconds(time)} / ${formatSeconds(unit)})`,
      target: `at most ${most}× node -e 0`,
      met: time / unit <= most,
    };
  });
}
