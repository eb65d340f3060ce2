// BibTeX for the paper, for the software, for a user's own work, and for one output.
// CITATION.cff holds the facts of the first two. Each fact stands in one field that every style prints, because
// biblatex would print it a second time from its own `eprint` or `version`.
import { posix } from 'node:path';
import { parse } from 'yaml';
import { latexText } from '../../base/latex/text.ts';
import { last } from '../../base/sequence.ts';
import {
  ALGORITHM,
  citationIn,
  lineageOf,
  listedFiles,
  makersIn,
  valueText,
  type Manifest,
  type Provenance,
} from '../manifest.ts';
import { PACKAGE_NAME, packageInfo, readPackaged } from '../package.ts';
import { inAscii, type Citation } from '../citation.ts';
import { sha256 } from '../files.ts';
import { isAllOurs, type Pipeline } from '../plan/config.ts';
import { bibtexName, entry, type Fields } from './bibtex.ts';

interface Work {
  title: string;
  authors: { name?: string; 'family-names'?: string; 'given-names'?: string }[];
  year?: number;
  'date-released'?: string;
  identifiers?: { value: string }[];
}

type Software = Work & { references: Work[] };

let parsed: Software | undefined;
const software = (): Software => (parsed ??= parse(readPackaged('CITATION.cff')) as Software);

/** The braces keep a style from changing the case. */
const titleOf = (text: string): string => `{${latexText(text)}}`;

const fieldsOfWork = ({ authors, title, year, 'date-released': date }: Work): Fields => ({
  author: authors
    .map((author) =>
      author.name ? `{${author.name}}` : [author['family-names'], author['given-names']].join(', '),
    )
    .join(' and '),
  title: titleOf(title),
  year: year ?? date?.slice(0, 4),
});

const fieldsOfUser = ({ authors, year, url, doi }: Citation): Fields => ({
  author: authors?.map(bibtexName).join(' and '),
  year,
  url: inAscii(url),
  doi,
});

/** The paper and the software, and the user's own work if the pipeline describes one. */
export function citeProject(pipeline: Pipeline): string {
  const [paper] = software().references;
  const { version } = packageInfo();
  const { title, authors, year, url, doi, stages } = pipeline;
  const isOwnWork = Boolean(title ?? authors ?? year) || (Boolean(url ?? doi) && !isAllOurs(stages));
  const entries = [
    entry('chattering-paper', { ...fieldsOfWork(paper), howpublished: paper.identifiers?.[0].value }),
    entry(PACKAGE_NAME, {
      ...fieldsOfWork(software()),
      note: `Software, version ${version}`,
      ...(!isOwnWork && { url: inAscii(url), doi }),
    }),
  ];
  if (!isOwnWork) return entries.join('\n\n');
  const own = entry(`${PACKAGE_NAME}-follow-up`, {
    ...fieldsOfUser(pipeline),
    title: titleOf(title ?? 'Data and figures'),
    howpublished: `Made with ${PACKAGE_NAME}, version ${version}`,
  });
  return [...entries, own].join('\n\n');
}

type Pin = [file: string, hash: string];

/** The files that a name stands for, with their SHA-256: one file, or all formats of a figure. */
export function pinnedFiles(manifest: Manifest, name: string): Pin[] {
  const formats = manifest.chatter.figures.find((figure) => figure.name === name)?.hashes ?? {};
  return [...listedFiles(manifest)].filter(([file]) => file === name || Object.hasOwn(formats, file));
}

/** The data package speaks for outputs whose own pipeline is not at hand. */
const citationOf = (manifest: Manifest, pipeline: Citation): Citation =>
  citationIn(pipeline) ?? manifest.chatter.citation ?? {};

/** Without `authors`, we are named only if our scripts alone made the output, from no file of the user's. */
export function creditFor(manifest: Manifest, name: string, pipeline: Citation): Fields {
  const given = fieldsOfUser(citationOf(manifest, pipeline));
  const makers = makersIn(manifest);
  const isOurs = ({ script, inputs }: Provenance): boolean =>
    script !== undefined &&
    Object.values(inputs)
      .flat()
      .every((input) => makers.has(input));
  if (given.author || !lineageOf(makers, name).every(isOurs)) return given;
  const { author, year } = fieldsOfWork(software());
  return { ...given, author, year: given.year ?? year };
}

/** TeX breaks a line at spaces, so no word may be much longer than this. */
const LONGEST_WORD = 24;

function settingsOf(lineage: Provenance[]): string {
  const stated = new Set<string>();
  const settings = lineage.toReversed().flatMap(({ stage, params, cmd }) => {
    const values = Object.entries({ ...params, ...(cmd && { cmd: `"${cmd}"` }) })
      .map(([key, value]) => `${key}=${valueText(value)}`)
      .map((setting) => (setting.length > LONGEST_WORD ? setting.replace(/,(?! )/g, ', ') : setting))
      .filter((setting) => !stated.has(setting));
    for (const setting of values) stated.add(setting);
    return values.length > 0 ? [`${values.join(', ')} (${stage})`] : [];
  });
  return settings.join('; ');
}

/** More files than this, under one key of `inputs`, would fill the bibliography. */
const MOST_INPUTS = 3;

/** The user's own files behind an output. Many share one hash: that of the list which `sha256sum` prints for them. */
function inputsOf({ chatter: { sources = {} } }: Manifest, lineage: Provenance[]): Pin[] {
  const slots = lineage.toReversed().flatMap(({ inputs }) => Object.values(inputs));
  const pins = slots.flatMap((names): Pin[] => {
    const files = [names].flat().filter((name) => Object.hasOwn(sources, name));
    const each = files.map((file): Pin => [file, sources[file].slice(ALGORITHM.length)]);
    if (files.length <= MOST_INPUTS) return each;
    const list = each.map(([file, hash]) => `${hash}  ${file}\n`).join('');
    return [[`the ${files.length} files from ${files[0]} to ${last(files)}`, sha256(list)]];
  });
  return [...new Map(pins)];
}

/** It depends on the file's place alone, so `\cite` still works after the data have changed. */
const keyOf = (folder: string, name: string): string =>
  `${PACKAGE_NAME}-${posix.join(folder, name.replace(/^data\//, ''))}`
    .replace(/\.(?=[a-z]+$)/i, '-')
    .replace(/[^\w./-]/g, (character) => `+${character.charCodeAt(0).toString(16)}`);

/** `name` is a file's, or a figure's without an ending. `folder` tells it from the same file of another --out. */
export function citeOutput(manifest: Manifest, name: string, pipeline: Citation, folder = '.'): string {
  const files = pinnedFiles(manifest, name);
  const hashes = (written: (hash: string) => string): string =>
    files
      .map(([file, hash]) => written(hash) + (files.length > 1 ? ` (${file.slice(name.length)})` : ''))
      .join(', ');
  const inGroups = (hash: string): string => hash.replace(/.{8}(?!$)/g, '$& ');
  const lineage = lineageOf(makersIn(manifest), name);
  const inputs = inputsOf(manifest, lineage).map(([file, hash]) => `${file} (SHA-256 ${inGroups(hash)})`);
  const facts = { Parameters: settingsOf(lineage), Inputs: inputs.join('; '), 'SHA-256': hashes(inGroups) };
  const sentences = Object.entries(facts).flatMap(([label, text]) => (text ? `${label}: ${text}` : []));
  const { title } = citationOf(manifest, pipeline);
  const { author, ...credit } = creditFor(manifest, name, pipeline);
  return entry(keyOf(folder, name), {
    author,
    title: titleOf(title ? `${title}: ${name}` : name),
    ...credit,
    howpublished: `Output of ${PACKAGE_NAME}, version ${latexText(manifest.version)}`,
    checksum: `SHA-256: ${hashes((hash) => hash)}`, // in one piece, to copy; no style prints it
    note: latexText(sentences.join('. ')),
  });
}

/** A pulse from the page's explorer. It is no output, so its parameters say which it is. */
export function citePulse(parameters: string): string {
  const { version } = packageInfo();
  return entry(`${PACKAGE_NAME}-pulse`, {
    ...fieldsOfWork(software()),
    title: titleOf('A pulse from the explorer of report.html'),
    howpublished: `Output of ${PACKAGE_NAME}, version ${version}`,
    note: latexText(`Parameters: ${parameters}`),
  });
}
