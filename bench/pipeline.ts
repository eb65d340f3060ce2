// `make all` as multiples of Node's start-up, in a copy of this checkout.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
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

// NODE_EXTRA_CA_CERTS can triple Node's start-up, which would flatter every ratio.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, MAKEFLAGS: undefined };

const COMMAND = `version: 1
parameters: { n: -1 }
stages:
  echo:
    cmd: echo \${n} > n.txt
    outputs: { n: n.txt }`;

/** Leaves the outputs in `folder`. */
export async function benchPipeline(folder: string): Promise<Row[]> {
  for (const name of SOURCES) cpSync(name, join(folder, name), { recursive: true });
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'));
  const shell = $({ env, quiet: true, sync: true });
  const overhead = median(Array.from({ length: 21 }, () => seconds(() => shell`true`)));
  const timeOf = (command: string[], cwd = folder): number =>
    seconds(() => shell({ cwd })`${command}`) - overhead;
  const makeAll = (): number => timeOf(['make', 'all']);

  async function row(
    name: string,
    most: number,
    repeats: number,
    measure: (repeat: number) => number | Promise<number>,
  ): Promise<Row> {
    const [startUps, times]: number[][] = [[], []];
    for (let repeat = 0; repeat < repeats; repeat++) {
      for (let n = 0; n < START_UPS; n++) startUps.push(timeOf(['node', '-e', '0']));
      times.push(await measure(repeat));
    }
    const [time, unit] = [median(times), median(startUps)];
    return {
      name,
      measured: `${(time / unit).toFixed(1)}× (${formatSeconds(time)} / ${formatSeconds(unit)})`,
      target: `at most ${most}× node -e 0`,
      met: time / unit <= most,
    };
  }

  const original = readFileSync(EDITED, 'utf8');
  if (!original.includes(CAPTION)) throw new Error(`${EDITED} has no "${CAPTION}" to edit`);
  let edits = 0;
  const edit = (): void => writeFileSync(join(folder, EDITED), original.replace(CAPTION, `${edits++} $&`));

  /** The time ends with the run's summary, which follows the new PNG. */
  async function watching(): Promise<Row> {
    const child = spawn('node', ['dist/cli.js', 'run', '--watch'], {
      cwd: folder,
      env,
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    const summaries = createInterface(child.stdout)[Symbol.asyncIterator]();
    await summaries.next();
    return row("make watch, from saving a figure's script to its PNG", 20, 9, async () => {
      await sleep(300); // the events of the last run's outputs pass
      const started = performance.now();
      edit();
      if (!String((await summaries.next()).value).includes('1 ran'))
        throw new Error('the watch did not draw the figure');
      return (performance.now() - started) / 1000;
    }).finally(() => (child.kill(), once(child, 'exit')));
  }

  /** A run whose one command is due, less the same run with nothing to do. The command itself takes no time. */
  function command(repeat: number): number {
    const cwd = join(folder, 'command');
    mkdirSync(cwd, { recursive: true });
    writeFileSync(join(cwd, 'pipeline.yaml'), COMMAND);
    const run = (): number => timeOf(['node', '../dist/cli.js', 'run', '--set', `n=${repeat}`], cwd);
    return run() - run();
  }

  makeAll();
  return [
    await row('make all, nothing to do', 8, 21, makeAll),
    await row("make all, one figure's script edited", 55, 9, () => (edit(), makeAll())),
    await watching(),
    await row("a command's stage, beyond the command", 3, 21, command),
    await row('make all, no cache and no outputs', 220, 5, () => {
      writeFileSync(join(folder, EDITED), original);
      for (const name of ['.chatter', 'data', 'figures']) rmSync(join(folder, name), { recursive: true });
      return makeAll();
    }),
  ];
}
