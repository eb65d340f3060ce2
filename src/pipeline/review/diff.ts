// What has changed in the outputs since a git revision.
import { groupBy } from '../../base/sequence.ts';
import { FORMATS } from '../../figure/render/formats.ts';
import { kindOf } from '../artifact.ts';
import { listedFiles } from '../manifest.ts';
import type { StageSpec } from '../plan/config.ts';
import { changedFiles, type Versions } from './changed-files.ts';
import { compareFigure, compareFile, fieldsOf, type FigureChange, type FileChange } from './changes.ts';
import { parameterChanges, type ParameterChange } from './parameters.ts';
import { openRevision } from './revision.ts';

export interface Headline {
  file: string;
  name: string;
  before: number;
  after: number;
}

export interface OutputDiff {
  revision: string;
  isEmpty: boolean;
  /** Whether the files on disk are known to be behind their pipeline. */
  isStale: boolean;
  parameters: ParameterChange[];
  headlines: Headline[];
  figures: FigureChange[];
  unchangedFigures: string[];
  /** These three leave out the files of figures. */
  added: string[];
  removed: string[];
  data: FileChange[];
}

function figureOf(file: string): string | undefined {
  const format = FORMATS.find((ending) => file.endsWith(`.${ending}`));
  return format && file.startsWith('figures/') ? file.slice(0, -format.length - 1) : undefined;
}

const MOST_HEADLINES = 8;

/** The numbers at the top level of the JSON outputs, in the pipeline's order, unless they only repeat a parameter. */
function headlinesIn(changed: Versions[], order: string[], parameters: ParameterChange[]): Headline[] {
  const files = order.flatMap((name) =>
    changed.filter(({ file }) => file === name && kindOf(file) === 'json'),
  );
  const isParameter = ({ name, before, after }: Headline): boolean =>
    parameters.some(
      (other) =>
        other.name.split('.').pop() === name &&
        other.before === String(before) &&
        other.after === String(after),
    );
  return files
    .flatMap(({ file, ...versions }) => {
      const old = fieldsOf(versions.before);
      return Object.entries(fieldsOf(versions.after)).flatMap(([name, after]) => {
        const before = old[name];
        return typeof before === 'number' && typeof after === 'number' && before !== after
          ? { file, name, before, after }
          : [];
      });
    })
    .filter((headline) => !isParameter(headline))
    .slice(0, MOST_HEADLINES);
}

/** `stages` are the pipeline's, if it is at hand. */
export async function diffOutputs(
  out: string,
  ref: string | undefined,
  stages: StageSpec[],
): Promise<Omit<OutputDiff, 'isStale'>> {
  const revision = await openRevision(out, ref);
  const { changed, unchanged, manifests } = await changedFiles(out, revision);
  const [old, current] = manifests;
  const parameters = old && current ? parameterChanges(old, current, stages) : [];

  // In the pipeline's order, which puts the paper's figures first.
  const order = [...listedFiles(current).keys()];
  const figureNames = (files: string[]): Set<string> => {
    const names = new Set(files.map(figureOf));
    return new Set(
      [...order.map(figureOf).filter((name) => names.has(name)), ...names].filter(
        (name) => name !== undefined,
      ),
    );
  };
  const byFigure = groupBy(changed, ({ file }) => figureOf(file));
  const figures: FigureChange[] = [];
  for (const name of figureNames(changed.map(({ file }) => file)))
    figures.push(await compareFigure(name, byFigure.get(name) ?? []));

  const others = byFigure.get(undefined) ?? [];
  return {
    revision: revision.label,
    isEmpty: changed.length === 0,
    parameters,
    headlines: headlinesIn(others, order, parameters),
    figures,
    unchangedFigures: [...figureNames(unchanged)].filter((name) => !byFigure.has(name)),
    added: others.filter(({ before }) => !before).map(({ file }) => file),
    removed: others.filter(({ after }) => !after).map(({ file }) => file),
    data: others.flatMap(({ file, before, after }) =>
      before && after
        ? compareFile(
            { file, before, after },
            manifests.filter((manifest) => manifest !== undefined),
          )
        : [],
    ),
  };
}
