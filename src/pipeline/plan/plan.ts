// Everything that can be wrong with a pipeline is found here, before anything is written.
import { dirname, resolve } from 'node:path';
import { Bundler, type Bundle } from './bundle.ts';
import { valuesOf, type Pipeline, type StageSpec } from './config.ts';
import { fail } from '../yaml.ts';
import { buildGraph, type Graph } from './graph.ts';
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
  const reply = await pool.perform({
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

function protectImports({ graph, out, bundleOf }: Plan): void {
  const imported = new Set(graph.stages.flatMap((stage) => bundleOf(stage).paths));
  for (const { names, place } of graph.stages.flatMap(({ outputs }) => outputs)) {
    const name = names.find((output) => imported.has(resolve(out, output)));
    if (name !== undefined) {
      fail(
        place,
        `this would overwrite ${name}, which a script imports; a stage reads outputs through its inputs`,
      );
    }
  }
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
  const graph = buildGraph(pipeline, out, targets, ledger.ownsPath);
  const bundler = new Bundler(store, dirname(pipeline.file));
  const plan = {
    pipeline,
    out,
    graph,
    bundler,
    bundleOf: await bundleAll(graph.stages, bundler, pool, force),
  };
  protectImports(plan);
  for (const stage of graph.stages) {
    const last = ledger.recipes.get(stage.name);
    const hasPassed =
      last?.code === plan.bundleOf(stage).hash && changedKeys(last.params, paramsOf(stage)).length === 0;
    if (pool && !hasPassed) await checkParams(stage, plan, pool);
  }
  return plan;
}
