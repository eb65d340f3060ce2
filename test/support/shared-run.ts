// One run of the paper's pipeline for all tests. Whoever asks first makes it, and the pipeline's lock holds back the others.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { inject } from 'vitest';
import { chatter } from './command.ts';

/** The folder with its outputs, made by the packaged pipeline with one job. */
export async function sharedRun() {
  const folder = inject('sharedRun');
  const { exitCode, stderr } = await chatter(folder, 'run', '--jobs', '1');
  if (exitCode !== 0) throw new Error(stderr);
  return { folder, stderr };
}

/** Gives a project that run's cache, so that it computes only what its own case changes. */
export async function warmed(own) {
  const { folder } = await sharedRun();
  cpSync(join(folder, '.chatter'), own.path('.chatter'), {
    recursive: true,
    filter: (path) => !/[\\/]ledgers-/.test(path),
  });
  return own;
}
