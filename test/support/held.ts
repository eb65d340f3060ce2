import { spawn } from 'node:child_process';
import { onTestFinished, vi } from 'vitest';
import { cli } from './command.ts';
import { TOY } from './project.ts';

/** The toy, whose last stage waits for as long as a file `hold` exists, in a run that `startHeld` began. */
export const HELD = {
  ...TOY,
  'note.ts': `import { existsSync, writeFileSync } from 'node:fs';
export default async ({ inputs }) => {
  if (process.env.HOLD) writeFileSync('holding', '');
  while (process.env.HOLD && existsSync('hold')) await new Promise((wake) => setTimeout(wake, 10));
  return { note: String(inputs.total.sum) };
};`,
};

export const until = (condition) => vi.waitUntil(condition, { timeout: 30_000 });

/** Starts a run. What it has `said` on standard error grows, and `ended` resolves to its status. */
export function start(toy, args = [], env = {}) {
  const child = spawn(process.execPath, [cli, 'run', ...args], {
    cwd: toy.folder,
    env: { ...process.env, ...env },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  const run = Object.assign(child, { said: '', ended: new Promise((end) => child.on('close', end)) });
  child.stderr.on('data', (text) => (run.said += text));
  return run;
}

/** Starts a run of HELD, and waits until it is in its last stage. */
export async function startHeld(toy, ...args) {
  toy.write('hold', '');
  const run = start(toy, args, { HOLD: '1' });
  await until(() => toy.has('holding'));
  return run;
}
