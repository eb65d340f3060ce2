// Everything that can be wrong with a pipeline is found here, before anything is written.
import { dirname } from 'node:path';
import { Bundler, type Bundle } from './bundle.ts';
import { valuesOf, type Pipeline, type StageSpec } from './config.ts';
import { InputError } from '../../base/input/error.ts';
import { fail } from '../../base/input/yaml.ts';
import { buildGraph, type Graph } from './graph.ts';
import { sha256 } from '../files.ts';
import { expandInputs } from './inputs.ts';
import { protect } from './protect.ts';
import { paramsOf } from './recipe.ts';
import { changedKeys } from '../cache/key.ts';
import { Ledger } from '../cache/ledger.ts';
import type { Pool } from '../workers/pool.ts';
import type { Answer, Run } from '../workers/task.ts';
import type { Store } from '../cache/store.ts';

export interface Plan {
  /** With every input as a file. */
  pipeline: Pipeline;
  /** The output folder's absolute path. */
  out: string;
  graph: Graph;
  store: Store;
  ledger: Ledger;
  /** By the script's path. */
  bundles: Map<string, Bundle>;
  bundler: Bundler;
}

/** The hash of what a stage runs. */
export const codeOf = ({ script, cmd = '' }: StageSpec, { bundles }: Plan): string =>
  (script && bundles.get(script.path)?.hash) ?? sha256(cmd);

/** Has a worker check or run a stage's script. A fault is thrown, with its line in the script or in the YAML. */
export async function callScript(stage: StageSpec, plan: Plan, pool: Pool, run?: Run): Promise<Answer> {
  const { name, script: { path = '' } = {}, params } = stage;
  const names = Object.fromEntries(
    Object.entries(params).map(([key, { parameter = key }]) => [key, parameter]),
  );
  const { fault, ...answer } = await pool.perform({
    code: await plan.bundler.codeOf(path, plan.bundles.get(path) as Bundle),
    params: valuesOf(stage),
    names,
    run,
  });
  if (!fault) return answer as Answer;
  const { cause, isBadInput, key = '', position } = fault;
  if (isBadInput && !run)
    fail((Object.hasOwn(params, key) ? params[key] : stage).place, `${cause} (stage "${name}")`);
  const where = position && !isBadInput && (await plan.bundler.locate(path, position));
  throw new (isBadInput ? InputError : Error)(
    `stage "${name}" failed${where ? ` at ${where}` : ''}: ${cause}`,
  );
}

/** Without a pool no script is loaded, so the parameters go unchecked. */
export async function makePlan(
  written: Pipeline,
  out: string,
  { targets = [], force }: { targets?: readonly string[]; force?: boolean },
  store: Store,
  pool?: Pool,
): Promise<Plan> {
  const pipeline = await expandInputs(written, out, store);
  const ledger = new Ledger(store, out);
  const graph = buildGraph(pipeline, out, targets);
  const bundler = new Bundler(store, dirname(pipeline.file));
  const scripts = [...new Set(graph.stages.flatMap(({ script }) => script?.path ?? []))];
  const bundles = new Map<string, Bundle>();
  for (const script of force ? [] : scripts) {
    const bundle = bundler.recall(script);
    if (bundle) bundles.set(script, bundle);
  }
  const stale = scripts.filter((script) => !bundles.has(script));
  if (stale.length > 0) {
    pool?.prepare();
    for (const [index, bundle] of (await bundler.bundle(stale)).entries()) bundles.set(stale[index], bundle);
  }
  const imports = new Set([...bundles.values()].flatMap(({ paths }) => paths));
  protect(pipeline, graph, imports, ledger);
  const plan = { pipeline, out, graph, store, ledger, bundler, bundles };
  for (const stage of graph.stages) {
    const last = ledger.recipes.get(stage.name);
    const hasPassed =
      last?.code === codeOf(stage, plan) && changedKeys(last.params, paramsOf(stage)).length === 0;
    if (pool && stage.script && !hasPassed) await callScript(stage, plan, pool);
  }
  return plan;
}
