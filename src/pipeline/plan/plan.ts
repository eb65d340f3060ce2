// Everything that can be wrong with a pipeline is found here, before anything is written.
import { dirname } from 'node:path';
import { Bundler, type Bundle } from './bundle.ts';
import { valuesOf, type Pipeline, type StageSpec } from './config.ts';
import { fail } from '../../base/input/yaml.ts';
import { buildGraph, type Graph } from './graph.ts';
import { protect } from './protect.ts';
import { paramsOf } from './recipe.ts';
import { changedKeys } from '../cache/key.ts';
import { Ledger } from '../cache/ledger.ts';
import type { Pool } from '../workers/pool.ts';
import type { Store } from '../cache/store.ts';

export interface Plan {
  pipeline: Pipeline;
  /** The output folder's absolute path. */
  out: string;
  graph: Graph;
  bundleOf: (stage: StageSpec) => Bundle;
  bundler: Bundler;
}

async function bundleAll(
  stages: StageSpec[],
  bundler: Bundler,
  pool?: Pool,
  force = false,
): Promise<Plan['bundleOf']> {
  const scripts = [...new Set(stages.map(({ script }) => script.path))];
  const bundles = new Map(scripts.map((script) => [script, force ? undefined : bundler.recall(script)]));
  const stale = scripts.filter((script) => !bundles.get(script));
  if (stale.length > 0) {
    pool?.prepare();
    for (const [index, bundle] of (await bundler.bundle(stale)).entries()) bundles.set(stale[index], bundle);
  }
  return ({ script }) => bundles.get(script.path) as Bundle;
}

async function checkParams(stage: StageSpec, { bundleOf, bundler }: Plan, pool: Pool): Promise<void> {
  const { path, place } = stage.script;
  const names = Object.entries(stage.params).map(([key, { parameter }]) => [key, parameter ?? key] as const);
  const reply = await pool.perform(stage.name, {
    type: 'check',
    code: bundleOf(stage).code,
    params: valuesOf(stage),
    names: Object.fromEntries(names),
  });
  if ('fault' in reply) {
    const { cause, position } = reply.fault;
    const where = (position && (await bundler.locate(path, position))) ?? place;
    throw new Error(`stage "${stage.name}" failed as its script loaded, at ${where}: ${cause}`);
  }
  if (!reply.answer) return;
  const { key = '', cause } = reply.answer;
  fail(
    Object.hasOwn(stage.params, key) ? stage.params[key].place : stage.place,
    `${cause} (stage "${stage.name}")`,
  );
}

/** The files behind each script. A partial run looks at the others' too, but their faults do not stop it. */
async function importsOf({ pipeline, graph, bundleOf, bundler }: Plan): Promise<Map<string, string[]>> {
  const imports = new Map(graph.stages.map((stage) => [stage.script.path, bundleOf(stage).paths]));
  for (const { script } of pipeline.stages) {
    if (imports.has(script.path)) continue;
    const bundle = bundler.recall(script.path) ?? (await bundler.bundle([script.path]).catch(() => [])).at(0);
    imports.set(script.path, bundle?.paths ?? []);
  }
  return imports;
}

/** Without a pool no script is loaded, so the parameters go unchecked. */
export async function makePlan(
  pipeline: Pipeline,
  out: string,
  { targets = [], force }: { targets?: readonly string[]; force?: boolean },
  store: Store,
  pool?: Pool,
): Promise<Plan> {
  const ledger = new Ledger(store, out);
  const graph = buildGraph(pipeline, out, targets);
  const bundler = new Bundler(store, dirname(pipeline.file));
  const plan = {
    pipeline,
    out,
    graph,
    bundler,
    bundleOf: await bundleAll(graph.stages, bundler, pool, force),
  };
  protect(plan, await importsOf(plan), ledger);
  for (const stage of graph.stages) {
    const last = ledger.recipes.get(stage.name);
    const hasPassed =
      last?.code === plan.bundleOf(stage).hash && changedKeys(last.params, paramsOf(stage)).length === 0;
    if (pool && !hasPassed) await checkParams(stage, plan, pool);
  }
  return plan;
}
