// A run has three phases: check everything, compute everything, and only then change the outputs.
import { resolve } from 'node:path';
import { Computation, type Outcome, type Settings } from './compute.ts';
import type { Pipeline } from './config.ts';
import { Ledger } from './ledger.ts';
import { withLock } from './lock.ts';
import { makePlan } from './plan.ts';
import { Pool } from './pool.ts';
import { leftOvers, publish, type Changes } from './publish.ts';
import { Store } from './store.ts';

export interface RunSettings extends Settings {
  out: string;
  /** Stages by name. None means all. */
  targets: readonly string[];
  onWait: () => void;
}

export interface RunReport extends Changes {
  stages: Outcome[];
  /** Why the run stopped. No output has changed then. */
  error?: Error;
}

async function withPool<T>(work: (pool: Pool) => Promise<T>): Promise<T> {
  const pool = new Pool();
  try {
    return await work(pool);
  } finally {
    await pool.close();
  }
}

const outcomesOf = ({ plan, outcomes }: Computation): Outcome[] =>
  plan.graph.stages.map(
    ({ name }) => outcomes.get(name) ?? { name, status: 'skipped', reason: 'the run failed' },
  );

export function runPipeline(pipeline: Pipeline, store: Store, settings: RunSettings): Promise<RunReport> {
  const out = resolve(settings.out);
  const nothing: Changes = { written: [], removed: [], kept: [] };
  const isWhole = settings.targets.length === 0;

  return withPool(async (pool) => {
    const plan = await makePlan(pipeline, out, settings.targets, store, pool);
    const proceed = async (finish: (computation: Computation, ledger: Ledger) => Promise<Changes>) => {
      const ledger = new Ledger(store, out);
      const computation = new Computation(plan, settings, store, ledger, pool);
      try {
        await computation.complete();
        return { stages: outcomesOf(computation), ...(await finish(computation, ledger)) };
      } catch (error) {
        await pool.close();
        return { stages: outcomesOf(computation), ...nothing, error: error as Error };
      }
    };
    if (settings.dryRun) {
      return proceed((computation, ledger) =>
        Promise.resolve({ ...nothing, ...(isWhole && leftOvers(computation, ledger)) }),
      );
    }
    return withLock(settings.onWait, (renew) => {
      store.open();
      return proceed(async (computation, ledger) => {
        await renew();
        return publish(computation, ledger, isWhole);
      });
    });
  });
}

/** Computes every output afresh, in memory. It neither reads the cache nor writes anything. */
export function recompute(
  pipeline: Pipeline,
  folder: string,
  settings: Settings,
): Promise<[Computation, Ledger]> {
  const [out, store] = [resolve(folder), new Store(true)];
  return withPool(async (pool) => {
    const ledger = new Ledger(store, out);
    const computation = new Computation(
      await makePlan(pipeline, out, [], store, pool),
      settings,
      store,
      ledger,
      pool,
    );
    await computation.complete();
    return [computation, ledger];
  });
}
