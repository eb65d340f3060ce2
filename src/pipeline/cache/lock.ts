// One run at a time in a working folder. The lock is a heartbeat, so a dead run's lock expires by itself.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { causeOf, listFolder, statOf } from '../files.ts';
import { CACHE, prepareCache } from './store.ts';

const HEARTBEAT_MS = 1000;
const EXPIRY_MS = 3000;
const POLL_MS = 100;

/** A run's lock is an empty folder with a recent time. Anything else in its place would never expire. */
function isStuck(path: string): boolean {
  const stat = statOf(path);
  if (!stat) return false;
  return !stat.isDirectory() || stat.mtimeMs > Date.now() + EXPIRY_MS || listFolder(path).length > 0;
}

async function acquire(onWait: () => void, onLost: () => void): Promise<() => Promise<void>> {
  // Loading it installs handlers for signals, and with those Ctrl-C could not stop another command's long solve.
  const { lock } = (await import('proper-lockfile')).default;
  const lockfilePath = join(CACHE, 'lock');
  for (let attempt = 0; ; attempt++) {
    try {
      prepareCache();
      if (isStuck(lockfilePath)) rmSync(lockfilePath, { recursive: true, force: true });
      return await lock(CACHE, {
        lockfilePath,
        stale: EXPIRY_MS,
        update: HEARTBEAT_MS,
        onCompromised: onLost,
      });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ELOCKED') {
        throw new Error(`cannot write ${CACHE}: ${causeOf(error)}`, { cause: error });
      }
      if (attempt === 0) onWait();
      await sleep(POLL_MS);
    }
  }
}

/** `work` calls `renew` before it changes outputs: a run that was suspended may have lost the lock meanwhile. */
export async function withLock<T>(
  onWait: () => void,
  work: (hasWaited: boolean, renew: () => Promise<void>) => Promise<T>,
): Promise<T> {
  let release: (() => Promise<void>) | undefined;
  let hasWaited = false;
  const wait = (): void => {
    hasWaited = true;
    onWait();
  };
  const renew = async (): Promise<void> => {
    release ??= await acquire(wait, () => (release = undefined));
  };
  // Past a limit on file size a write must fail with an error. The lock's library would let the signal kill us.
  process.on('SIGXFSZ', () => undefined);
  await renew();
  try {
    return await work(hasWaited, renew);
  } finally {
    await release?.();
  }
}
