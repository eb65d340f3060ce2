import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareData } from '../../../src/pipeline/review/compare.ts';

const lines = (rows, separator) => rows.map((row) => `${row.join(separator)}\n`).join('');

/** The ways to store rows of a time and an energy. */
const FORMS = [
  ['a table', 't.csv', (rows) => `t,e\n${lines(rows, ',')}`],
  ['a table without a header', 't.csv', (rows) => lines(rows, ',')],
  ['a table with semicolons', 't.csv', (rows) => `t;e\n${lines(rows, ';')}`],
  ['a table below a comment', 't.csv', (rows) => `# run\nt,e\n${lines(rows, ',')}`],
  ['columns of text', 't.dat', (rows) => lines(rows, ' ')],
  ['records', 't.json', (rows) => JSON.stringify(rows.map(([t, e]) => ({ t, e })))],
  [
    'tables in a list',
    't.json',
    (rows) => JSON.stringify([1, 2].map(() => rows.map(([t, e]) => ({ t, e })))),
  ],
  ['two lists', 't.json', (rows) => JSON.stringify({ t: rows.map(([t]) => t), e: rows.map(([, e]) => e) })],
];
const MATRICES = [
  ['a list of rows', 't.json', (rows) => JSON.stringify(rows)],
  ['a list of columns', 't.json', (rows) => JSON.stringify([0, 1].map((k) => rows.map((row) => row[k])))],
];

const unit = fc.integer({ min: -34, max: 20 }).map((exponent) => Number(`1.1e${exponent}`));

function passes([, file, write], [time, energy], energies) {
  const [before, after] = [[3, 1e-16, -2], energies].map((values) =>
    Buffer.from(write(values.map((value, i) => [(i + 1) * time, value * energy]))),
  );
  return compareData(file, before, after).isRounding;
}

test.for([...FORMS, ...MATRICES])('in %s, no unit hides an error or turns a last digit into one', (form) => {
  const property = fc.property(fc.tuple(unit, unit), (units) => {
    expect(passes(form, units, [3.00000000001, 1e-16, -2])).toBe(true);
    expect(passes(form, units, [3, 1e-16, -2.0000001])).toBe(false);
    expect(passes(form, units, [3, 1e-9, -2])).toBe(false);
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
});

test.for(FORMS)('in %s, the rounding at a zero crossing passes in any unit', (form) => {
  const property = fc.property(fc.tuple(unit, unit), (units) => passes(form, units, [3, -4e-16, -2]));
  fc.assert(property, { seed: 1, numRuns: 25 });
});

test.each([
  ['t.json', '{"hz":5e9,"joules":3.3e-24}'],
  ['t.tex', '\\def\\hz{5e9}\n\\def\\joules{3.3e-24}\n'],
])('a number that stands alone in %s is its own measure', (file, text) => {
  const passesAs = (other) =>
    compareData(file, Buffer.from(text), Buffer.from(text.replace('3.3', other))).isRounding;
  expect(['3.30000000001', '3.4'].map(passesAs)).toEqual([true, false]);
});

test('the last digit of a residual may tip over in any unit, but only by one, and not that of a result', () => {
  const passesAs = (excess, exponent) => {
    const [before, after] = [[1510], excess].map(([small, large = 18e8]) =>
      Buffer.from(`excess\n${large}e${exponent}\n${small}e${exponent}\n`),
    );
    return compareData('t.csv', before, after).isRounding;
  };
  for (const exponent of [-38, -14, -2])
    expect([[1511], [1512], [1510, 19e8]].map((excess) => passesAs(excess, exponent))).toEqual([
      true,
      false,
      false,
    ]);
});
