// The keys of pipeline.yaml that say how its outputs are to be cited.
import { isMapping, type Entry } from '../base/input/yaml.ts';

/** A person's name, or that of a group, which has no given name to shorten. */
export type Author = string | { name: string };

export const nameOf = (author: Author): string => (typeof author === 'string' ? author : author.name);

/** Each value is plain text on one line. Whoever prints it escapes it. */
export interface Citation {
  doi?: string;
  title?: string;
  authors?: Author[];
  year?: string;
  url?: string;
}

export const CITATION_KEYS = ['doi', 'title', 'authors', 'year', 'url'];

const DOI = /^(?:doi:|https?:\/\/(?:dx\.)?doi\.org\/)?(10\.\d+(?:\.\d+)*\/[^\s{}\\]+)$/i;
const ADDRESS = /^https?:\/\/[^\s{}\\\p{Cc}]+$/iu;

function readLine(entry: Entry): string {
  const line = entry.text().replace(/\s+/g, ' ').trim();
  return /^\P{Cc}+$/u.test(line) ? line : entry.expected('printable text');
}

const readDoi = (entry: Entry): string =>
  (typeof entry.value === 'string' ? DOI.exec(entry.value)?.[1] : undefined) ??
  entry.expected('a DOI, which has the form 10.PREFIX/SUFFIX');

const readAuthor = (entry: Entry): Author =>
  isMapping(entry.value) && entry.entries(['name']).length > 0
    ? { name: readLine(entry.get('name')) }
    : readLine(entry);

const readAuthors = (entry: Entry): Author[] =>
  Array.isArray(entry.value) && entry.value.length > 0
    ? entry.value.map((_, index) => readAuthor(entry.get(index)))
    : entry.expected('a list of names, such as [First Author, Second Author]');

function readYear(entry: Entry): string {
  const { value } = entry;
  const text = typeof value === 'number' || typeof value === 'string' ? String(value) : '';
  return /^\d{4}$/.test(text) ? text : entry.expected('a year of four digits');
}

const readUrl = (entry: Entry): string =>
  typeof entry.value === 'string' && ADDRESS.test(entry.value) && URL.canParse(entry.value)
    ? entry.value
    : entry.expected('an address that starts with https:// or http://, without spaces or braces');

/** An address in ASCII, as both a data package and BibTeX need it. */
export const inAscii = (url?: string): string | undefined =>
  url?.replace(/[^!-~]|["<>^`|]/gu, encodeURIComponent);

/** A key that is left empty counts as absent. */
export function readCitation(top: Entry): Citation {
  const optional = <T>(key: string, read: (entry: Entry) => T): T | undefined =>
    (top.get(key).value ?? null) === null ? undefined : read(top.get(key));
  return {
    doi: optional('doi', readDoi),
    title: optional('title', readLine),
    authors: optional('authors', readAuthors),
    year: optional('year', readYear),
    url: optional('url', readUrl),
  };
}
