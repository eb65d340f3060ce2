// Gets every output's bytes, from the disk, from the cache or by running its stage. It changes no output.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../base/input/error.ts';
import { filesOf, hasFigure, namesIn } from '../artifact.ts';
import type { Notes } from '../codec/codec.ts';
import { valuesOf, type StageSpec } from '../plan/config.ts';
import { readIfPresent, sha256 } from '../files.ts';
import { inputFile, needsOf } from '../plan/graph.ts';
import { explain, keyOf, type Recipe } from '../cache/key.ts';
import { paramsOf, toolbox, wiringOf } from '../plan/recipe.ts';
import type { Ledger } from '../cache/ledger.ts';
import type { Plan } from '../plan/plan.ts';
import type { Pool } from '../workers/pool.ts';
import { schedule } from './schedule.ts';
import type { Store } from '../cache/store.ts';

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

export class Computation {
  /** Each output file as it should be. */
  readonly files = new Map<string, File>();
  /** By the output's name. */
  readonly notes = new Map<string, Notes>();
  readonly recipes = new Map<string, Recipe>();
  readonly outcomes = new Map<string, Outcome>();
  /** The user's own input files, read once. */
  readonly sources: Map<string, File>;
  private readonly toolsOf = toolbox();

  constructor(
    readonly plan: Plan,
    private readonly settings: Settings,
    private readonly store: Store,
    private readonly ledger: Ledger,
    private readonly pool: Pool,
  ) {
    this.sources = new Map([...plan.graph.sources].map(([name, path]) => [name, fileOf(readFileSync(path))]));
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
      async (stage) =>
        void this.outcomes.set(stage.name, { name: stage.name, ...(await this.settle(stage)) }),
    );
  }

  private input(name: string): (File & { file: string; isOutput: boolean }) | undefined {
    const file = inputFile(name, this.plan.graph);
    const found = this.files.get(file) ?? this.sources.get(name);
    return found && { ...found, file, isOutput: this.files.has(file) };
  }

  private async settle(stage: StageSpec): Promise<Omit<Outcome, 'name'>> {
    const { force, dryRun, onStart } = this.settings;
    const last = this.ledger.recipes.get(stage.name);
    const inputs = namesIn(stage.inputs);
    const recipe: Recipe = {
      code: this.plan.bundleOf(stage).hash,
      params: paramsOf(stage),
      wiring: wiringOf(stage),
      inputs: Object.fromEntries(
        inputs.map((name) => [name, this.input(name)?.hash ?? last?.inputs[name] ?? '']),
      ),
      tools: this.toolsOf(stage),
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
    await this.execute(stage, key);
    return { status: 'ran', reason };
  }

  /** Takes a whole result from the disk and the cache, and says which files on the disk differ from it. */
  private recall(stage: StageSpec, key: string): string[] | undefined {
    const result = this.store.record('results', key) as Result | undefined;
    if (!result) return undefined;
    const found = new Map<string, File>();
    const repairs: string[] = [];
    for (const [file, hash] of Object.entries(result.hashes)) {
      const onDisk = readIfPresent(join(this.plan.out, file));
      const isRight = onDisk !== undefined && sha256(onDisk) === hash;
      const bytes = isRight ? onDisk : this.store.blob(hash);
      if (!bytes) return undefined;
      found.set(file, { bytes, hash });
      if (isRight) continue;
      if (repairs.length === 0) this.ledger.reload(); // another run may have written while this one was suspended
      if (!onDisk) repairs.push(`${file} was missing`);
      else repairs.push(`${file} was ${this.ledger.owns(file) ? 'from another run' : 'edited'}`);
    }
    this.adopt(found, result.notes);
    for (const warning of result.warnings) this.settings.onOldWarning?.(stage.name, warning);
    return repairs;
  }

  private adopt(files: Map<string, File>, notes: Result['notes']): void {
    for (const [name, file] of files) this.files.set(name, file);
    for (const [name, note] of Object.entries(notes)) this.notes.set(name, note);
  }

  private async execute(stage: StageSpec, key: string): Promise<void> {
    const { name, script, inputs, outputs } = stage;
    const reply = await this.pool.perform(name, {
      type: 'run',
      code: this.plan.bundleOf(stage).code,
      params: valuesOf(stage),
      isReleased: script.ours !== undefined,
      inputs,
      outputs,
      files: new Map(namesIn(inputs).map((input) => [input, this.input(input) as File & { file: string }])),
    });
    if (this.pool.isClosed) return;
    if ('fault' in reply) {
      const { cause, position, isBadInput } = reply.fault;
      this.outcomes.set(name, { name, status: 'failed', reason: cause });
      const where = position && !isBadInput && (await this.plan.bundler.locate(script.path, position));
      throw new (isBadInput ? InputError : Error)(
        `stage "${name}" failed${where ? ` at ${where}` : ''}: ${cause}`,
      );
    }
    const files = new Map<string, File>();
    const result: Result = { hashes: {}, notes: {}, warnings: reply.answer.warnings };
    for (const [output, { contents, notes }] of reply.answer.outputs) {
      result.notes[output] = notes;
      for (const [index, file] of filesOf(output).entries()) files.set(file, fileOf(contents[index]));
    }
    for (const [file, { hash, bytes }] of files) {
      result.hashes[file] = hash;
      this.store.putBlob(hash, bytes);
    }
    this.store.putRecord('results', key, result);
    this.adopt(files, result.notes);
  }
}
