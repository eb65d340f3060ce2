import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { onTestFinished, vi } from 'vitest';
import { $ } from 'zx';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const cli = join(root, 'dist/cli.js');

/** The command needs no certificates, and loading them can triple Node's start-up. */
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** Runs the built command in a process of its own. Resolves to { exitCode, stdout, stderr } whatever the status. */
export const launch = (cwd, ...args) =>
  $({ cwd, env, nothrow: true, quiet: true })`${process.execPath} ${cli} ${args}`;

async function callMain(cwd, args) {
  const { main } = await import(pathToFileURL(join(root, 'dist/main.js')).href);
  const printed = { stdout: '', stderr: '' };
  const spies = [
    ...Object.keys(printed).map((name) =>
      vi.spyOn(process[name], 'write').mockImplementation((text) => Boolean((printed[name] += text))),
    ),
    vi.spyOn(console, 'warn').mockImplementation((text) => (printed.stderr += `${text}\n`)),
  ];
  const before = process.cwd();
  process.chdir(cwd);
  try {
    const exitCode = await main(args.flat().map(String));
    return Object.assign(printed, { exitCode });
  } finally {
    process.chdir(before);
    for (const spy of spies) spy.mockRestore();
  }
}

let turn = Promise.resolve();

/** The same in this process, which is quicker. The calls share a working folder and streams, so they take turns. */
export const chatter = (cwd, ...args) => (turn = turn.catch(() => {}).then(() => callMain(cwd, args)));

/** An empty folder that is removed after the current test. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'chatter-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
