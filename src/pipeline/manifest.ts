// data/datapackage.json: a Frictionless Data Package that says what made each output.
// It holds no date, commit, absolute path or code fingerprint, so it changes only when the outputs do.
import { join, posix } from 'node:path';
import { InputError } from '../numerics/input.ts';
import { formatJson } from '../render/json.ts';
import { MANIFEST, filesOf, kindOf, namesIn, slotsByKey } from './artifact.ts';
import type { Notes } from './codec.ts';
import type { Computation, File } from './compute.ts';
import { valuesOf, type StageSpec } from './config.ts';
import { isMapping, type Mapping } from './document.ts';
import { readIfPresent, sha256, shown } from './files.ts';
import { PACKAGE_NAME, packageInfo } from './package.ts';

export interface Provenance {
  stage: string;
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
    parameters: Mapping;
    figures: Product[];
    others?: Product[];
    sources?: Product['hashes'];
  };
}

const DATA = posix.dirname(MANIFEST);
const ALGORITHM = 'sha256:';
const MEDIA_TYPES: Partial<Record<string, string>> = { csv: 'text/csv', json: 'application/json' };

/** Frictionless allows few characters in a name, and wants no name twice. */
function resourceName(path: string, taken: Resource[]): string {
  const base = path.toLowerCase().replace(/[^a-z0-9._-]/g, '-');
  let name = base;
  for (let copy = 2; taken.some((resource) => resource.name === name); copy++) name = `${base}-${copy}`;
  return name;
}

export function formatManifest({
  plan,
  files,
  notes,
  sources,
}: Pick<Computation, 'plan' | 'files' | 'notes' | 'sources'>): string {
  const hashesOf = (entries: [string, File | undefined][]): Product['hashes'] =>
    Object.fromEntries(entries.map(([name, file]) => [name, ALGORITHM + (file?.hash ?? '')]));
  const resources: Resource[] = [];
  const figures: Product[] = [];
  const others: Product[] = [];

  const describe = (stage: StageSpec, name: string): void => {
    const { columns, ...note } = notes.get(name) ?? {};
    const description = note.description ?? stage.description ?? `Written by the stage ${stage.name}.`;
    const provenance = { stage: stage.name, params: valuesOf(stage), inputs: slotsByKey(stage.inputs) };
    const hashes = hashesOf(filesOf(name).map((file) => [file, files.get(file)]));
    const kind = kindOf(name);
    if (kind === 'figure') figures.push({ name, description, spec: filesOf(name)[0], ...provenance, hashes });
    else if (!name.startsWith(`${DATA}/`)) others.push({ name, description, ...provenance, hashes });
    else {
      const path = posix.relative(DATA, name);
      const facts = {
        type: kind === 'csv' ? 'table' : kind,
        format: posix.extname(name).slice(1).toLowerCase() || 'txt',
        mediatype: MEDIA_TYPES[kind] ?? 'text/plain',
        encoding: 'utf-8',
        bytes: files.get(name)?.bytes.length,
        // Left to guess, a reader may take a semicolon in a text for the delimiter.
        ...(columns && { dialect: { csv: { delimiter: ',' } }, schema: { fields: columns } }),
      };
      const hash = hashes[name];
      resources.push({
        name: resourceName(path, resources),
        path,
        description,
        hash,
        ...facts,
        chatter: provenance,
      });
    }
  };
  for (const stage of plan.pipeline.stages) for (const name of namesIn(stage.outputs)) describe(stage, name);

  const { version, license } = packageInfo();
  const manifest: Manifest & Mapping = {
    name: PACKAGE_NAME,
    title: 'Data of a reproduction of "Chattering Phenomenon in Quantum Optimal Control" (arXiv:2206.13868)',
    version,
    licenses: [{ name: license, path: `https://spdx.org/licenses/${license}.html` }],
    resources,
    chatter: {
      format: 1,
      parameters: plan.pipeline.parameters,
      figures,
      ...(others.length > 0 && { others }),
      ...(sources.size > 0 && { sources: hashesOf([...sources]) }),
    },
  };
  return formatJson(JSON.parse(JSON.stringify(manifest)));
}

/** Nothing if the bytes are not one of our data packages. */
export function parseManifest(bytes: Uint8Array | undefined): Manifest | undefined {
  try {
    const manifest = JSON.parse(new TextDecoder().decode(bytes)) as Manifest;
    listedFiles(manifest);
    return isMapping(manifest.chatter.parameters) ? manifest : undefined;
  } catch {
    return undefined;
  }
}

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
  const problem = bytes ? `no longer matches its SHA-256 in ${MANIFEST}` : 'is missing';
  throw new Error(`${shown(join(out, file))} ${problem}; \`chatter run\` brings both up to date`);
}

export const fileOfResource = ({ path }: Resource): string => posix.join(DATA, path);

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
