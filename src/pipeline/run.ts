// A run has three phases: check everything, compute everything, and only then change the outputs.
import { resolve } from 'node:path';
import { Computation, type Outcome, type Settings } from './compute/compute.ts';
import { loadPipeline, type Pipeline } from './plan/config.ts';
import { Ledger } from './cache/ledger.ts';
import { withLocks } from './cache/lock.ts';
import { makePlan, type Plan } from './plan/plan.ts';
import { Pool } from './workers/pool.ts';
import { changesFor, publish, type Published } from './publish/publish.ts';
import { Store, cacheFor } from './cache/store.ts';

export interface RunSettings extends Settings {
  out: string;
  /** The arguments of --set. */
  set?: readonly string[];
  /** Stages by name. None means all. */
  targets: readonly string[];
  onWait: (folder: string) => void;
}

export interface RunReport extends Published {
  stages: Outcome[];
}

const NO_CHANGES: Published = { written: [], replaced: [], removed: [], kept: [], copies: new Map() };

async function withPool<T>({ onSlow }: Settings, work: (pool: Pool) => Promise<T>): Promise<T> {
  const pool = new Pool(onSlow);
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

export function runPipeline(file: string, settings: RunSettings): Promise<RunReport> {
  const out = resolve(settings.out);
  const store = new Store(false, cacheFor(out));
  const isWhole = settings.targets.length === 0;

  return withPool(settings, async (pool) => {
    const prepare = (): Promise<Plan> =>
      makePlan(loadPipeline(file, settings.set ?? [], store), out, settings, store, pool);

    async function carryOut(plan: Plan, beforePublishing?: () => Promise<void>): Promise<RunReport> {
      const ledger = new Ledger(store, out);
      const computation = new Computation(plan, settings, store, ledger, pool);
      try {
        await computation.complete();
        await beforePublishing?.();
        const changes = settings.dryRun
          ? changesFor(computation, ledger, isWhole)[0]
          : publish(computation, ledger, isWhole);
        return { stages: outcomesOf(computation), ...NO_CHANGES, ...changes };
      } catch (error) {
        await pool.close();
        return { stages: outcomesOf(computation), ...NO_CHANGES, error: error as Error };
      }
    }

    const plan = await prepare();
    if (settings.dryRun) return carryOut(plan);
    return withLocks(out, settings.onWait, async (hasWaited, renew) => {
      store.open();
      return carryOut(hasWaited ? await prepare() : plan, renew); // the files may have been edited meanwhile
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
  return withPool(settings, async (pool) => {
    const ledger = new Ledger(store, out);
    const computation = new Computation(
      await makePlan(pipeline, out, {}, store, pool),
      settings,
      store,
      ledger,
      pool,
    );
    await computation.complete();
    return [computation, ledger];
  });
}
