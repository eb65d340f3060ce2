// Outputs of one script share its description. Each of such twins gains what tells it from the others.
import { groupBy } from '../../base/sequence.ts';
import { valueText, type Provenance } from '../manifest.ts';

export interface Twin {
  name: string;
  description: string;
  /** Its own stage, and then those that it rests on. */
  lineage: Provenance[];
}

/** A longer value would bury the description, and the stage's name tells as much. */
const LONGEST_VALUE = 60;

const factsOf = (values: object): [string, string][] =>
  Object.entries(values).map(([key, value]) => [key, valueText(value)]);

/** What may differ, from the most telling to the name, which always does. */
const TRAITS: ((twin: Twin) => [key: string, value: string][])[] = [
  ({ lineage }) => factsOf(lineage[0].params),
  // The nearest stage comes last, so that its value of a parameter is the one that counts.
  ({ lineage }) => lineage.toReversed().flatMap(({ params }) => factsOf(params)),
  ({ lineage }) => factsOf(lineage[0].inputs),
  ({ lineage }) => [['stage', lineage[0].stage]],
  ({ name }) => [['file', name]],
];

function distinctions(twins: Twin[], level = 0): [Twin, string[]][] {
  if (twins.length === 1) return [[twins[0], []]];
  const traits = new Map(twins.map((twin) => [twin, new Map(TRAITS[level](twin))]));
  const isLast = level === TRAITS.length - 1;
  const keys = [...new Set([...traits.values()].flatMap((facts) => [...facts.keys()]))].filter((key) => {
    const values = new Set([...traits.values()].map((facts) => facts.get(key) ?? ''));
    return values.size > 1 && (isLast || [...values].every(({ length }) => length <= LONGEST_VALUE));
  });
  const said = (twin: Twin): string[] =>
    keys.flatMap((key) => {
      const value = traits.get(twin)?.get(key);
      return value === undefined ? [] : `${key} = ${value}`;
    });
  return [...groupBy(twins, (twin) => said(twin).join()).values()]
    .flatMap((alike) => distinctions(alike, level + 1))
    .map(([twin, more]) => [twin, [...said(twin), ...more]]);
}

/** Each output's description, by its name. No two are the same. */
export function tellApart(outputs: Twin[]): Map<string, string> {
  const told = [...groupBy(outputs, ({ description }) => description).values()].flatMap((twins) =>
    distinctions(twins),
  );
  return new Map(
    told.map(([{ name, description }, facts]) => [
      name,
      facts.length > 0
        ? `${description.replace(/(?<=[^.!?\s])\s*$/, '.')} Here ${facts.join(', ')}.`
        : description,
    ]),
  );
}
