// Which parameters differ between two data packages: the pipeline's, and those that a stage has in its own `params`.
import { isMapping, type Mapping } from '../../base/input/yaml.ts';
import { changedKeys } from '../cache/key.ts';
import { makersIn, type Manifest } from '../manifest.ts';
import type { StageSpec } from '../plan/config.ts';
import { flatten } from '../plan/parameters.ts';

export interface ParameterChange {
  name: string;
  /** As JSON, if the parameter exists on that side. */
  before?: string;
  after?: string;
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
 * A stage's parameter is left out where it only passes on a change of the pipeline's. The data package holds just the
 * values, so an equal change counts as that, unless the pipeline's `stages` show that the value is written in the stage.
 */
export function parameterChanges(old: Manifest, current: Manifest, stages: StageSpec[]): ParameterChange[] {
  const shared = changedParameters(old.chatter.parameters, current.chatter.parameters);
  const earlier = paramsByStage(old);
  const own = [...paramsByStage(current)].flatMap(([stage, params]) => {
    const declared = Object.entries(stages.find(({ name }) => name === stage)?.params ?? {});
    const isPassedOn = ({ name, before, after }: ParameterChange): boolean =>
      shared.some((change) => change.before === before && change.after === after) &&
      !declared.some(([key, { parameter }]) => key === name && parameter === undefined);
    return changedParameters(earlier.get(stage) ?? params, params)
      .filter((change) => !isPassedOn(change))
      .map((change) => ({ ...change, name: `${stage.split('@')[0]}.params.${change.name}` }));
  });
  // The stages of one `foreach` have one entry in the file, so they share a line.
  return [...shared, ...new Map(own.map((change) => [JSON.stringify(change), change])).values()];
}
