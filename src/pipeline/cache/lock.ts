// One run at a time in an output folder. The cache needs no lock, because each of its files is written whole.
import { mkdirSync, rmdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { causeOf, isInside, listFolder, shown } from '../files.ts';

/** The lock is a heartbeat, so a dead run's expires. */
const HEARTBEAT = { update: 1000, stale: 3000 };
const POLL_MS = 100;
const READ_ONLY = ['EACCES', 'EPERM', 'EROFS'];

const ignore = (): void => undefined;

/** `work` calls `requireLock` before it changes outputs: a run that was suspended may have lost the lock meanwhile. */
export async function withLock<T>(
  out: string,
  onWait: () => void,
  work: (requireLock: () => void) => Promise<T>,
): Promise<T> {
  // Loading it installs handlers for signals, and with those Ctrl-C could not stop another command's long solve.
  const { lock } = (await import('proper-lockfile')).default;
  // Past a limit on file size a write must fail with an error. Those handlers would let the signal kill us.
  process.off('SIGXFSZ', ignore).on('SIGXFSZ', ignore);
  const lockfilePath = join(out, '.chatter-lock');
  let [isLost, made, release]: [boolean, string?, (() => Promise<void>)?] = [false];
  const onCompromised = (): void => void (isLost = true);
  for (let attempt = 0; !release; attempt++) {
    try {
      made = mkdirSync(out, { recursive: true });
      release = await lock(out, { ...HEARTBEAT, lockfilePath, realpath: false, onCompromised });
    } catch (error) {
      const { code = '' } = error as NodeJS.ErrnoException;
      if (READ_ONLY.includes(code)) break; // outputs that we cannot write may still be up to date
      if (code !== 'ELOCKED')
        throw new Error(`cannot write ${shown(lockfilePath)}: ${causeOf(error)}`, { cause: error });
      if (attempt === 0) onWait();
      await sleep(POLL_MS);
    }
  }
  try {
    return await work(() => {
      if (isLost)
        throw new Error('another run took over the outputs while this one was suspended; run again');
    });
  } finally {
    await release?.().catch(ignore);
    // A failed run leaves no empty folder.
    for (let path = out; made && isInside(made, path) && listFolder(path).length === 0; path = dirname(path))
      rmdirSync(path);
  }
}
