import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { $ } from 'zx';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const cli = join(root, 'dist/cli.js');

/** The command needs no certificates, and loading them can triple Node's start-up. */
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** Runs the built command in `cwd`. Resolves to { exitCode, stdout, stderr } whatever the status. */
export const chatter = (cwd, ...args) =>
  $({ cwd, env, nothrow: true, quiet: true })`${process.execPath} ${cli} ${args}`;

/** An empty folder that is removed after the current test. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'chatter-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
