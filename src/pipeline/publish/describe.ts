// Writes the data package. It holds no date, commit, absolute path or code fingerprint, so it changes only when the outputs do.
import { isUtf8 } from 'node:buffer';
import { posix } from 'node:path';
import { formatJson } from '../../figure/render/json.ts';
import { filesOf, kindOf, namesIn, slotsByKey } from '../artifact.ts';
import { inAscii, nameOf } from '../citation.ts';
import type { Computation, File } from '../compute/compute.ts';
import {
  ALGORITHM,
  DATA,
  citationIn,
  fileOfResource,
  lineageOf,
  makersIn,
  type Manifest,
  type Product,
  type Resource,
} from '../manifest.ts';
import { PACKAGE_NAME, packageInfo } from '../package.ts';
import { isAllOurs, valuesOf, type Pipeline, type StageSpec } from '../plan/config.ts';
import type { Mapping } from '../../base/input/yaml.ts';
import { tellApart } from './twins.ts';

const MEDIA_TYPES = new Map(Object.entries({ csv: 'text/csv', json: 'application/json', png: 'image/png' }));

/**
 * Left to guess, a reader may take a semicolon in a text for the delimiter.
 * The standard's schema requires the first two keys, and frictionless-py reads the third.
 */
const DIALECT = { delimiter: ',', doubleQuote: true, csv: { delimiter: ',' } };

/**
 * frictionless-py takes any "csv" for a table, and a "json" with one of these keys for a file of its own, and then
 * finds fault with them. It leaves a format in capitals alone.
 */
const ITS_KEYS =
  /"(packages|layers|mark|resources|path|data|header(Rows)?|csv|json|excel|\$schema|fields|checks|steps|errors|tasks|query|features|objects)":/;
const isMisread = (format: string, bytes: Uint8Array): boolean =>
  format === 'csv' || (format === 'json' && ITS_KEYS.test(new TextDecoder().decode(bytes)));

/** The citation keys under the standard's names. Version 1 has `role` and 2 has `roles`; neither has a year alone. */
const creditOf = ({ title, authors, url, doi, stages }: Pipeline): Mapping => ({
  title:
    title ?? (isAllOurs(stages) ? packageInfo().dataTitle : `Data of a pipeline run with ${PACKAGE_NAME}`),
  id: doi && `https://doi.org/${encodeURI(doi).replace(/[#?]/g, encodeURIComponent)}`,
  homepage: inAscii(url),
  contributors: authors?.map((author) => ({ title: nameOf(author), role: 'author', roles: ['author'] })),
});

function describeTwins(manifest: Manifest): void {
  const makers = makersIn(manifest);
  const { figures, others = [] } = manifest.chatter;
  const outputs = new Map<string, { description: string }>([
    ...manifest.resources.map((resource) => [fileOfResource(resource), resource] as const),
    ...[...figures, ...others].map((product) => [product.name, product] as const),
  ]);
  const twins = [...outputs].map(([name, { description }]) => ({
    name,
    description,
    lineage: lineageOf(makers, name),
  }));
  for (const [index, output] of [...outputs.values()].entries())
    output.description = tellApart(twins[index], twins);
}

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
    const provenance = {
      stage: stage.name,
      script: stage.script?.ours,
      cmd: stage.cmd,
      params: valuesOf(stage),
      inputs: slotsByKey(stage.inputs),
    };
    const hashes = hashesOf(filesOf(name).map((file) => [file, files.get(file)]));
    const kind = kindOf(name);
    if (kind === 'figure') figures.push({ name, description, spec: filesOf(name)[0], ...provenance, hashes });
    else if (!name.startsWith(`${DATA}/`)) others.push({ name, description, ...provenance, hashes });
    else {
      const path = posix.relative(DATA, name);
      const [format, bytes] = [posix.extname(name).slice(1).toLowerCase(), files.get(name)?.bytes];
      const isText = bytes && isUtf8(bytes);
      const facts = {
        profile: columns && 'tabular-data-resource', // how version 1 of the standard marks a table
        type: columns && 'table', // and how version 2 does
        format: !columns && isText && isMisread(format, bytes) ? format.toUpperCase() : format || undefined,
        mediatype: MEDIA_TYPES.get(format) ?? (isText ? 'text/plain' : 'application/octet-stream'),
        encoding: isText ? 'utf-8' : undefined,
        bytes: bytes?.length,
        dialect: columns && DIALECT,
        schema: columns && { fields: columns },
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
  // What a user's script or input went into is theirs to name and to license.
  const isOurs = isAllOurs(plan.pipeline.stages);
  const manifest: Manifest & Mapping = {
    name: isOurs ? PACKAGE_NAME : `${PACKAGE_NAME}-follow-up`,
    ...creditOf(plan.pipeline),
    version,
    licenses: isOurs ? [{ name: license, path: `https://spdx.org/licenses/${license}.html` }] : undefined,
    resources,
    chatter: {
      format: 1,
      citation: citationIn(plan.pipeline),
      parameters: plan.pipeline.parameters,
      figures,
      ...(others.length > 0 && { others }),
      ...(sources.size > 0 && { sources: hashesOf([...sources]) }),
    },
  };
  describeTwins(manifest);
  return formatJson(JSON.parse(JSON.stringify(manifest)));
}
