// Which parameters differ between two data packages: the pipeline's, and those that a stage has in its own `params`.
import { isMapping, type Mapping } from '../../base/input/yaml.ts';
import { changedKeys } from '../cache/key.ts';
import { makersIn, type Manifest } from '../manifest.ts';
import type { StageSpec } from '../plan/config.ts';
import { flatten } from '../plan/parameters.ts';
import type { FieldChange } from './compare.ts';

export interface ParameterChange {
  name: string;
  /** As JSON, if the parameter exists on that side. */
  before?: string;
  after?: string;
  /** Whether it is a stage's, and only passes on a change of the pipeline's. */
  isPassedOn?: boolean;
}

export function changedParameters(before: Mapping, after: Mapping): ParameterChange[] {
  const [old, current] = [before, after].map((parameters): Record<string, string> => {
    const leaves = flatten(parameters).filter(([, value]) => !isMapping(value));
    return Object.fromEntries(leaves.map(([name, value]) => [name, JSON.stringify(value)]));
  });
  return changedKeys(old, current).map((name) => ({ name, before: old[name], after: current[name] }));
}

const paramsByStage = (manifest: Manifest): Map<string, Mapping> =>
  new Map([...makersIn(manifest).values()].map(({ stage, params }) => [stage, params]));

/**
 * The data package holds just the values, so a stage's change that equals one of the pipeline's counts as passed on,
 * unless the pipeline's `stages` show that the value is written in the stage.
 */
export function parameterChanges(old: Manifest, current: Manifest, stages: StageSpec[]): ParameterChange[] {
  const shared = changedParameters(old.chatter.parameters, current.chatter.parameters);
  const earlier = paramsByStage(old);
  const own = [...paramsByStage(current)].flatMap(([stage, params]) => {
    const declared = Object.entries(stages.find(({ name }) => name === stage)?.params ?? {});
    const isPassedOn = ({ name, before, after }: ParameterChange): boolean =>
      shared.some((change) => change.before === before && change.after === after) &&
      !declared.some(([key, { parameter }]) => key === name && parameter === undefined);
    return changedParameters(earlier.get(stage) ?? params, params).map((change) => ({
      ...change,
      name: `${stage.split('@')[0]}.params.${change.name}`,
      isPassedOn: isPassedOn(change),
    }));
  });
  // The stages of one `foreach` have one entry in the file, so they share a line.
  return [...shared, ...new Map(own.map((change) => [JSON.stringify(change), change])).values()];
}

/** A column `delta` may repeat the list `scan.deltas`. */
const stemOf = (name: string): string => name.replace(/^.*\.|s?(\[\])*$/g, '');

const holds = (json: string | undefined, value: unknown): boolean =>
  json?.split(/[[\],"]/).includes(String(value)) === true;

/** Whether a field's change only repeats a parameter's, and so is no result. */
export const repeats = (change: ParameterChange, { name, first }: FieldChange): boolean =>
  stemOf(change.name) === stemOf(name) && holds(change.before, first[0]) && holds(change.after, first[1]);
