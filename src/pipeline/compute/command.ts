// Runs a stage's command in a fresh folder that holds only copies of its inputs. So it can neither harm the user's
// files nor use one that its key does not cover.
import { mkdir, mkdtemp, readFile, writeFile } from 'node:fs/promises';
import { rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { messageOf, orNothing } from '../../base/input/error.ts';
import { namesIn } from '../artifact.ts';
import { prepareCache } from '../cache/store.ts';
import { statOf } from '../files.ts';
import { PARAMS_FILE, readCommand, type Command } from '../plan/command.ts';
import { valuesOf, type StageSpec } from '../plan/config.ts';
import type { Plan } from '../plan/plan.ts';
import type { Answer } from '../workers/task.ts';

/** The shell's status for a program that it cannot find. */
const NOT_FOUND = 127;
/** Windows has no groups of processes. There Ctrl-C reaches all programs of the console. */
const HAS_GROUPS = process.platform !== 'win32';

async function call(
  name: string,
  { code, arrays }: Command,
  cwd: string,
  signal: AbortSignal,
): Promise<void> {
  const { $, quote } = await import('zx/core');
  signal.throwIfAborted();
  const values = arrays.map((items, index) => `chatter_${index}=(${items.map(quote).join(' ')}); `).join('');
  const shell = $({
    cwd,
    shell: 'bash',
    prefix: `set -eo pipefail; exec 2>&1; ${values}\n`, // a line of its own, which runs even if the next is faulty
    quote: (text) => text,
    env: { ...process.env, TZ: 'UTC', SOURCE_DATE_EPOCH: '0' }, // these keep dates out of PDFs
    stdio: ['ignore', 'pipe', 'pipe'],
    detached: HAS_GROUPS,
    nothrow: true,
    quiet: true,
  });
  const running = shell`${code}`.run();
  signal.addEventListener('abort', () => {
    // It may have ended, and left no child.
    orNothing(() => running.pid && process.kill(HAS_GROUPS ? -running.pid : running.pid));
  });
  let last = '';
  for await (const line of running) {
    process.stderr.write(`${name}: ${line}\n`);
    last = line.trim().replace(/^bash: (-c: )?line \d+: /, '') || last;
  }
  const { exitCode, signal: killer } = await running;
  if (exitCode === 0) return;
  if (running.pid === undefined) throw new Error('a command needs bash, which is not on the PATH');
  if (exitCode === NOT_FOUND) throw new Error(`a program is missing (${last}); install it, or give its path`);
  const end = killer ? `was ended by ${killer}` : `ended with status ${exitCode ?? ''}`;
  throw new Error(
    `its command ${end}${last && `, after "${last}"`}\n` +
      'A command sees only its inputs. If it needs another file of yours, list that under `inputs`.',
  );
}

/** `stop` ends the command and its children. So does the end of this process, as by Ctrl-C. */
export async function callCommand(
  stage: StageSpec,
  { store, pipeline }: Plan,
  bytesOf: (input: string) => Uint8Array,
  stop: AbortSignal,
): Promise<Answer> {
  const [inputs, outputs] = [namesIn(stage.inputs), namesIn(stage.outputs)];
  const { onExit } = await import('signal-exit');
  prepareCache(store.folder);
  const top = await mkdtemp(join(store.folder, 'command-'));
  const ending = new AbortController();
  const end = (): void => {
    ending.abort();
    try {
      rmSync(top, { recursive: true, force: true, maxRetries: 5 });
    } catch {
      // A read-only folder that the command left is no reason to lose its outputs.
    }
  };
  const forget = onExit(end);
  stop.addEventListener('abort', () => ending.abort(), { signal: ending.signal });
  try {
    // An input such as ../lab/run.csv needs room above the command's folder.
    const cwd = join(
      top,
      'project/'.repeat(Math.max(0, ...inputs.map((name) => name.split('../').length - 1))),
    );
    for (const name of [...inputs, ...outputs]) await mkdir(dirname(join(cwd, name)), { recursive: true });
    for (const name of inputs) await writeFile(join(cwd, name), bytesOf(name), { mode: 0o755 });
    await writeFile(join(cwd, PARAMS_FILE), JSON.stringify(valuesOf(stage), null, 2));
    stop.throwIfAborted();
    await call(stage.name, readCommand(stage, dirname(pipeline.file)), cwd, ending.signal);
    const answer: Answer = { outputs: new Map(), warnings: [] };
    for (const name of outputs) {
      if (!statOf(join(cwd, name))?.isFile()) throw new Error(`its command did not write the file ${name}`);
      answer.outputs.set(name, { contents: [await readFile(join(cwd, name))], notes: {} });
    }
    return answer;
  } catch (error) {
    throw new Error(`stage "${stage.name}" failed: ${messageOf(error)}`, { cause: error });
  } finally {
    forget();
    end();
  }
}
