import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';
import { messageOf } from '../../base/input/error.ts';
import { packaged } from '../package.ts';
import type { Message, Reply, Task } from './task.ts';

/**
 * Makes V8 wait longer before it optimises a function. Otherwise it spends much of a run on compiling parts of Vega
 * that are soon done; a solver's loops still qualify at once. By Node's major version: 24 gains nothing.
 */
const PATIENCE: Partial<Record<string, string>> = {
  20: '--interrupt-budget=1000000',
  22: '--invocation-count-for-turbofan=45000',
};

/** Worker threads, started when first needed and then reused. The caller limits how many tasks run at once. */
export class Pool {
  private readonly all = new Set<Worker>();
  private readonly idle: Worker[] = [];
  /** Ends the commands that run beside the workers. */
  closing = new AbortController();

  private start(): Worker {
    process.env.TZ = 'UTC'; // for dates in scripts and on axes; only the main thread can set it
    const patience = PATIENCE[process.versions.node.split('.')[0]];
    if (patience && this.all.size === 0) setFlagsFromString(patience);
    const worker = new Worker(packaged('dist/worker.js'));
    const forget = (): void => void this.all.delete(worker);
    this.all.add(worker.on('error', forget).on('exit', forget));
    return worker;
  }

  /** Starts a worker ahead of its first task. */
  prepare(): void {
    if (this.all.size === 0) this.idle.push(this.start());
  }

  perform(task: Task): Promise<Reply> {
    const waiting = this.idle.pop();
    const worker = waiting && this.all.has(waiting) ? waiting : this.start();
    return new Promise((resolve) => {
      const settle = (reply: Reply): void => {
        worker.off('message', onMessage).off('error', onError).off('exit', onExit);
        resolve(reply);
      };
      const onMessage = (message: Message): void => {
        if ('printed' in message) return void process.stderr.write(message.printed);
        if (message.isSpent) void worker.terminate();
        else this.idle.push(worker);
        settle(message.reply);
      };
      const onError = (error: unknown): void => settle({ fault: { cause: messageOf(error) } });
      const onExit = (): void =>
        settle({ fault: { cause: 'the script ended without returning its outputs' } });
      worker.on('message', onMessage).on('error', onError).on('exit', onExit).postMessage(task);
    });
  }

  /** Ends all work. A later task starts a new worker. */
  async close(): Promise<void> {
    this.closing.abort();
    this.closing = new AbortController();
    await Promise.all([...this.all].map((worker) => worker.terminate()));
  }
}
