// A run has three phases: check everything, compute everything, and only then change the outputs.
import { resolve } from 'node:path';
import { Computation, type Outcome, type Settings } from './compute/compute.ts';
import { loadPipeline, type Pipeline } from './plan/config.ts';
import { withLock } from './cache/lock.ts';
import { checkOutFolder } from './plan/outputs.ts';
import { makePlan } from './plan/plan.ts';
import { Pool } from './workers/pool.ts';
import { changesFor, publish, type Changes } from './publish/publish.ts';
import { Store, cacheFor } from './cache/store.ts';

export interface RunSettings extends Settings {
  out: string;
  /** The arguments of --set. */
  set?: readonly string[];
  /** Stages by name. None means all. */
  targets: readonly string[];
  onWait: () => void;
}

export type RunReport = Changes & { stages: Outcome[] };

export async function runPipeline(file: string, settings: RunSettings): Promise<RunReport> {
  const out = resolve(settings.out);
  const isWhole = settings.targets.length === 0;
  const pool = new Pool();

  async function run(requireLock?: () => void): Promise<RunReport> {
    const store = new Store(false, cacheFor(out));
    const plan = await makePlan(loadPipeline(file, settings.set ?? [], store), out, settings, store, pool);
    const computation = new Computation(plan, settings, pool);
    const published = await computation
      .complete()
      .then((): Changes => {
        requireLock?.();
        return settings.dryRun ? changesFor(computation, isWhole)[0] : publish(computation, isWhole);
      })
      .catch((error: unknown) => ({
        written: [],
        replaced: [],
        removed: [],
        kept: [],
        error: error as Error,
      }));
    const stages = plan.graph.stages.map(
      ({ name }): Outcome =>
        computation.outcomes.get(name) ?? { name, status: 'skipped', reason: 'the run failed' },
    );
    return { stages, ...published };
  }

  checkOutFolder(out);
  return (settings.dryRun ? run() : withLock(out, settings.onWait, run)).finally(() => pool.close());
}

/** Computes every output afresh, in memory. It neither reads the cache nor writes anything. */
export async function recompute(pipeline: Pipeline, out: string, settings: Settings): Promise<Computation> {
  const pool = new Pool();
  try {
    const plan = await makePlan(pipeline, resolve(out), {}, new Store(true), pool);
    const computation = new Computation(plan, settings, pool);
    await computation.complete();
    return computation;
  } finally {
    await pool.close();
  }
}
