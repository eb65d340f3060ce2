// Whether a folder's outputs are behind their pipeline. It runs no script and writes nothing.
import { join, resolve } from 'node:path';
import { messageOf } from '../base/input/error.ts';
import { MANIFEST, filesOf, namesIn, slotsByKey } from './artifact.ts';
import { changedKeys } from './cache/key.ts';
import { Ledger } from './cache/ledger.ts';
import { Store, cacheFor } from './cache/store.ts';
import { Computation } from './compute/compute.ts';
import { ALGORITHM, citationIn, listedFiles, makersIn, readManifest, type Manifest } from './manifest.ts';
import { loadPipeline, type Pipeline, type StageSpec } from './plan/config.ts';
import { makePlan } from './plan/plan.ts';
import { asJson, paramsOf } from './plan/recipe.ts';
import { changesFor } from './publish/publish.ts';
import { Pool } from './workers/pool.ts';

export interface Staleness {
  /** What is known to be behind, such as "shoot: parameter delta changed". Empty if nothing is. */
  reasons: string[];
  /** The arguments of --set in the run that wrote the folder, if that run was made from here. */
  madeWith: readonly string[];
}

/** All that the data package can tell. It knows each output's parameters, inputs and hash, but not its code. */
function againstManifest(stage: StageSpec, manifest: Manifest, { plan, sources }: Computation): string[] {
  const { sources: pinned = {} } = manifest.chatter;
  const makers = makersIn(manifest);
  const hashes = listedFiles(manifest);
  return namesIn(stage.outputs).flatMap((output) => {
    const record = makers.get(output);
    if (!record) return [`${output} has not been made`];
    const changes = [
      ...(record.cmd === stage.cmd ? [] : ['its command']),
      ...changedKeys(asJson(record.params), paramsOf(stage)).map((key) => `parameter ${key}`),
      ...[
        ...changedKeys(asJson(record.inputs), asJson(slotsByKey(stage.inputs))),
        ...namesIn(stage.inputs).filter(
          (name) => sources.has(name) && pinned[name] !== ALGORITHM + (sources.get(name)?.hash ?? ''),
        ),
      ].map((name) => `input ${name}`),
      ...filesOf(output).filter((file) => plan.store.hashOf(join(plan.out, file)) !== hashes.get(file)),
    ];
    return changes.map((what) => `${what} changed`);
  });
}

async function reasonsFor(pipeline: Pipeline, out: string, store: Store): Promise<string[]> {
  const manifest = readManifest(out);
  if (!manifest) return [`${MANIFEST} is missing or damaged`];
  const plan = await makePlan(pipeline, out, {}, store);
  const { ledger } = plan;
  const dryRun = new Computation(plan, { jobs: 1, dryRun: true }, new Pool());
  await dryRun.complete();

  // After a pull or a checkout the files are someone else's, and the last run here says nothing of them.
  const isFromLastRun = ledger.owns(MANIFEST);
  const hasChanged = ({ name }: StageSpec): boolean =>
    JSON.stringify(ledger.recipes.get(name)) !== JSON.stringify(dryRun.recipes.get(name));
  const reasons = plan.graph.stages.flatMap((stage) => {
    const { status, reason = '' } = dryRun.outcomes.get(stage.name) ?? {};
    if (status === 'cached') return [];
    const isKnown = status === 'would-restore' || (isFromLastRun && hasChanged(stage));
    const found = isKnown ? [reason] : againstManifest(stage, manifest, dryRun).slice(0, 1);
    return found.map((cause) => `${stage.name}: ${cause}`);
  });
  const cited = changedKeys(asJson(manifest.chatter.citation ?? {}), asJson(citationIn(pipeline) ?? {}));
  reasons.push(...cited.map((key) => `the ${key} changed`));
  if (reasons.length > 0) return reasons;
  const [{ removed, written }] = changesFor(dryRun, true);
  return removed.length > 0
    ? removed.map((file) => `no stage makes ${file} any more`)
    : written.map((file) => `${file} does not describe this pipeline`);
}

/**
 * Says only what is known. Without a cache, as in a fresh clone, an edited script goes unseen: `verify` finds that.
 * A folder that was made with --set is judged with those values, unless `pipeline` has its own.
 */
export async function staleness(pipeline: Pipeline, folder: string): Promise<Staleness> {
  const [out, store] = [resolve(folder), new Store(false, cacheFor(folder))];
  const ledger = new Ledger(store, out);
  const madeWith = ledger.owns(MANIFEST) ? ledger.assignments : [];
  try {
    const isAsGiven = pipeline.assignments.length > 0 || madeWith.length === 0;
    const meant = isAsGiven ? pipeline : loadPipeline(pipeline.file, madeWith, store);
    return { reasons: await reasonsFor(meant, out, store), madeWith };
  } catch (error) {
    return { reasons: [`the pipeline cannot run (${messageOf(error)})`], madeWith };
  }
}
