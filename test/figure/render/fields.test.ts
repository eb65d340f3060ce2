import { expect, test } from 'vitest';
import { checkFields } from '../../../src/figure/render/fields.ts';
import { svgOf } from './support.ts';

const values = [0, 1, 2].map((t) => ({
  t,
  y: t * t,
  run: 'ab'[t % 2],
  'run.id': t,
  fit: { a: [t] },
  empty: null,
}));
const number = (field, more) => ({ field, type: 'quantitative', ...more });
const unit = (encoding, mark = 'point') => ({ mark, encoding: { x: number('t'), ...encoding } });
const view = (encoding, more) => ({ data: { values }, ...unit(encoding), ...more });
const data = { values };
const typo = number('typo');

test('a field that no row has fails the figure, which names it and the columns', async () => {
  await expect(svgOf(view({ color: { field: 'run.id' } }))).rejects.toThrow(
    'no row has the field "run.id" of color; the columns are t, y, run, run.id, fit, empty. ' +
      'A dot or a bracket reaches into a nested value, so write "run\\\\.id"',
  );
});

const CHANNELS =
  'x y x2 yError xOffset theta radius longitude color fill stroke opacity size shape angle strokeDash text tooltip detail order key row column facet';

test.each(CHANNELS.split(' '))('a misspelt field is found in %s', (channel) =>
  expect(checkFields(view({ [channel]: typo }))).rejects.toThrow(`"typo" of ${channel};`),
);

test.each(
  Object.entries({
    'an aggregate': view({ y: { ...typo, aggregate: 'mean' } }),
    'an argmax': view({ y: number('y', { aggregate: { argmax: 'typo' } }) }),
    'a condition': view({ color: { condition: { test: 'true', ...typo }, value: 'red' } }),
    'a sort': view({ y: { field: 'run', sort: { field: 'typo' } } }),
    'a list': view({ detail: [{ field: 'run' }, typo] }),
    'a box plot': { data, ...unit({ y: typo }, 'boxplot') },
    'a shared channel': { data, encoding: { y: typo }, layer: [unit()] },
    'a shared channel under a datum': { data, encoding: { y: typo }, layer: [unit({ y: { datum: 1 } })] },
    'a facet': { data, facet: { row: typo }, spec: unit() },
    'a repeat': { data, repeat: { row: ['y', 'typo'] }, spec: unit({ y: number({ repeat: 'row' }) }) },
    'a named data set': {
      datasets: { runs: values },
      hconcat: [view({ y: typo }, { data: { name: 'runs' } })],
    },
    'inline CSV': view({ y: typo }, { data: { values: 't,y\n1,2', format: { type: 'csv' } } }),
    'a group': view(
      { y: typo },
      { transform: [{ aggregate: [{ op: 'max', field: 't', as: 't' }], groupby: ['typo'] }] },
    ),
    'what an aggregate drops': view(
      { y: typo },
      { transform: [{ calculate: '1', as: 'typo' }, { aggregate: [{ op: 'count', as: 't' }] }] },
    ),
  }),
)('a misspelt field is found in %s', (_, spec) =>
  expect(checkFields(spec)).rejects.toThrow('no row has the field "typo"'),
);

const made = (field, ...transform) => view({ x: number(field) }, { transform });

test.each(
  Object.entries({
    nested: view({ y: number('fit.a[0]') }),
    escaped: view({ y: number('run\\.id') }),
    'only in a later row': view({ y: typo }, { data: { values: [{ t: 0 }, { t: 1, typo: 1 }] } }),
    'always empty': view({ y: number('empty') }),
    'without rows': view({ y: typo }, { data: { values: [] } }),
    'filtered away': made('y', { filter: 'false' }),
    counted: view({ y: { aggregate: 'count', field: '*' } }),
    calculated: made('a.b', { calculate: '2 * datum.t', as: 'a.b' }),
    'calculated from a parameter': {
      ...made('z', { calculate: 'k', as: 'z' }),
      params: [{ name: 'k', value: 2 }],
    },
    folded: made('value', { fold: ['t', 'y'] }),
    pivoted: made('a', { pivot: 'run', value: 'y' }),
    binned: made('bin_end', { bin: true, field: 't', as: 'bin' }),
    'a density': made('density', { density: 'y' }),
    'looked up': made('z', {
      lookup: 't',
      from: { data: { values: [{ t: 1, z: 1 }] }, key: 't', fields: ['z'] },
    }),
    'from a sequence': view({}, { data: { sequence: { start: 0, stop: 3, as: 't' } } }),
    'of bare numbers': view({ x: number('data') }, { data: { values: [1, 2] } }),
    'from a parent': { data, transform: [{ calculate: '1', as: 'z' }], layer: [unit({ y: number('z') })] },
    overridden: { data, encoding: { y: typo }, layer: [unit({ y: null }), unit({ y: { value: 1 } })] },
    'a rank': view({ color: { field: 'run', sort: ['b', 'a'] }, order: { field: 'color_run_sort_index' } }),
    'beside a selection': {
      ...made('t', { filter: { param: 'p' } }),
      params: [{ name: 'p', select: 'point' }],
    },
  }),
)('a field that is %s is drawn', async (_, spec) => expect(await svgOf(spec)).toContain('<svg'));

test('a view that lacks its data or its mark is refused', async () => {
  const spec = view({}, { data: { name: 'run' }, datasets: { runs: values } });
  await expect(checkFields(spec)).rejects.toThrow('there is no data set "run"; did you mean "runs"?');
  await expect(checkFields({ data, marks: 'line' })).rejects.toThrow('a view needs a "mark"');
  await expect(checkFields(unit())).rejects.toThrow('x has the field "t", but its view has no data');
});
