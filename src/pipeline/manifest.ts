// data/datapackage.json: a Frictionless Data Package that says what made each output. Its form, and how it is read.
import { join, posix, resolve } from 'node:path';
import { InputError, orNothing } from '../base/input/error.ts';
import { isMapping, type Mapping } from '../base/input/yaml.ts';
import { MANIFEST } from './artifact.ts';
import type { Notes } from './codec/codec.ts';
import { readIfPresent, sha256, shown } from './files.ts';
import { CONVERTED, isConverted } from './line-endings.ts';
import type { Citation } from './citation.ts';

export interface Provenance {
  stage: string;
  /** Only if it is one of this package's. */
  script?: string;
  /** As it is written, with its parameters among `params`. */
  cmd?: string;
  params: Mapping;
  inputs: Record<string, string | string[]>;
}

export interface Resource {
  name: string;
  /** Relative to data/. */
  path: string;
  description: string;
  hash: string;
  schema?: { fields: Notes['columns'] };
  chatter: Provenance;
}

/** An output outside data/, such as a figure. Its paths are relative to the output folder. */
export interface Product extends Provenance {
  name: string;
  description: string;
  spec?: string;
  hashes: Record<string, string>;
}

export interface Manifest {
  version: string;
  resources: Resource[];
  chatter: {
    format: 1;
    /** The pipeline's citation keys, if it has any. */
    citation?: Citation;
    parameters: Mapping;
    figures: Product[];
    others?: Product[];
    sources?: Product['hashes'];
  };
}

export const DATA = posix.dirname(MANIFEST);
export const ALGORITHM = 'sha256:';

/** Nothing if the bytes are not one of our data packages. */
export const parseManifest = (bytes: Uint8Array | undefined): Manifest | undefined =>
  orNothing(() => {
    const manifest = JSON.parse(new TextDecoder().decode(bytes)) as Manifest;
    listedFiles(manifest);
    return isMapping(manifest.chatter.parameters) ? manifest : undefined;
  });

export const readManifest = (out: string): Manifest | undefined =>
  parseManifest(readIfPresent(join(out, MANIFEST)));

export function requireManifest(out: string): Manifest {
  const manifest = readManifest(out);
  if (manifest) return manifest;
  throw new InputError(`${shown(join(out, MANIFEST))} is missing or damaged; \`chatter run\` writes it`);
}

/** An output's bytes, which must be those that the data package describes. */
export function readPinned(out: string, file: string, hash: string | undefined): Buffer {
  const bytes = readIfPresent(join(out, file));
  if (bytes && sha256(bytes) === hash) return bytes;
  if (isConverted(bytes, hash)) throw new Error(`${shown(join(out, file))} ${CONVERTED}`);
  const problem = bytes ? `no longer matches its SHA-256 in ${MANIFEST}` : 'is missing';
  throw new Error(`${shown(join(out, file))} ${problem}; \`chatter run\` brings both up to date`);
}

export const fileOfResource = ({ path }: Resource): string => posix.join(DATA, path);

/** The citation keys alone, or nothing if none is given. */
export function citationIn({ title, authors, year, url, doi }: Citation): Citation | undefined {
  const citation = { title, authors, year, url, doi };
  return Object.values(citation).some(Boolean) ? citation : undefined;
}

/** A parameter's value within a sentence. */
export const valueText = (value: unknown): string =>
  typeof value === 'string' ? value : JSON.stringify(value);

/** What made each output, by its name and by the name of each of its files. */
export const makersIn = ({
  resources,
  chatter: { figures, others = [] },
}: Manifest): Map<string, Provenance> =>
  new Map<string, Provenance>([
    ...resources.map((resource) => [fileOfResource(resource), resource.chatter] as const),
    ...[...figures, ...others].flatMap((product) =>
      [product.name, ...Object.keys(product.hashes)].map((name) => [name, product] as const),
    ),
  ]);

/** The stage that made an output, and then all that it rests on, the nearest first. */
export function lineageOf(makers: Map<string, Provenance>, output: string): Provenance[] {
  const stages = new Map<string, Provenance>();
  const reached = new Set([output]);
  for (const name of reached) {
    const maker = makers.get(name);
    if (!maker || stages.has(maker.stage)) continue;
    stages.set(maker.stage, maker);
    for (const input of Object.values(maker.inputs).flat()) reached.add(input);
  }
  return [...stages.values()];
}

/** The SHA-256 of each output, by its name in the output folder. */
export function listedFiles(manifest: Manifest | undefined): Map<string, string> {
  if (!manifest) return new Map();
  const { figures, others = [] } = manifest.chatter;
  const entries = [
    ...manifest.resources.map((resource) => [fileOfResource(resource), resource.hash]),
    ...[...figures, ...others].flatMap(({ hashes }) => Object.entries(hashes)),
  ];
  return new Map(entries.map(([file, hash]) => [file, hash.slice(ALGORITHM.length)]));
}

/** Names the cause if git has changed the line endings of an output, or of an input of the user's in `home`. */
export function convertedFile(out: string, home: string): string | undefined {
  const manifest = readManifest(out);
  const sources = Object.entries(manifest?.chatter.sources ?? {});
  const converted = [
    ...[...listedFiles(manifest)].map(([file, hash]) => [join(out, file), hash]),
    ...sources.map(([file, hash]) => [resolve(home, file), hash.slice(ALGORITHM.length)]),
  ].find(([path, hash]) => isConverted(readIfPresent(path), hash));
  return converted && `${shown(converted[0])} ${CONVERTED}.`;
}
