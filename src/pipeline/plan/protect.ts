// Refuses a run that would overwrite or remove a file that the pipeline reads, under whatever name.
import { resolve } from 'node:path';
import { MANIFEST, filesOf } from '../artifact.ts';
import type { Ledger } from '../cache/ledger.ts';
import { shown, stampOf, statOf } from '../files.ts';
import { fail } from '../../base/input/yaml.ts';
import type { Pipeline } from './config.ts';
import type { Graph } from './graph.ts';

export function protect(pipeline: Pipeline, graph: Graph, imports: Iterable<string>, ledger: Ledger): void {
  const roles = new Map<string | undefined, () => string>();
  const note = (paths: Iterable<string>, role: string): void => {
    for (const path of paths) roles.set(stampOf(statOf(path)), () => `${shown(path)}, which ${role}`);
  };
  note(imports, 'a script imports');
  note(graph.sources.values(), 'is an input');
  note(
    [pipeline.file, ...pipeline.stages.flatMap(({ script }) => script?.path ?? [])],
    'is the pipeline or one of its scripts',
  );
  roles.delete(undefined);
  const roleOf = (file: string): string | undefined =>
    roles.get(stampOf(statOf(resolve(ledger.out, file))))?.();

  const slots = pipeline.stages.flatMap(({ outputs }) => outputs);
  for (const { names, place } of [...slots, { names: [MANIFEST], place: shown(pipeline.file) }]) {
    for (const file of names.flatMap(filesOf)) {
      const role = roleOf(file);
      if (role) fail(place, `the output "${file}" would overwrite ${role}`);
    }
  }
  for (const file of ledger.written.keys()) {
    const role = !graph.makers.has(file) && roleOf(file);
    if (role && ledger.owns(file))
      fail(
        shown(pipeline.file),
        `no stage makes ${role}, any more; to go on reading it, give it another name`,
      );
  }
}
