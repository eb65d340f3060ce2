// One run at a time in a working folder, and in an output folder. A lock is a heartbeat, so a dead run's expires.
import { mkdirSync, rmSync, rmdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { causeOf, isInside, listFolder, shown, statOf } from '../files.ts';
import { realPath } from '../places.ts';
import { CACHE, cacheFor, prepareCache } from './store.ts';

const HEARTBEAT_MS = 1000;
const EXPIRY_MS = 3000;
const POLL_MS = 100;
const READ_ONLY = ['EACCES', 'EPERM', 'EROFS'];

type Release = () => Promise<void>;

const ignore = (): void => undefined;

const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? '';

/** A run's lock is an empty folder with a recent time. Anything else in its place would never expire. */
function isStuck(path: string): boolean {
  const stat = statOf(path);
  if (!stat) return false;
  return !stat.isDirectory() || stat.mtimeMs > Date.now() + EXPIRY_MS || listFolder(path).length > 0;
}

/** Removes a folder and those above it, up to `top`, for as long as they are empty. */
function removeEmpty(folder: string, top = folder): void {
  try {
    for (let path = folder; isInside(top, path); path = dirname(path)) rmdirSync(path);
  } catch {
    // It holds a cache, outputs or the next run's lock.
  }
}

/** `home` is the real path of a folder's .chatter. In an output folder it exists only while a run does. */
async function acquire(
  home: string,
  isCache: boolean,
  onWait: () => void,
  onLost: () => void,
): Promise<Release> {
  // Loading it installs handlers for signals, and with those Ctrl-C could not stop another command's long solve.
  const { lock } = (await import('proper-lockfile')).default;
  const lockfilePath = join(home, 'lock');
  let isHeld = true;
  const onCompromised = (): void => {
    isHeld = false;
    onLost();
  };
  for (let attempt = 0; ; attempt++) {
    let made: string | undefined;
    try {
      if (isCache) prepareCache(home);
      else made = mkdirSync(home, { recursive: true });
      if (isStuck(lockfilePath)) rmSync(lockfilePath, { recursive: true, force: true });
      const options = {
        lockfilePath,
        realpath: false,
        stale: EXPIRY_MS,
        update: HEARTBEAT_MS,
        onCompromised,
      };
      const release = await lock(home, options);
      return async () => {
        if (isHeld) await release();
        if (!isCache) removeEmpty(home, made);
      };
    } catch (error) {
      // Outputs that we cannot write need no lock of ours, and they may be up to date.
      if (!isCache && READ_ONLY.includes(codeOf(error))) return () => Promise.resolve();
      const wasTidiedAway =
        codeOf(error) === 'ENOENT' && (error as NodeJS.ErrnoException).path === lockfilePath;
      if (codeOf(error) !== 'ELOCKED' && !wasTidiedAway)
        throw new Error(`cannot write ${shown(home)}: ${causeOf(error)}`, { cause: error });
      if (attempt === 0) onWait();
      await sleep(POLL_MS);
    }
  }
}

/** After a pause in which a lock could expire, it takes a heartbeat to learn whether it has. */
function watchPauses(): { settled: () => Promise<void>; stop: () => void } {
  let [last, certainAt] = [Date.now(), 0];
  const tick = (): void => {
    if (Date.now() - last > EXPIRY_MS - HEARTBEAT_MS) certainAt = Date.now() + HEARTBEAT_MS;
    last = Date.now();
  };
  const timer = setInterval(tick, HEARTBEAT_MS / 2).unref();
  return {
    async settled() {
      tick();
      if (certainAt > last) await sleep(certainAt - last);
    },
    stop: () => clearInterval(timer),
  };
}

/** `work` calls `renew` before it changes outputs: a run that was suspended may have lost a lock meanwhile. */
export async function withLocks<T>(
  out: string,
  onWait: (folder: string) => void,
  work: (hasWaited: boolean, renew: () => Promise<void>) => Promise<T>,
): Promise<T> {
  const cache = realPath(cacheFor(out));
  // Every run takes its locks in the same order, so no two wait for each other.
  const homes = [...new Set([cache, realPath(join(out, CACHE))])].sort();
  const held: Release[] = [];
  const pauses = watchPauses();
  let [hasWaited, isMissing] = [false, true];
  const releaseAll = async (): Promise<void> => {
    for (const release of held.splice(0)) await release();
  };
  const renew = async (): Promise<void> => {
    await pauses.settled();
    while (isMissing) {
      await releaseAll();
      isMissing = false;
      for (const home of homes) {
        const wait = (): void => {
          hasWaited = true;
          onWait(dirname(home));
        };
        held.push(await acquire(home, home === cache, wait, () => (isMissing = true)));
      }
    }
  };
  // Past a limit on file size a write must fail with an error. The lock's library would let the signal kill us.
  process.off('SIGXFSZ', ignore).on('SIGXFSZ', ignore);
  try {
    await renew();
    return await work(hasWaited, renew);
  } finally {
    pauses.stop();
    await releaseAll();
  }
}
