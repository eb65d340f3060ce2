// What a script finds around it in a worker, and what it leaves behind there.
import { createHook } from 'node:async_hooks';
import { createRequire, isBuiltin } from 'node:module';
import { setImmediate } from 'node:timers/promises';
import { format } from 'node:util';
import type { Message } from './task.ts';

/** The cache keeps this many of a stage's warnings. */
const MAX_WARNINGS = 50;

let warnings: string[] = [];
let started = 0;

/** The warnings since the last call. */
export function takeWarnings(): string[] {
  const more = warnings.length - MAX_WARNINGS;
  const taken = more > 0 ? [...warnings.slice(0, MAX_WARNINGS), `and ${more} more warnings`] : warnings;
  warnings = [];
  return taken;
}

export function furnish(print: (message: Message) => void): void {
  // For CommonJS libraries within a bundle. Any other module than Node's own would escape the stage's key.
  Object.assign(globalThis, {
    require(name: string): unknown {
      if (isBuiltin(name)) return createRequire(import.meta.url)(name);
      throw new Error(
        `cannot follow require(${JSON.stringify(name)}); import it by a name that is written out`,
      );
    },
  });

  // Standard output belongs to the command's result. A worker's own streams would stall during synchronous code.
  process.stdout.write = process.stderr.write = (printed: string | Uint8Array, ...rest: unknown[]) => {
    print({ printed });
    const done = rest.at(-1);
    if (typeof done === 'function') process.nextTick(done);
    return true;
  };
  console.warn = console.error = (...parts: unknown[]) => {
    const text = format(...parts);
    warnings.push(text);
    print({ printed: `${text}\n` });
  };
}

/** These end within one turn of the event loop. A timer, a read or a child process can outlive its stage. */
const FLEETING = ['PROMISE', 'TickObject', 'Microtask'];

const watcher = createHook({
  init(_id, type) {
    if (!FLEETING.includes(type)) started++;
  },
});

/** Runs a script's own code. One more turn of the loop lets a rejection that it ignored fail this task. */
export async function watched<T>(work: () => T | Promise<T>): Promise<T> {
  watcher.enable();
  try {
    return await work();
  } finally {
    await setImmediate();
    started--; // that turn itself
    watcher.disable();
  }
}

/** Whether a script has started anything that could still fail, and so be blamed on the next stage here. */
export const isSpent = (): boolean => started > 0;
