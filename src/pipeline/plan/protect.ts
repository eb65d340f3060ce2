// Refuses a run that would overwrite or remove a file that the pipeline reads, under whatever name.
import { basename, resolve } from 'node:path';
import { MANIFEST, filesOf } from '../artifact.ts';
import type { Ledger } from '../cache/ledger.ts';
import { shown } from '../files.ts';
import { entriesBehind, folded, isSameEntry } from '../places.ts';
import { fail } from '../../base/input/yaml.ts';
import type { Pipeline } from './config.ts';
import type { Graph } from './graph.ts';

interface Needed {
  path: string;
  /** Where the YAML asks for it. */
  place: string;
  /** Completes "would overwrite". */
  role: () => string;
  isInput?: boolean;
}

/** `imports` has the files behind each script, by the script's path. */
function neededFiles(
  { file, stages }: Pipeline,
  { sources }: Graph,
  imports: Map<string, string[]>,
): Needed[] {
  const own = (): string => 'the pipeline or one of its scripts';
  const scripts = [...new Map(stages.map(({ script }) => [script.path, script])).values()];
  const imported = new Map(
    scripts.flatMap(({ path, place }) => (imports.get(path) ?? []).map((one) => [one, place] as const)),
  );
  const inputs = stages
    .flatMap((stage) => stage.inputs)
    .flatMap(({ names, place }) =>
      names.flatMap((name) => sources.get(name) ?? []).map((path) => [path, place] as const),
    );
  return [
    { path: file, place: shown(file), role: own },
    ...scripts.map((script) => ({ ...script, role: own })),
    ...inputs.map(([path, place]) => ({
      path,
      place,
      role: () => `${shown(path)}, which is an input (${place})`,
      isInput: true,
    })),
    ...[...imported].map(([path, place]) => ({
      path,
      place,
      role: () => `${shown(path)}, which a script imports; a stage reads outputs through its inputs`,
    })),
  ];
}

export function protect(
  { pipeline, graph, out }: { pipeline: Pipeline; graph: Graph; out: string },
  imports: Map<string, string[]>,
  ledger: Ledger,
): void {
  const byName = new Map<string, Needed[]>();
  for (const needed of neededFiles(pipeline, graph, imports)) {
    for (const path of entriesBehind(needed.path)) {
      const name = folded(basename(path));
      byName.set(name, [...(byName.get(name) ?? []), { ...needed, path }]);
    }
  }
  const neededAs = (file: string): Needed | undefined =>
    byName.get(folded(basename(file)))?.find(({ path }) => isSameEntry(path, resolve(out, file)));

  const slots = pipeline.stages.flatMap(({ outputs }) => outputs);
  for (const { names, place } of [...slots, { names: [MANIFEST], place: shown(pipeline.file) }]) {
    for (const file of names.flatMap(filesOf)) {
      const needed = neededAs(file);
      if (needed) fail(place, `the output "${file}" would overwrite ${needed.role()}`);
    }
  }
  for (const file of ledger.written.keys()) {
    const needed = graph.makers.has(file) ? undefined : neededAs(file);
    if (!needed || !ledger.owns(file)) continue;
    const what = needed.isInput ? `the input ${file}` : file;
    fail(needed.place, `no stage makes ${what} any more; to go on reading it, give it another name`);
  }
}
