import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';
import { messageOf } from '../../base/input/error.ts';
import { packaged } from '../package.ts';
import type { Message, Reply, Task } from './task.ts';

/** Rendering allocates many short-lived objects, which are cheaper to collect in a large space. */
const YOUNG_GENERATION_MB = 128;

/**
 * Makes V8 wait longer before it optimises a function. Otherwise it spends much of a run on compiling parts of Vega
 * that are soon done; a solver's loops still qualify at once. By Node's major version: 24 gains nothing.
 */
const PATIENCE: Partial<Record<string, string>> = {
  20: '--interrupt-budget=1000000',
  22: '--invocation-count-for-turbofan=45000',
};

/** A long task is reported when its time has doubled, from the first of these on, or else after the second. */
const FIRST_REPORT_S = 5;
const LONGEST_SILENCE_S = 30;

/** The main thread does this, so it goes on while a worker is in synchronous code. Returns what stops it. */
function reportNowAndThen(report: (seconds: number) => void): () => void {
  const start = performance.now();
  let timer = setTimeout(again, 1000 * FIRST_REPORT_S);
  function again(): void {
    const seconds = Math.round((performance.now() - start) / 1000);
    report(seconds);
    timer = setTimeout(again, 1000 * Math.min(seconds, LONGEST_SILENCE_S));
  }
  return () => clearTimeout(timer);
}

/** Worker threads, started when first needed and then reused. The caller limits how many tasks run at once. */
export class Pool {
  private readonly all = new Set<Worker>();
  private readonly idle: Worker[] = [];
  isClosed = false;

  constructor(private readonly onSlow?: (stage: string, seconds: number) => void) {}

  private start(): Worker {
    process.env.TZ = 'UTC'; // for dates in scripts and on axes; only the main thread can set it
    const patience = PATIENCE[process.versions.node.split('.')[0]];
    if (patience && this.all.size === 0) setFlagsFromString(patience);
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

  /** `stage` is the name under which a long task is reported. */
  perform<T extends Task>(stage: string, task: T): Promise<Reply<T>> {
    const waiting = this.idle.pop();
    const worker = waiting && this.all.has(waiting) ? waiting : this.start();
    const stopReports = reportNowAndThen((seconds) => this.onSlow?.(stage, seconds));
    return new Promise((resolve) => {
      const settle = (reply: Reply<T>): void => {
        stopReports();
        worker.off('message', onMessage).off('error', onError).off('exit', onExit);
        resolve(reply);
      };
      const onMessage = (message: Message<T>): void => {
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

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.all([...this.all].map((worker) => worker.terminate()));
  }
}
