// Runs the figures' stages of a pipeline in this process, without files, cache or renderer, and reads their specs.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { COLORS } from '../../../src/figure/charts/theme.ts';
import { decode } from '../../../src/pipeline/codec/codec.ts';
import { root } from '../../support/command.ts';

export const CURRENT = 'pipeline.yaml';
export const RELEASED = 'test/fixtures/release-1/pipeline.yaml';

const PIPELINES = Object.fromEntries(
  [CURRENT, RELEASED].map((file) => [file, parse(readFileSync(join(root, file), 'utf8'), { merge: true })]),
);

/** Grids that take milliseconds. */
const QUICK = {
  'direct.steps': [40, 60, 90],
  'refinement.steps': [100, 400, 1600],
  'budget.deltas': [6],
};

const REFERENCE = /\$\{([\w.]+)\}/;

/** A script runs once for the same parameters. If it has inputs, the whole case must be the same. */
const runs = new Map();

/** Gives a function from a figure's name to its spec. `settings` are parameters, as `--set` names them. */
export function figuresOf(settings, file = CURRENT) {
  const { parameters, stages } = PIPELINES[file];
  const valueOf = (name, item) =>
    ({ ...QUICK, ...settings, item })[name] ?? name.split('.').reduce((group, key) => group[key], parameters);
  /** A reference alone is its value. Within a file's name, a list gives a list of names. */
  function filled(text, item) {
    if (Array.isArray(text)) return text.map((part) => filled(part, item));
    const [reference, name] = REFERENCE.exec(text) ?? [];
    if (!reference) return text;
    const value = valueOf(name, item);
    if (reference === text) return value;
    return Array.isArray(value)
      ? value.map((one) => text.replace(reference, one))
      : text.replace(reference, value);
  }
  const allFilled = (entries, item) =>
    Object.entries(entries ?? {}).map(([key, text]) => [key, filled(text, item)]);

  const makers = new Map();
  for (const stage of Object.values(stages)) {
    for (const item of stage.foreach ? filled(stage.foreach) : [undefined]) {
      for (const [key, name] of allFilled(stage.outputs, item)) makers.set(name, { stage, item, key });
    }
  }

  async function make(name) {
    if (Array.isArray(name)) return Promise.all(name.map(make));
    const { stage, item, key } = makers.get(name);
    const script = stage.script.replace(/^quantum-chattering\/(.*)/, './$1.ts');
    const params = Object.fromEntries(allFilled(stage.params, item));
    const inputs = {};
    for (const [input, files] of allFilled(stage.inputs, item)) inputs[input] = await make(files);
    const { default: run } = await import(join(root, script));
    if (name.startsWith('figures/')) return (await run({ params, inputs }))[key];
    const id = JSON.stringify([script, params, stage.inputs && settings]);
    if (!runs.has(id)) runs.set(id, run({ params, inputs }));
    return (await runs.get(id))[key];
  }
  const made = new Map();
  return (name) => {
    if (!made.has(name)) made.set(name, make(name.includes('/') ? name : `figures/${name}`));
    return made.get(name);
  };
}

/** A file of the checkout's data/, which other tests hold equal to a fresh run's. */
export const stored = (name) => decode(name, readFileSync(join(root, 'data', name)));

/** The panels of a spec, in the order of reading. */
export function panelsOf(view) {
  const parts = view.vconcat ?? view.hconcat ?? view.concat;
  return parts ? parts.flatMap(panelsOf) : [view];
}

/** The layers of a panel that draw something, each with the ranges of its axes. */
export function layersOf(view, outer = {}) {
  const x = view.encoding?.x?.scale?.domain ?? outer.x;
  const y = view.encoding?.y?.scale?.domain ?? outer.y;
  if (view.layer) return view.layer.flatMap((layer) => layersOf(layer, { x, y }));
  return view.data.values.length > 0 ? [{ mark: view.mark, rows: view.data.values, x, y }] : [];
}

/** Into how many pieces a figure's zoom cuts each black path. */
export const piecesInZoom = (spec) =>
  layersOf(panelsOf(spec)[1])
    .filter(({ mark }) => mark.color === COLORS.black)
    .map(({ rows }) => new Set(rows.map(({ path }) => path)).size);
