// A run has three phases: check everything, compute everything, and only then change the outputs.
import { resolve } from 'node:path';
import { Computation, type Outcome, type Settings } from './compute/compute.ts';
import { loadPipeline, type Pipeline } from './plan/config.ts';
import { withLock } from './cache/lock.ts';
import { checkOutFolder } from './plan/outputs.ts';
import { makePlan, type Plan } from './plan/plan.ts';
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
  onPlan?: (plan: Plan) => void;
}

export type RunReport = Changes & { stages: Outcome[] };

/** A `warm` pool is the caller's, and keeps its workers for the next run, unless this one fails. */
export async function runPipeline(file: string, settings: RunSettings, warm?: Pool): Promise<RunReport> {
  const out = resolve(settings.out);
  const isWhole = settings.targets.length === 0;
  const pool = warm ?? new Pool();

  async function run(requireLock?: () => void): Promise<RunReport> {
    const store = new Store(false, cacheFor(out));
    const plan = await makePlan(loadPipeline(file, settings.set ?? [], store), out, settings, store, pool);
    settings.onPlan?.(plan);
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
    if (published.error) await pool.close();
    return { stages, ...published };
  }

  checkOutFolder(out);
  return (settings.dryRun ? run() : withLock(out, settings.onWait, run)).finally(() => warm ?? pool.close());
}

/** Computes every output afresh, in memory. It neither reads the cache nor changes an output. */
export async function recompute(pipeline: Pipeline, out: string, settings: Settings): Promise<Computation> {
  const pool = new Pool();
  try {
    const plan = await makePlan(pipeline, resolve(out), {}, new Store(true, cacheFor(out)), pool);
    const computation = new Computation(plan, settings, pool);
    await computation.complete();
    return computation;
  } finally {
    await pool.close();
  }
}
