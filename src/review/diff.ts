// What has changed in data/ and figures/ since a git revision.
import { join } from 'node:path';
import { groupBy } from '../numerics/sequence.ts';
import { FORMATS } from '../render/formats.ts';
import { MANIFEST } from '../pipeline/artifact.ts';
import { isMapping, type Mapping } from '../pipeline/yaml.ts';
import { isUnfinished, listFolder, readIfPresent, statOf } from '../pipeline/files.ts';
import { changedKeys } from '../pipeline/cache/key.ts';
import { listedFiles, parseManifest, readManifest } from '../pipeline/manifest.ts';
import { flatten } from '../pipeline/plan/parameters.ts';
import { compareData, type Difference } from './compare.ts';
import { comparePictures, describePicture } from './pictures.ts';
import { openRevision } from './revision.ts';

export interface ParameterChange {
  name: string;
  /** As JSON, if the parameter exists on that side. */
  before?: string;
  after?: string;
}

export interface FigureChange {
  name: string;
  summary: string;
  pictures: Partial<Record<'before' | 'after' | 'difference', Uint8Array>>;
}

export interface OutputDiff {
  revision: string;
  isEmpty: boolean;
  parameters: ParameterChange[];
  added: string[];
  removed: string[];
  data: (Difference & { file: string })[];
  figures: FigureChange[];
}

interface Versions {
  file: string;
  before?: Buffer;
  after?: Buffer;
}

const FOLDERS = ['data', 'figures'];

function filesUnder(out: string, path: string): string[] {
  if (!statOf(join(out, path), 'link')?.isDirectory() && !FOLDERS.includes(path)) return [path];
  return listFolder(join(out, path)).flatMap((name) => filesUnder(out, `${path}/${name}`));
}

const isVisible = (file: string): boolean => !file.includes('/.') && !isUnfinished(file);

/** What lies in data/ and figures/, whoever put it there. */
export const filesOnDisk = (out: string): string[] =>
  FOLDERS.flatMap((folder) => filesUnder(out, folder)).filter(isVisible);

export function changedParameters(before: Mapping, after: Mapping): ParameterChange[] {
  const [old, current] = [before, after].map((parameters): Record<string, string> => {
    const leaves = flatten(parameters).filter(([, value]) => !isMapping(value));
    return Object.fromEntries(leaves.map(([name, value]) => [name, JSON.stringify(value)]));
  });
  return changedKeys(old, current).map((name) => ({ name, before: old[name], after: current[name] }));
}

function figureOf(file: string): string | undefined {
  const format = FORMATS.find((ending) => file.endsWith(`.${ending}`));
  return format && file.startsWith('figures/') ? file.slice(0, -format.length - 1) : undefined;
}

async function compareFigure(name: string, changed: Versions[]): Promise<FigureChange> {
  const { before, after } = changed.find(({ file }) => file === `${name}.png`) ?? {};
  const endings = changed.map(({ file }) => file.slice(name.length)).join(', ');
  if (!before && !after) return { name, summary: `${endings} changed, but not the PNG`, pictures: {} };
  if (!before || !after) return { name, summary: after ? 'added' : 'removed', pictures: { before, after } };
  const difference = await comparePictures(before, after);
  const summary = `${describePicture(difference)} (${endings})`;
  return { name, summary, pictures: { before, after, difference: difference?.picture } };
}

function compareFile(file: string, before: Buffer, after: Buffer): Difference {
  const difference = compareData(file, before, after);
  if (file !== MANIFEST) return difference;
  // Its hashes and provenance only repeat the rest of the report.
  const own = difference.fields.filter(
    ({ name }) => !/^(resources|chatter)\b/.test(name) || name.endsWith('description'),
  );
  return { ...difference, fields: own, notes: ['its record of the outputs changed'] };
}

export async function diffOutputs(out: string, ref?: string): Promise<OutputDiff> {
  const revision = await openRevision(out, ref, FOLDERS);
  const outputs = listedFiles(readManifest(out)).set(MANIFEST, '');
  const present = filesOnDisk(out).filter((file) => outputs.has(file) || !revision.ignored.has(file));
  const names = new Set([...revision.files.keys(), ...present]);
  const changed: Versions[] = [];
  for (const file of [...names].filter(isVisible).sort()) {
    const [old, after] = [revision.files.get(file), readIfPresent(join(out, file))];
    if (after ? !old?.matches(after) : old) changed.push({ file, before: await old?.read(), after });
  }

  const manifests = changed.find(({ file }) => file === MANIFEST);
  const [old, current] = [manifests?.before, manifests?.after].map(
    (bytes) => parseManifest(bytes)?.chatter.parameters,
  );
  const figures: FigureChange[] = [];
  for (const [name, files] of groupBy(changed, ({ file }) => figureOf(file))) {
    if (name !== undefined) figures.push(await compareFigure(name, files));
  }
  return {
    revision: revision.label,
    isEmpty: changed.length === 0,
    parameters: old && current ? changedParameters(old, current) : [],
    added: changed.filter(({ before }) => !before).map(({ file }) => file),
    removed: changed.filter(({ after }) => !after).map(({ file }) => file),
    data: changed.flatMap(({ file, before, after }) =>
      before && after && figureOf(file) === undefined ? [{ file, ...compareFile(file, before, after) }] : [],
    ),
    figures,
  };
}
