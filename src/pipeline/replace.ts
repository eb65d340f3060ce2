// Putting a finished draft in a file's place, with the file's mode, past a busy viewer and undisturbed by Ctrl-C.
import { chmodSync, renameSync, statSync } from 'node:fs';

/** What Windows answers while a viewer, a virus scanner or an indexer has the file open. */
const BUSY = ['EPERM', 'EACCES', 'EBUSY'];
/** The pauses between attempts: about a second in all. */
const PAUSES_MS = [10, 20, 40, 80, 160, 320, 400];

const isBusy = (error: unknown): boolean => BUSY.includes((error as NodeJS.ErrnoException).code ?? '');

/** What may help, to follow an error's cause. */
export const remedyFor = (error: unknown): string =>
  isBusy(error) && (error as NodeJS.ErrnoException).syscall === 'rename'
    ? '; if another program has the file open, close it there'
    : '';

export function keepMode(draft: string, path: string): void {
  try {
    const present = statSync(path, { throwIfNoEntry: false });
    if (present?.isFile()) chmodSync(draft, present.mode & 0o777);
  } catch {
    // Some file systems have no modes.
  }
}

export function renamePatiently(draft: string, path: string): void {
  for (const pause of PAUSES_MS) {
    try {
      renameSync(draft, path);
      return;
    } catch (error) {
      if (!isBusy(error)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  renameSync(draft, path);
}

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;
let isPostponing = false;

/**
 * Lets the synchronous code that follows finish before Ctrl-C ends the process. Node calls a signal's handler only
 * from its event loop, which looks for signals at least once between two nested `setImmediate`.
 */
export function postponeSignals(): void {
  if (isPostponing) return;
  isPostponing = true;
  const stop = (caught?: NodeJS.Signals): void => {
    isPostponing = false;
    for (const signal of SIGNALS) process.off(signal, stop);
    if (caught) process.kill(process.pid, caught);
  };
  for (const signal of SIGNALS) process.on(signal, stop);
  setImmediate(() => setImmediate(stop));
}
