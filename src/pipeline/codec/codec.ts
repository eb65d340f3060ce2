// Between a script's values and the bytes of its files.
import type { TopLevelSpec } from 'vega-lite';
import { textOf, textOrBytes } from '../../base/input/decode.ts';
import { InputError, messageOf } from '../../base/input/error.ts';
import { guard, parseTable, type Column } from '../../base/table/table.ts';
import { FORMATS } from '../../figure/render/formats.ts';
import { formatJson } from '../../figure/render/json.ts';
import { kindOf } from '../artifact.ts';
import { formatCsv, parseCsv } from './csv.ts';
import { toPlain } from './plain.ts';
import type { About } from '../script.ts';

/** What the data package says of an output. */
export interface Notes {
  description?: string;
  /** Only of a CSV file that Frictionless takes for a table. */
  columns?: (Column & { description?: string })[];
}

export interface Encoded {
  /** In the order of `filesOf`. */
  contents: Uint8Array[];
  notes: Notes;
}

/** The value of a YAML file whose format the application knows, or `undefined` for any other. */
export type YamlReader = (text: string, file: string, warn: (warning: string) => void) => unknown;

const warn = (warning: string): void => console.warn(`warning: ${warning}`);

/**
 * A binary file stays bytes. Any other than CSV, JSON or known YAML stays text: its script knows how to read it.
 * `isOutput` says that a stage wrote the file.
 */
export function decode(file: string, bytes: Uint8Array, readYaml?: YamlReader, isOutput = false): unknown {
  const kind = kindOf(file);
  if (kind === 'csv' && isOutput) return parseCsv(new TextDecoder().decode(bytes), file).rows;
  if (kind !== 'csv' && kind !== 'json') {
    const content = textOrBytes(bytes);
    return typeof content === 'string' && /\.ya?ml$/i.test(file)
      ? (readYaml?.(content, file, warn) ?? content)
      : content;
  }
  const text = textOf(bytes);
  if (typeof text !== 'string')
    throw new InputError(`${file} is ${text.binary}, not text; save it as ${kind.toUpperCase()}`);
  if (kind === 'csv') {
    const { rows, warnings, notes } = parseTable(text, file);
    if (notes.length > 0) console.error(`note: in ${file}, ${notes.join('; ')}`);
    warnings.forEach(warn);
    return rows;
  }
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`${file} is not JSON: ${messageOf(error)}`, { cause: error });
  }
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
  const plain = toPlain(value, label);
  const notes = { description: about?.description };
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
      if (typeof plain !== 'string') throw new Error(`${label} goes into ${name}, so it must be a string`);
      return { contents: bytesOf(plain), notes };
    case 'figure': {
      if (typeof plain !== 'object' || plain === null) throw new Error(`${label} must be a Vega-Lite spec`);
      const spec = plain as TopLevelSpec;
      const { renderFigure } = await import('../../figure/render/figure.ts');
      const files = await renderFigure(spec, FORMATS, (warning) =>
        console.warn(`warning: ${name}: ${warning}`),
      );
      const description = spec.description ?? notes.description;
      return { contents: FORMATS.map((format) => files[format]), notes: { description } };
    }
  }
}
