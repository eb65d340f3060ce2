// From a system as people type it, with pasted matrices and expressions, to the plain form with lists of numbers.
import { evaluate } from '../base/input/expression.ts';
import { LIST_OPENING, pastedRow, pastedRows } from '../base/input/pasted.ts';

type Fields = Record<string, unknown>;

const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const mapFields = (fields: Fields, change: (value: unknown, key: string) => unknown): Fields =>
  Object.fromEntries(Object.entries(fields).map(([key, value]) => [key, change(value, key)]));

const OPENS_LIST = new RegExp(String.raw`^\s*${LIST_OPENING.source}`);

/** The text of a pasted list. YAML takes MATLAB's `[0 1; 1 0]` for a list of one text, and cuts `[0, 1; 1, 0]` at its commas. */
function pastedText(value: unknown): string | undefined {
  if (typeof value === 'string') return OPENS_LIST.test(value) ? value : undefined;
  if (!Array.isArray(value) || value.some((item) => typeof item === 'object')) return undefined;
  const isPasted = value.some(
    (item) => typeof item === 'string' && (value.length === 1 || item.includes(';')),
  );
  return isPasted ? `[${value.join()}]` : undefined;
}

function vectorOf(value: unknown): unknown {
  const text = pastedText(value);
  return text === undefined ? value : pastedRow(text);
}

function matrixOf(value: unknown): unknown {
  const text = pastedText(value);
  const rows = text === undefined ? value : pastedRows(text);
  return Array.isArray(rows)
    ? rows.map((row) => (typeof row === 'string' ? pastedRow(row) : vectorOf(row)))
    : rows;
}

const MATRICES = ['drift', 'control', 'hamiltonian'];
const VECTORS = ['bound', 'cost', 'decay', 'initial', 'target'];
export const LIST_KEYS = [...MATRICES, ...VECTORS];

/** Applies `change` under each key that holds numbers, also within each control. */
const mapNumbers = (system: Fields, change: (value: unknown, key: string) => unknown): Fields =>
  mapFields(system, (value, key) => {
    const within = (inner: unknown, innerKey: string) =>
      LIST_KEYS.includes(innerKey) ? change(inner, innerKey) : inner;
    if (key !== 'controls' || !isFields(value)) return within(value, key);
    return mapFields(value, (control) => (isFields(control) ? mapFields(control, within) : control));
  });

/** With each pasted vector or matrix as a list. It refuses nothing, so that the checks can name what is wrong. */
export const withLists = (system: Fields): Fields =>
  mapNumbers(system, (value, key) => (MATRICES.includes(key) ? matrixOf(value) : vectorOf(value)));

function evaluated(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(evaluated);
  if (typeof value !== 'string') return value;
  const [re, im] = evaluate(value);
  return im === 0 ? re : [re, im];
}

/** A system that has passed its checks, with a number or [re, im] for each expression, and nothing for an empty key. */
export const inNumbers = <Valid extends object>(system: Valid): Valid =>
  JSON.parse(
    JSON.stringify(
      mapNumbers(withLists(system as Fields), evaluated),
      (_, value: unknown) => value ?? undefined,
    ),
  ) as Valid;
