// Between a script's values and the bytes of its files.
import type { TopLevelSpec } from 'vega-lite';
import { binaryKindOf, textOf } from '../../base/input/decode.ts';
import { InputError, messageOf } from '../../base/input/error.ts';
import { inFile } from '../../base/input/text.ts';
import { guard, parseTable } from '../../base/table/table.ts';
import { FORMATS } from '../../figure/render/formats.ts';
import { formatJson } from '../../figure/render/json.ts';
import { kindOf } from '../artifact.ts';
import { formatCsv, parseCsv, type Column } from './csv.ts';
import { toPlain } from './plain.ts';
import type { About } from '../script.ts';

/** What the data package says of an output. */
export interface Notes {
  description?: string;
  /** Only of a CSV file that Frictionless takes for a table. */
  columns?: (Column & { description?: string })[];
}

interface Input {
  file: string;
  bytes: Uint8Array;
  isOutput?: boolean;
}

export interface Encoded {
  /** In the order of `filesOf`. */
  contents: Uint8Array[];
  notes: Notes;
}

/** The value of a YAML file whose format the application knows, or `undefined` for any other. */
export type YamlReader = (text: string, file: string, warn: (warning: string) => void) => unknown;

const isYaml = (file: string): boolean => /\.ya?ml$/i.test(file);
const warn = (warning: string): void => console.warn(`warning: ${warning}`);

/**
 * A binary file stays bytes. Any other than CSV, JSON or known YAML stays text: its script knows how to read it.
 * `isOutput` says that a stage wrote the file.
 */
export function decode(
  file: string,
  bytes: Uint8Array,
  readYaml?: YamlReader,
  isOutput = false,
  encoding?: string,
): unknown {
  const [kind, text] = [kindOf(file), textOf(bytes, encoding)];
  if (kind === 'csv' && isOutput) return parseCsv(text, file).rows;
  const binary = isOutput && kind === 'json' ? undefined : binaryKindOf(bytes, textOf(bytes));
  if (kind !== 'csv' && kind !== 'json') {
    if (binary) return new Uint8Array(bytes);
    return isYaml(file) ? (readYaml?.(text, file, warn) ?? text) : text;
  }
  if (binary) throw new InputError(`${file} is ${binary}, not text; save it as ${kind.toUpperCase()}`);
  if (kind === 'csv') {
    const { rows, warnings } = inFile(file, () => parseTable(text));
    for (const warning of warnings) warn(`${file}, ${warning}`);
    return rows;
  }
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`${file} is not JSON: ${messageOf(error)}`, { cause: error });
  }
}

/**
 * Excel and old editors save in Windows-1252, so a library finds the encoding of a user's file. It takes 0.1 s to load,
 * which outputs need not wait for, and neither does YAML, which is Unicode by its standard.
 */
export async function decodeInput({ file, bytes, isOutput }: Input, readYaml?: YamlReader): Promise<unknown> {
  if (isOutput || isYaml(file)) return decode(file, bytes, readYaml, isOutput);
  const { chardet } = await import('jschardet');
  const { encoding } = chardet.detect(bytes, {
    includeEncodings: ['utf-8', 'cp1252'],
    maxBytes: bytes.length + 1,
  });
  return decode(file, bytes, readYaml, false, encoding ?? undefined);
}

/** Frictionless goes by the names as the header spells them, trimmed. It wants at least one, none blank and no two alike. */
function fieldsOf(csv: string, file: string, meanings: Map<string, string>): Notes['columns'] {
  const fields = parseCsv(csv, file).columns.map(({ name, type }) => ({
    name: guard(name).trim(),
    type,
    description: meanings.get(name),
  }));
  const names = new Set(fields.map(({ name }) => name));
  return names.size > 0 && names.size === fields.length && !names.has('') ? fields : undefined;
}

/** `label` is what an error calls the value. */
export async function encode(
  name: string,
  value: unknown,
  label: string,
  about?: About[string],
): Promise<Encoded> {
  const notes = { description: about?.description };
  if (value instanceof Uint8Array && kindOf(name) === 'text') return { contents: [value], notes };
  const plain = toPlain(value, label);
  const bytesOf = (text: string): Uint8Array[] => [new TextEncoder().encode(text)];
  switch (kindOf(name)) {
    case 'csv': {
      const meanings = new Map(Object.entries(about?.columns ?? {}));
      const text = formatCsv(plain, label, [...meanings.keys()]);
      return { contents: bytesOf(text), notes: { ...notes, columns: fieldsOf(text, name, meanings) } };
    }
    case 'json':
      return { contents: bytesOf(formatJson(plain)), notes };
    case 'text':
      if (typeof plain !== 'string')
        throw new Error(
          `${label} goes into ${name}, so it must be a string or a Uint8Array${name.startsWith('figures/') ? "; a spec's name has no ending" : ''}`,
        );
      return { contents: bytesOf(plain), notes };
    case 'figure': {
      if (typeof plain !== 'object' || plain === null) throw new Error(`${label} must be a Vega-Lite spec`);
      const spec = plain as TopLevelSpec;
      const { renderFigure } = await import('../../figure/render/figure.ts');
      const files = await renderFigure(spec, FORMATS, (warning) =>
        console.warn(`warning: ${name}: ${warning}`),
      ).catch((error: unknown) => Promise.reject(new Error(`${name}: ${messageOf(error)}`)));
      const description = spec.description ?? notes.description;
      return { contents: FORMATS.map((format) => files[format]), notes: { description } };
    }
  }
}
