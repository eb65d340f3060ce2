// What has changed in the outputs since a git revision.
import { InputError } from '../../base/input/error.ts';
import { groupBy } from '../../base/sequence.ts';
import { FORMATS } from '../../figure/render/formats.ts';
import { MANIFEST, isOutputName, kindOf } from '../artifact.ts';
import { isUnfinished, shown, statOf } from '../files.ts';
import { listedFiles, parseManifest, readManifest, type Manifest } from '../manifest.ts';
import type { StageSpec } from '../plan/config.ts';
import {
  compareFigure,
  compareFile,
  fateOf,
  fieldsOf,
  type FigureChange,
  type FileChange,
} from './changes.ts';
import { changedSince, filesInGit, findRevision, folderName, type Versions } from './git.ts';
import { parameterChanges, type ParameterChange } from './parameters.ts';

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
  /** These two leave out the files of figures. */
  fates: { file: string; fate: string }[];
  data: FileChange[];
}

export const FOLDERS = ['data', 'figures'];

/** The outputs are all of data/ and figures/, and whatever else the data package of either side lists. */
function changedFiles(
  out: string,
  commit: string,
): { changed: Versions[]; seen: string[]; manifests: (Manifest | undefined)[] } {
  const [record, current] = [changedSince(out, commit, [MANIFEST]).at(0), readManifest(out)];
  const manifests = [record ? parseManifest(record.before) : current, current];
  const listed = new Set(manifests.flatMap((manifest) => [...listedFiles(manifest).keys()]));
  const paths = [
    ...FOLDERS,
    ...[...listed].filter((file) => isOutputName(file) && !FOLDERS.includes(file.split('/')[0])),
  ];
  const isOutput = (file: string): boolean =>
    listed.has(file) || !(file.includes('/.') || isUnfinished(file));
  const seen = filesInGit(out, paths, '--cached', '--others').filter(isOutput).sort();
  const changed = changedSince(out, commit, paths).filter(({ file }) => isOutput(file));
  if (seen.length + changed.length === 0)
    throw new InputError(
      `${folderName(out)} holds no outputs that git sees; \`chatter run\` makes them, and --out names their folder`,
    );
  return { changed: changed.sort((a, b) => (a.file < b.file ? -1 : 1)), seen, manifests };
}

function figureOf(file: string): string | undefined {
  const format = FORMATS.find((ending) => file.endsWith(`.${ending}`));
  return format && file.startsWith('figures/') ? file.slice(0, -format.length - 1) : undefined;
}

const MOST_HEADLINES = 8;

const repeats = ({ name, before, after }: Headline, other: ParameterChange): boolean =>
  other.name.split('.').pop() === name && other.before === String(before) && other.after === String(after);

/** The numbers at the top level of the JSON outputs, in the pipeline's order, unless they only repeat a parameter. */
const headlinesIn = (changed: Versions[], order: string[], parameters: ParameterChange[]): Headline[] =>
  order
    .flatMap((name) => changed.filter(({ file }) => file === name && kindOf(file) === 'json'))
    .flatMap(({ file, ...versions }) => {
      const old = fieldsOf(versions.before);
      return Object.entries(fieldsOf(versions.after)).flatMap(([name, after]) => {
        const before = old[name];
        return typeof before === 'number' && typeof after === 'number' && before !== after
          ? { file, name, before, after }
          : [];
      });
    })
    .filter((number) => !parameters.some((parameter) => repeats(number, parameter)))
    .slice(0, MOST_HEADLINES);

/** `stages` are the pipeline's, if it is at hand. */
export async function diffOutputs(
  out: string,
  ref: string | undefined,
  stages: StageSpec[],
): Promise<Omit<OutputDiff, 'isStale'>> {
  if (!statOf(out)?.isDirectory()) throw new InputError(`--out: there is no folder ${shown(out)}`);
  const revision = findRevision(out, ref);
  const { changed, seen, manifests } = changedFiles(out, revision.commit);
  const [old, current] = manifests;
  const parameters = old && current ? parameterChanges(old, current, stages) : [];

  // In the pipeline's order, which puts the paper's figures first.
  const order = [...listedFiles(current).keys()];
  const byFigure = groupBy(changed, ({ file }) => figureOf(file));
  const isPresent = new Set([...byFigure.keys(), ...seen.map(figureOf)]);
  const names = new Set([...order.map(figureOf).filter((name) => isPresent.has(name)), ...isPresent]);
  const [figures, unchangedFigures]: [FigureChange[], string[]] = [[], []];
  for (const name of [...names].filter((name) => name !== undefined)) {
    const files = byFigure.get(name);
    if (files) figures.push(await compareFigure(name, files));
    else unchangedFigures.push(name);
  }

  const others = byFigure.get(undefined) ?? [];
  return {
    revision: revision.label,
    isEmpty: changed.length === 0,
    parameters,
    headlines: headlinesIn(others, order, parameters),
    figures,
    unchangedFigures,
    fates: ['added', 'removed'].flatMap((fate) =>
      others.filter((one) => fateOf(one) === fate).map(({ file }) => ({ file, fate })),
    ),
    data: others.flatMap(({ file, before, after }) =>
      before && after ? compareFile({ file, before, after }) : [],
    ),
  };
}
