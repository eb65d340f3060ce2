// Gets every output's bytes, from the disk, from the cache or by running its stage. It changes no output.
import { dirname, join } from 'node:path';
import { messageOf } from '../../base/input/error.ts';
import { filesOf, hasFigure, namesIn } from '../artifact.ts';
import type { Notes } from '../codec/codec.ts';
import type { StageSpec } from '../plan/config.ts';
import { readIfPresent, sha256, shown } from '../files.ts';
import { inputFile, needsOf } from '../plan/graph.ts';
import { explain, keyOf, type Recipe } from '../cache/key.ts';
import { paramsOf, toolsOf, wiringOf } from '../plan/recipe.ts';
import { callScript, codeOf, type Plan } from '../plan/plan.ts';
import type { Pool } from '../workers/pool.ts';
import type { Answer } from '../workers/task.ts';
import { callCommand } from './command.ts';
import { schedule } from './schedule.ts';

export interface Outcome {
  name: string;
  status: 'ran' | 'cached' | 'restored' | 'would-run' | 'would-restore' | 'failed' | 'skipped';
  reason: string;
}

export interface File {
  bytes: Uint8Array;
  hash: string;
}

/** A stage's entry in the cache. */
interface Result {
  hashes: Record<string, string>;
  notes: Record<string, Notes>;
  warnings: string[];
}

export interface Settings {
  jobs: number;
  force?: boolean;
  dryRun?: boolean;
  onStart?: (stage: string, reason: string) => void;
  onSlow?: (stage: string, seconds: number) => void;
  /** A warning that the stage gave when its cached result was made. */
  onOldWarning?: (stage: string, warning: string) => void;
}

export const fileOf = (bytes: Uint8Array): File => ({ bytes, hash: sha256(bytes) });

/** Its bytes are read only when needed, and must then still be those that went into the keys. */
export const fileAt = (path: string, hash = ''): File => ({
  hash,
  get bytes() {
    const bytes = readIfPresent(path);
    if (bytes && sha256(bytes) === hash) return bytes;
    throw new Error(`${shown(path)} changed during the run, or cannot be read`);
  },
});

/** A long stage is reported after this time, and then whenever its time has doubled. */
const SLOW_S = 5;

export class Computation {
  /** Each output file as it should be. */
  readonly files = new Map<string, File>();
  /** By the output's name. */
  readonly notes = new Map<string, Notes>();
  readonly recipes = new Map<string, Recipe>();
  readonly outcomes = new Map<string, Outcome>();
  /** The user's own input files. */
  readonly sources: Map<string, File>;

  constructor(
    readonly plan: Plan,
    private readonly settings: Settings,
    private readonly pool: Pool,
  ) {
    this.sources = new Map(
      [...plan.graph.sources].map(([name, path]) => [name, fileAt(path, plan.store.hashOf(path))]),
    );
  }

  /**
   * Numerical stages go first, because figures wait for them. But one worker starts on the figures early, and so keeps
   * most of them: each worker that draws must first load the renderer, and is slow until that has warmed up.
   */
  async complete(): Promise<void> {
    const { graph } = this.plan;
    const stages = graph.stages.toSorted(
      (a, b) => Number(hasFigure(a.outputs)) - Number(hasFigure(b.outputs)),
    );
    await schedule(
      stages,
      (stage) => needsOf(stage, graph),
      (stage) => hasFigure(stage.outputs),
      this.settings.jobs,
      async (stage) => {
        const { name } = stage;
        const outcome = await this.settle(stage).catch((error: unknown) => {
          this.outcomes.set(name, { name, status: 'failed', reason: messageOf(error) });
          throw error;
        });
        this.outcomes.set(name, { name, ...outcome });
      },
    );
  }

  private input(name: string): File | undefined {
    return this.files.get(inputFile(name, this.plan.graph)) ?? this.sources.get(name);
  }

  private async settle(stage: StageSpec): Promise<Omit<Outcome, 'name'>> {
    const { force, dryRun, onStart, onSlow } = this.settings;
    const last = this.plan.ledger.recipes.get(stage.name);
    const inputs = namesIn(stage.inputs);
    const recipe: Recipe = {
      code: codeOf(stage, this.plan),
      params: paramsOf(stage),
      wiring: wiringOf(stage),
      inputs: Object.fromEntries(
        inputs.map((name) => [name, this.input(name)?.hash ?? last?.inputs[name] ?? '']),
      ),
      tools: toolsOf(stage, dirname(this.plan.pipeline.file), this.plan.store),
    };
    this.recipes.set(stage.name, recipe);
    const key = keyOf(recipe);
    const unknown = inputs.find((name) => !this.input(name)); // in a dry run, its stage has not run

    const repairs = force || unknown !== undefined ? undefined : this.recall(stage, key);
    if (repairs?.length === 0) return { status: 'cached', reason: 'up to date' };
    if (repairs) return { status: dryRun ? 'would-restore' : 'restored', reason: repairs.join(', ') };

    const isAsBefore = last !== undefined && keyOf(last) === key;
    const cause = unknown !== undefined && isAsBefore ? `input ${unknown} may change` : explain(last, recipe);
    const reason = force ? 'forced' : cause;
    if (dryRun) return { status: 'would-run', reason };
    onStart?.(stage.name, reason);
    let ticks = 0;
    const tick = (): unknown => Number.isInteger(Math.log2(++ticks)) && onSlow?.(stage.name, SLOW_S * ticks);
    const timer = setInterval(tick, 1000 * SLOW_S);
    await this.execute(stage, key).finally(() => clearInterval(timer));
    return { status: 'ran', reason };
  }

  /** Takes a whole result from the disk and the cache, and says which files on the disk differ from it. */
  private recall(stage: StageSpec, key: string): string[] | undefined {
    const { store, ledger, out } = this.plan;
    const result = store.record('results', key) as Result | undefined;
    if (!result) return undefined;
    const found = new Map<string, File>();
    const repairs: string[] = [];
    for (const [file, hash] of Object.entries(result.hashes)) {
      const path = join(out, file);
      const onDisk = store.hashOf(path);
      found.set(file, fileAt(path, hash));
      if (onDisk === hash) continue;
      const bytes = store.blob(hash);
      if (!bytes) return undefined;
      found.set(file, { bytes, hash });
      repairs.push(`${file} was ${!onDisk ? 'missing' : ledger.owns(file) ? 'from another run' : 'edited'}`);
    }
    for (const [name, file] of found) this.files.set(name, file);
    for (const [name, note] of Object.entries(result.notes)) this.notes.set(name, note);
    for (const warning of result.warnings) this.settings.onOldWarning?.(stage.name, warning);
    return repairs;
  }

  private call(stage: StageSpec): Promise<Answer> {
    const { script, inputs, outputs } = stage;
    const bytesOf = (name: string): Uint8Array => (this.input(name) as File).bytes;
    if (!script) return callCommand(stage, this.plan, bytesOf, this.pool.closing.signal);
    const given = namesIn(inputs).map((name) => {
      const file = inputFile(name, this.plan.graph);
      // A command writes its tables in its own way, so they are read as a user's are.
      return [
        name,
        { file, bytes: bytesOf(name), isOutput: !!this.plan.graph.makers.get(file)?.script },
      ] as const;
    });
    return callScript(stage, this.plan, this.pool, {
      isOurs: !!script.ours,
      inputs,
      outputs,
      files: new Map(given),
    });
  }

  private async execute(stage: StageSpec, key: string): Promise<void> {
    const { store } = this.plan;
    const { outputs, warnings } = await this.call(stage);
    const result: Result = { hashes: {}, notes: {}, warnings };
    for (const [output, { contents, notes }] of outputs) {
      this.notes.set(output, (result.notes[output] = notes));
      for (const [index, name] of filesOf(output).entries()) {
        const file = fileOf(contents[index]);
        this.files.set(name, file);
        store.putBlob((result.hashes[name] = file.hash), file.bytes);
      }
    }
    store.putRecord('results', key, result);
    store.save();
  }
}
