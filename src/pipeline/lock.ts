// One run at a time in a working folder. The lock is a heartbeat, so a dead run's lock expires by itself.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { lock } from 'proper-lockfile';
import { causeOf, statOf } from './files.ts';
import { CACHE, prepareCache } from './store.ts';

const HEARTBEAT_MS = 1000;
const EXPIRY_MS = 3000;
const POLL_MS = 100;

async function acquire(onWait: () => void, onLost: () => void): Promise<() => Promise<void>> {
  const lockfilePath = join(CACHE, 'lock');
  for (let attempt = 0; ; attempt++) {
    try {
      prepareCache();
      const stat = statOf(lockfilePath);
      // No live run leaves a file here, or a time in the future, and neither would ever expire.
      if (stat && (!stat.isDirectory() || stat.mtimeMs > Date.now() + EXPIRY_MS)) {
        rmSync(lockfilePath, { recursive: true, force: true });
      }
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
  work: (renew: () => Promise<void>) => Promise<T>,
): Promise<T> {
  let release: (() => Promise<void>) | undefined;
  const renew = async (): Promise<void> => {
    release ??= await acquire(onWait, () => (release = undefined));
  };
  // Past a limit on file size a write must fail with an error. The lock's library would let the signal kill us.
  process.on('SIGXFSZ', () => undefined);
  await renew();
  try {
    return await work(renew);
  } finally {
    await release?.();
  }
}
