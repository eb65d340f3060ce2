// Reads pipeline.yaml into a list of stages, with every parameter filled in and every `foreach` expanded.
import { dirname, posix, resolve } from 'node:path';
import { quote } from '../../base/input/checks.ts';
import { hasFigure, namesIn, type Slot } from '../artifact.ts';
import { fail, parseYaml, type Entry, type Mapping } from '../../base/input/yaml.ts';
import { shown, statOf } from '../files.ts';
import { readYamlText } from '../yaml-file.ts';
import { toolId } from '../package.ts';
import { CITATION_KEYS, readCitation, type Citation } from '../citation.ts';
import { MAX_ITEMS, Parameters, type Sourced } from './parameters.ts';
import { PLAIN_SPEC, locateScript, type Script } from './specifier.ts';
import type { Store } from '../cache/store.ts';

export interface StageSpec {
  /** `curve@6` for an item of a `foreach`. */
  name: string;
  /** The name in the YAML. */
  group: string;
  place: string;
  description?: string;
  /** A stage has either a script or a command. */
  script?: Script;
  /** As it is written. Each `${name}` in it is among `params`. */
  cmd?: string;
  params: Record<string, Sourced>;
  inputs: Slot[];
  outputs: Slot[];
}

export interface Pipeline extends Citation {
  /** The YAML file's absolute path. */
  file: string;
  /** The arguments of --set, which `parameters` and `stages` already reflect. */
  assignments: readonly string[];
  parameters: Mapping;
  stages: StageSpec[];
}

const FORMAT_VERSION = 1;
const MAX_STAGES = 1000;
const TOP_KEYS = ['version', 'parameters', 'stages', ...CITATION_KEYS];
const STAGE_KEYS = ['desc', 'foreach', 'script', 'cmd', 'params', 'inputs', 'outputs'];

export const valuesOf = ({ params }: StageSpec): Mapping =>
  Object.fromEntries(Object.entries(params).map(([key, { value }]) => [key, value]));

/** Whether our scripts alone make the outputs, from no file of the user's. */
export function isAllOurs(stages: StageSpec[]): boolean {
  const made = new Set(stages.flatMap(({ outputs }) => namesIn(outputs)));
  return stages.every(
    ({ script, inputs }) => script?.ours && namesIn(inputs).every((name) => made.has(name)),
  );
}

function readSlots(entry: Entry, parameters: Parameters, item?: Sourced): Slot[] {
  return entry.entries().map(([key, slot]) => {
    const expanded = Array.isArray(slot.value)
      ? slot.value.flatMap((_, index) => parameters.expand(slot.get(index), item))
      : parameters.expand(slot, item);
    const names = [expanded].flat().map((name) => posix.normalize(name.replaceAll('\\', '/')));
    return { key, names, isList: Array.isArray(expanded), place: slot.place };
  });
}

/** Each item of a `foreach`, under the suffix of its stage's name: a plain value itself, or else its index. */
function readItems(foreach: Entry, parameters: Parameters): Map<string, Sourced | undefined> {
  if (foreach.value === undefined) return new Map([['', undefined]]);
  const list = parameters.resolve(foreach);
  const name = list.parameter ?? 'foreach';
  if (!Array.isArray(list.value)) fail(list.place, `${name} must be a list, but is ${quote(list.value)}`);
  if (list.value.length > MAX_ITEMS)
    fail(list.place, `${name} has more than the limit of ${MAX_ITEMS} items`);
  const items = new Map<string, Sourced>();
  for (const [index, value] of (list.value as unknown[]).entries()) {
    const suffix = `@${typeof value === 'number' || typeof value === 'string' ? value : index}`;
    if (items.has(suffix)) fail(list.place, `${name} lists ${quote(value)} twice`);
    items.set(suffix, { ...list, value });
  }
  return items;
}

function readStages(group: string, entry: Entry, parameters: Parameters, folder: string): StageSpec[] {
  const { place } = entry;
  if (!/^[\p{L}\p{N}_][\p{L}\p{N}_.-]*$/u.test(group)) {
    fail(place, `a stage's name may hold only letters, digits, "-", "_" and ".", but is ${quote(group)}`);
  }
  entry.entries(STAGE_KEYS);
  const [desc, script, cmd, outputs] = ['desc', 'script', 'cmd', 'outputs'].map((key) => entry.get(key));
  if ((script.value === undefined) === (cmd.value === undefined))
    fail(place, `stage "${group}" needs a script or a cmd, but not both`);
  if (outputs.entries().length === 0) fail(outputs.place, `stage "${group}" needs outputs`);

  const items = readItems(entry.get('foreach'), parameters);
  return [...items].map(([suffix, item]) => {
    const params = Object.fromEntries(
      entry
        .get('params')
        .entries()
        .map(([key, param]) => [key, parameters.resolve(param, item)]),
    );
    const stage = {
      name: group + suffix,
      group,
      place,
      description: desc.value === undefined ? undefined : desc.text(),
      params,
      inputs: readSlots(entry.get('inputs'), parameters, item),
      outputs: readSlots(outputs, parameters, item),
    };
    if (cmd.value !== undefined)
      return { ...stage, cmd: cmd.text(), params: parameters.forCommand(cmd, params, item) };
    const found = locateScript(String(parameters.expand(script, item)), folder, script.place);
    const isOneFigure =
      hasFigure(stage.outputs) && stage.outputs.every(({ key, isList }) => key === 'figure' && !isList);
    if (PLAIN_SPEC.test(found.path) && !isOneFigure)
      fail(outputs.place, 'a Vega-Lite spec has one output, of the form `figure: figures/NAME`');
    return { ...stage, script: found };
  });
}

function parsePipeline(file: string, text: string, assignments: readonly string[]): Pipeline {
  const label = shown(file);
  const top = parseYaml(text, (line) => `${label}:${line}`);
  if (top.value === null) fail(top.place, 'the file is empty; `chatter init` writes one to start from');
  top.entries(TOP_KEYS);
  const version = top.get('version');
  if (version.value !== FORMAT_VERSION)
    version.expected(`${FORMAT_VERSION}, the format that this release reads`);

  const parameters = new Parameters(top.get('parameters'), assignments);
  const entries = top.get('stages').entries();
  if (entries.length === 0) fail(top.get('stages').place, 'there are no stages');
  const stages: StageSpec[] = [];
  for (const [name, entry] of entries) {
    stages.push(...readStages(name, entry, parameters, dirname(file)));
    if (stages.length > MAX_STAGES)
      fail(entry.place, `there are more than the limit of ${MAX_STAGES} stages`);
  }
  parameters.requireAllUsed(top.get('stages'));
  return { file, assignments, ...readCitation(top), parameters: parameters.values, stages };
}

/**
 * `assignments` are the arguments of --set.
 * Parsing would be a third of a run with nothing to do, so a run leaves the result in the cache.
 */
export function loadPipeline(path: string, assignments: readonly string[], store: Store): Pipeline {
  const file = resolve(path);
  const text = readYamlText(file);
  const key = JSON.stringify([toolId(), file, shown(file), assignments, text]);
  const known = store.record('pipelines', key) as Pipeline | undefined;
  if (known?.stages.every(({ script }) => !script || statOf(script.path)?.isFile())) return known;
  const pipeline = JSON.parse(JSON.stringify(parsePipeline(file, text, assignments))) as Pipeline;
  store.putRecord('pipelines', key, pipeline);
  return pipeline;
}
