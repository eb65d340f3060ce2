// Outputs of one script share its description. Each of such twins gains what tells it from the others.
import { valueText, type Provenance } from '../manifest.ts';

export interface Twin {
  name: string;
  description: string;
  /** Its own stage, and then those that it rests on. */
  lineage: Provenance[];
}

/** A longer value would bury the description, and the stage's name tells as much. */
const LONGEST_VALUE = 60;

/** What may differ, from the most telling to the name, which always does. */
const TRAITS: ((twin: Twin) => Record<string, unknown>)[] = [
  ({ lineage }) => lineage[0].params,
  // The nearest stage comes last, so that its value of a parameter is the one that counts.
  ({ lineage }) => Object.fromEntries(lineage.toReversed().flatMap(({ params }) => Object.entries(params))),
  ({ lineage }) => ({ stage: lineage[0].stage }),
  ({ name }) => ({ file: name }),
];

/** The description of one of the outputs. No two of one script are the same. */
export function tellApart(twin: Twin, outputs: Twin[]): string {
  let alike = outputs.filter(
    ({ description, lineage }) =>
      description === twin.description && lineage[0].script === twin.lineage[0].script,
  );
  const facts = TRAITS.flatMap((traitsOf) => {
    const telling = Object.entries(traitsOf(twin))
      .map(([key, value]) => [key, valueText(value)])
      .filter(([key, text]) => key === 'file' || text.length <= LONGEST_VALUE)
      .filter(([key, text]) => alike.some((other) => valueText(traitsOf(other)[key]) !== text));
    alike = alike.filter((other) => telling.every(([key, text]) => valueText(traitsOf(other)[key]) === text));
    return telling.map((fact) => fact.join(' = '));
  });
  if (facts.length === 0) return twin.description;
  return `${twin.description.replace(/(?<=[^.!?\s])\s*$/, '.')} Here ${facts.join(', ')}.`;
}
