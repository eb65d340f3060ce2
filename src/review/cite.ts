// BibTeX for the paper, for the software, and for one output. CITATION.cff holds the facts of the first two.
import { parse } from 'yaml';
import { fileOfResource, listedFiles, type Manifest, type Provenance } from '../pipeline/manifest.ts';
import { PACKAGE_NAME, packageInfo, readPackaged } from '../pipeline/package.ts';

interface Work {
  title: string;
  authors: { name?: string; 'family-names'?: string; 'given-names'?: string }[];
  year?: number;
  identifiers?: { value: string }[];
}

const SPELLED_OUT: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '{': '\\textbraceleft{}', // BibTeX counts even an escaped brace
  '}': '\\textbraceright{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
};

const latex = (text: string): string =>
  text
    .replace(/\s+/g, ' ')
    .replace(/[\\{}~^<>|&%$#_]/g, (character) => SPELLED_OUT[character] ?? `\\${character}`);

function entry(key: string, fields: Record<string, string | number | undefined>): string {
  const lines = Object.entries(fields).flatMap(([name, value]) =>
    value ? [`  ${name} = {${value}},\n`] : [],
  );
  return `@misc{${key},\n${lines.join('')}}`;
}

const authorsOf = ({ authors }: Work): string =>
  authors
    .map((author) =>
      author.name ? `{${author.name}}` : [author['family-names'], author['given-names']].join(', '),
    )
    .join(' and ');

const citation = (): Work & { references: Work[] } =>
  parse(readPackaged('CITATION.cff')) as Work & { references: Work[] };

export function citeProject(doi: string | undefined): string {
  const software = citation();
  const [paper] = software.references;
  const arxiv = paper.identifiers?.[0].value ?? '';
  const { version } = packageInfo();
  return [
    entry('chattering-paper', {
      author: authorsOf(paper),
      title: `{${paper.title}}`,
      year: paper.year,
      howpublished: arxiv,
      eprint: arxiv.replace('arXiv:', ''),
      archivePrefix: 'arXiv',
    }),
    entry(PACKAGE_NAME, {
      author: authorsOf(software),
      title: `{${software.title}}`,
      version,
      note: `Software, version ${version}`,
      doi,
    }),
  ].join('\n\n');
}

/** The files that a name stands for, with their SHA-256: one file, or all formats of a figure. */
export function pinnedFiles(manifest: Manifest, name: string): [file: string, hash: string][] {
  const formats = manifest.chatter.figures.find((figure) => figure.name === name)?.hashes ?? {};
  return [...listedFiles(manifest)].filter(([file]) => file === name || Object.hasOwn(formats, file));
}

/** The stage that made a file, after all the stages that it rests on. */
function lineage({ resources, chatter: { figures, others = [] } }: Manifest, file: string): Provenance[] {
  const makers = new Map<string, Provenance>([
    ...resources.map((resource) => [fileOfResource(resource), resource.chatter] as const),
    ...[...figures, ...others].flatMap((product) =>
      [product.name, ...Object.keys(product.hashes)].map((name) => [name, product] as const),
    ),
  ]);
  const stages = new Map<string, Provenance>();
  const reached = new Set([file]);
  for (const name of reached) {
    const maker = makers.get(name);
    if (maker) stages.set(maker.stage, maker);
    for (const input of Object.values(maker?.inputs ?? {}).flat()) reached.add(input);
  }
  return [...stages.values()].reverse();
}

export function citeOutput(manifest: Manifest, name: string, doi: string | undefined): string {
  const files = pinnedFiles(manifest, name);
  const stated = new Set<string>();
  const settings = lineage(manifest, name).flatMap(({ stage, params }) => {
    const values = Object.entries(params)
      .map(([key, value]) => `${key}=${typeof value === 'string' ? value : JSON.stringify(value)}`)
      .filter((setting) => !stated.has(setting));
    for (const setting of values) stated.add(setting);
    return values.length > 0 ? [`${values.join(', ')} (${stage})`] : [];
  });
  const hashes = files.map(([file, hash]) =>
    files.length > 1 ? `${hash} (${file.slice(name.length)})` : hash,
  );
  return entry(
    `${PACKAGE_NAME}-${name.replace(/^\w+\//, '').replace(/[^a-z\d]+/gi, '-')}-${files[0][1].slice(0, 8)}`,
    {
      author: authorsOf(citation()),
      title: `{${latex(name)}}`,
      howpublished: `Output of ${PACKAGE_NAME}, version ${latex(manifest.version)}`,
      version: latex(manifest.version),
      note: latex(`Parameters: ${settings.join('; ') || 'none'}. SHA-256: ${hashes.join(', ')}`),
      doi,
    },
  );
}
