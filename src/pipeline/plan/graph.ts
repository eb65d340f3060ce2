// Which stage feeds which, and whether their files fit together.
import { dirname, resolve } from 'node:path';
import { quote } from '../../base/input/checks.ts';
import { InputError } from '../../base/input/error.ts';
import { MANIFEST, filesOf, namesIn } from '../artifact.ts';
import type { Pipeline, StageSpec } from './config.ts';
import { fail } from '../../base/input/yaml.ts';
import { statOf } from '../files.ts';
import { findMakers } from './outputs.ts';
import { suggest } from '../../base/input/suggest.ts';

export interface Graph {
  /** Each stage comes after those that it needs. */
  stages: StageSpec[];
  /** By the file's name in the output folder. */
  makers: Map<string, StageSpec>;
  /** The absolute path of each input that no stage makes. */
  sources: Map<string, string>;
}

const MAX_INPUT_BYTES = 200_000_000;

/** The file that an input is read from: for a figure that a stage makes, its spec. */
export const inputFile = (name: string, { makers }: Pick<Graph, 'makers'>): string =>
  makers.has(filesOf(name)[0]) ? filesOf(name)[0] : name;

/** An input that no stage makes is the user's own file, named relative to the YAML. */
function findSources({ file: yaml, stages }: Pipeline, makers: Map<string, StageSpec>): Map<string, string> {
  const sources = new Map<string, string>();
  for (const { names, place } of stages.flatMap(({ inputs }) => inputs)) {
    for (const name of names.filter((input) => !makers.has(inputFile(input, { makers })))) {
      const path = resolve(dirname(yaml), name);
      const stat = statOf(path);
      if (name === MANIFEST) fail(place, `${MANIFEST} is written after all stages, so none can read it`);
      if (!stat?.isFile()) {
        fail(place, `the input ${name} does not exist, and no stage makes it${suggest(name, makers.keys())}`);
      }
      if (stat.size > MAX_INPUT_BYTES)
        fail(place, `${name} is past the limit of ${MAX_INPUT_BYTES / 1e6} MB`);
      sources.set(name, path);
    }
  }
  return sources;
}

export const needsOf = (stage: StageSpec, graph: Pick<Graph, 'makers'>): StageSpec[] =>
  namesIn(stage.inputs).flatMap((name) => graph.makers.get(inputFile(name, graph)) ?? []);

/** The wanted stages and all that they need, each after its needs. */
function inOrder(wanted: readonly StageSpec[], makers: Map<string, StageSpec>): StageSpec[] {
  const ordered = new Set<StageSpec>();
  const visit = (stage: StageSpec, trail: StageSpec[]): void => {
    if (ordered.has(stage)) return;
    if (trail.includes(stage)) {
      const cycle = [...trail.slice(trail.indexOf(stage)), stage].map(({ name }) => name);
      fail(stage.place, `the stages form a cycle, in which each needs the next: ${cycle.join(' → ')}`);
    }
    for (const need of needsOf(stage, { makers })) visit(need, [...trail, stage]);
    ordered.add(stage);
  };
  for (const stage of wanted) visit(stage, []);
  return [...ordered];
}

function select(stages: StageSpec[], target: string): StageSpec[] {
  const found = stages.filter(({ name, group }) => name === target || group === target);
  if (found.length > 0) return found;
  const known = new Set(stages.flatMap(({ name, group }) => [group, name]));
  throw new InputError(`unknown stage ${quote(target)}${suggest(target, known)}`);
}

/** Without `targets`, all stages. */
export function buildGraph(pipeline: Pipeline, out: string, targets: readonly string[]): Graph {
  const makers = findMakers(pipeline, out);
  const sources = findSources(pipeline, makers);
  const all = inOrder(pipeline.stages, makers);
  const wanted = targets.flatMap((target) => select(all, target));
  return { stages: targets.length > 0 ? inOrder(wanted, makers) : all, makers, sources };
}
