import { Worker } from 'node:worker_threads';
import { messageOf } from '../../input/error.ts';
import { packaged } from '../package.ts';
import type { Reply, Task } from './task.ts';

/** Rendering allocates many short-lived objects, which are cheaper to collect in a large space. */
const YOUNG_GENERATION_MB = 128;

/** Worker threads, started when first needed and then reused. The caller limits how many tasks run at once. */
export class Pool {
  private readonly all = new Set<Worker>();
  private readonly idle: Worker[] = [];
  isClosed = false;

  private start(): Worker {
    process.env.TZ = 'UTC'; // for dates in scripts and on axes; only the main thread can set it
    const worker = new Worker(packaged('dist/worker.js'), {
      resourceLimits: { maxYoungGenerationSizeMb: YOUNG_GENERATION_MB },
    });
    const forget = (): void => void this.all.delete(worker);
    this.all.add(worker.on('error', forget).on('exit', forget));
    return worker;
  }

  /** Starts a worker ahead of its first task. */
  prepare(): void {
    if (this.all.size === 0) this.idle.push(this.start());
  }

  perform<T extends Task>(task: T): Promise<Reply<T>> {
    const waiting = this.idle.pop();
    const worker = waiting && this.all.has(waiting) ? waiting : this.start();
    return new Promise((resolve) => {
      const settle = (reply: Reply<T>): void => {
        worker.off('message', onMessage).off('error', onError).off('exit', onExit);
        resolve(reply);
      };
      const onMessage = (reply: Reply<T>): void => {
        this.idle.push(worker);
        settle(reply);
      };
      const onError = (error: unknown): void => settle({ fault: { cause: messageOf(error) } });
      const onExit = (): void =>
        settle({ fault: { cause: 'the script ended without returning its outputs' } });
      worker.on('message', onMessage).on('error', onError).on('exit', onExit).postMessage(task);
    });
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.all([...this.all].map((worker) => worker.terminate()));
  }
}
