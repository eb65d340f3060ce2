// What has changed in the outputs since a git revision.
import { join } from 'node:path';
import { InputError } from '../../base/input/error.ts';
import { groupBy } from '../../base/sequence.ts';
import { FORMATS } from '../../figure/render/formats.ts';
import { MANIFEST, isOutputName, kindOf } from '../artifact.ts';
import { isUnfinished, shown, statOf } from '../files.ts';
import { listedFiles, parseManifest, readManifest, type Manifest } from '../manifest.ts';
import type { StageSpec } from '../plan/config.ts';
import { FOLDERS, compareFigure, compareFile, type FigureChange, type FileChange } from './changes.ts';
import type { FieldChange } from './compare.ts';
import { changedSince, filesInGit, findRevision, folderName, type Versions } from './git.ts';
import { parameterChanges, repeats, type ParameterChange } from './parameters.ts';
import { isPng } from './pictures.ts';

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
  isResult: (field: FieldChange) => boolean;
  headlines: Headline[];
  figures: FigureChange[];
  unchangedFigures: string[];
  /** The added and the removed files. These two lists leave out the files of figures. */
  fates: Versions[];
  data: FileChange[];
  /** The outputs of which only the data package can say whether they changed. */
  unseen: string[];
}

export const UNSEEN = 'git does not look at what it ignores, nor behind a link or into a submodule';

/** The outputs are all of data/ and figures/, and whatever else the data package of either side lists. */
function changedFiles(
  out: string,
  commit: string,
): { changed: Versions[]; seen: string[]; manifests: (Manifest | undefined)[] } {
  const [record, current] = [changedSince(out, commit, [MANIFEST]).at(0), readManifest(out)];
  const manifests = [record ? parseManifest(record.before) : current, current];
  const listed = new Set(manifests.flatMap((manifest) => [...listedFiles(manifest).keys()]));
  const elsewhere = [...listed].filter((file) => isOutputName(file) && !FOLDERS.includes(file.split('/')[0]));
  const paths = [...FOLDERS, ...elsewhere];
  const isOutput = (file: string): boolean =>
    listed.has(file) || !(file.includes('/.') || isUnfinished(file));
  const seen = filesInGit(out, paths, '--cached', '--others').filter(isOutput).sort();
  const changed = changedSince(out, commit, paths).filter(({ file }) => isOutput(file));
  if (changed.length === 0 && current && !seen.includes(MANIFEST))
    throw new InputError(`${shown(join(out, MANIFEST))} cannot be compared, because ${UNSEEN}`);
  if (seen.length + changed.length === 0)
    throw new InputError(
      `${folderName(out)} holds no outputs, on disk or in git; \`chatter run\` makes them, and --out names their folder`,
    );
  return { changed: changed.sort((a, b) => (a.file < b.file ? -1 : 1)), seen, manifests };
}

/** The formats of a figure that has a spec go by its name. Any other PNG is a figure by itself. */
function figureOf(file: string, all: Set<string>): string | undefined {
  const format = FORMATS.find((ending) => file.endsWith(`.${ending}`));
  const name = format && file.slice(0, -format.length - 1);
  if (name?.startsWith('figures/') && all.has(`${name}.vl.json`)) return name;
  return isPng(file) ? file : undefined;
}

const MOST_HEADLINES = 8;

/** The numbers at the top level of the JSON outputs, in the pipeline's order, unless they only repeat a parameter. */
const headlinesIn = (data: FileChange[], order: string[], isResult: OutputDiff['isResult']): Headline[] =>
  order
    .flatMap((name) => data.filter(({ file }) => file === name && kindOf(file) === 'json'))
    .flatMap(({ file, fields }) =>
      fields
        .filter(isResult)
        .flatMap(({ name, first, absolute }) =>
          absolute && !/[.[]/.test(name)
            ? { file, name, before: Number(first[0]), after: Number(first[1]) }
            : [],
        ),
    )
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
  const all = old && current ? parameterChanges(old, current, stages) : [];
  const isResult = (field: FieldChange): boolean => !all.some((change) => repeats(change, field));

  // In the pipeline's order, which puts the paper's figures first.
  const order = [...listedFiles(current).keys()];
  const present = new Set([...seen, ...changed.map(({ file }) => file)]);
  const byFigure = groupBy(changed, ({ file }) => figureOf(file, present));
  const files = [...order.filter((file) => present.has(file)), ...present];
  const names = new Set(files.map((file) => figureOf(file, present)));
  const [figures, unchangedFigures]: [FigureChange[], string[]] = [[], []];
  for (const name of [...names].filter((name) => name !== undefined)) {
    const formats = byFigure.get(name);
    if (formats) figures.push(await compareFigure(name, formats));
    else unchangedFigures.push(name);
  }

  const others = byFigure.get(undefined) ?? [];
  const data = others.filter(({ fate }) => fate === 'changed').map(compareFile);
  return {
    revision: revision.label,
    isEmpty: changed.length === 0,
    parameters: all.filter(({ isPassedOn }) => !isPassedOn),
    isResult,
    headlines: headlinesIn(data, order, isResult),
    figures,
    unchangedFigures,
    fates: ['added', 'removed'].flatMap((which) => others.filter(({ fate }) => fate === which)),
    data,
    unseen: order.filter((file) => !present.has(file) && statOf(join(out, file))),
  };
}
