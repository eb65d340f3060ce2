// What has changed in one figure or one file, in a reader's terms.
import { groupBy } from '../../base/sequence.ts';
import { MANIFEST, kindOf } from '../artifact.ts';
import { nameOf } from '../citation.ts';
import { withPlainEndings } from '../line-endings.ts';
import { DATA, parseManifest, type Manifest } from '../manifest.ts';
import { FORMATS } from '../../figure/render/formats.ts';
import { orNothing } from '../../base/input/error.ts';
import type { Versions } from './git.ts';
import { compareData, isBinary, type Difference } from './compare.ts';
import { comparePictures } from './pictures.ts';
import { reworded, rewordings, type Rewording } from './wording.ts';

export const FOLDERS = ['data', 'figures'];

export interface FigureChange {
  name: string;
  summary: string;
  pictures: Partial<Record<'before' | 'after' | 'difference', Uint8Array>>;
  /** Its caption, if that changed. */
  texts: Rewording[];
}

export interface FileChange extends Pick<Difference, 'notes' | 'fields'> {
  file: string;
  texts: Rewording[];
}

const captionOf = (spec: Buffer | undefined): unknown =>
  orNothing(() => (JSON.parse(String(spec)) as { description?: unknown }).description);

/** A spec's caption is all of it that a reader knows. */
export const captions = ({ before, after }: Partial<Versions> = {}): Rewording[] =>
  reworded('caption', captionOf(before), captionOf(after));

/** `name` is a PNG's, or that of a figure with all its formats. */
export async function compareFigure(name: string, changed: Versions[]): Promise<FigureChange> {
  const png = changed.find(({ file }) => file === name || file === `${name}.png`);
  const spec = changed.find(({ file }) => file === `${name}.vl.json`);
  const { before, after } = png ?? {};
  const texts = captions(spec);
  const fates = groupBy(changed, ({ fate }) => fate);
  const files = [...fates].map(([fate, group]) =>
    group.length === FORMATS.length || png?.file === name
      ? fate
      : `${group.map(({ file }) => file.slice(name.length)).join(', ')} ${fate}`,
  );
  if (!before || !after) {
    const what = !png && texts.length > 0 && changed.length === 1 ? 'its caption changed' : files.join('; ');
    const summary = png || fates.has('added') || fates.has('removed') ? what : `${what}, but not the PNG`;
    return { name, summary, texts, pictures: { before, after } };
  }
  const difference = await comparePictures(before, after);
  const summary = difference.summary + (files[0] === 'changed' ? '' : ` (${files.join('; ')})`);
  return { name, summary, texts, pictures: { before, after, difference: difference.picture } };
}

/** The words of a data package that describe something on both sides. Its hashes and provenance repeat the rest of the diff. */
function compareManifests(manifests: Manifest[]): Rewording[] {
  const [old, current] = manifests.map(({ version, resources, chatter: { citation = {}, others = [] } }) => {
    const { title, authors, year, url, doi } = citation;
    return new Map<string, string | undefined>([
      ...Object.entries({ version, title, authors: authors?.map(nameOf).join('; '), year, url, doi }),
      ...others.map(({ name, description }) => [`description of ${name}`, description] as const),
      ...resources.flatMap(({ path, description, schema: { fields = [] } = {} }) => [
        [`description of ${DATA}/${path}`, description] as const,
        ...fields.map((one) => [`meaning of ${one.name} in ${DATA}/${path}`, one.description] as const),
      ]),
    ]);
  });
  return [...current].flatMap(([name, text]) => (old.has(name) ? reworded(name, old.get(name), text) : []));
}

export function compareFile({ file, before, after }: Versions): FileChange {
  const only = (notes: string[], texts: Rewording[]): FileChange => ({ file, notes, fields: [], texts });
  if (!before || !after) return only(['git reports that this link or submodule has changed'], []);
  if (withPlainEndings(after).equals(before)) return only(['only its line endings changed, to CR LF'], []);
  const manifests = file === MANIFEST ? [before, after].flatMap((bytes) => parseManifest(bytes) ?? []) : [];
  if (manifests.length === 2) return only(['its record of the outputs changed'], compareManifests(manifests));
  if (['csv', 'json'].includes(kindOf(file)) || [before, after].some(isBinary))
    return { file, ...compareData(file, before, after), texts: [] };
  const texts = rewordings(before.toString(), after.toString());
  return only(texts.length > 0 ? [] : ['the same lines, in another order or with another end'], texts);
}
