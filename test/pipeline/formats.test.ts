import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatCsv, parseCsv } from '../../src/pipeline/codec/csv.ts';
import { toPlain } from '../../src/pipeline/codec/plain.ts';
import { formatJson } from '../../src/figure/render/json.ts';

const seeded = { seed: 2206, numRuns: 300 };
const finite = fc.double({ noNaN: true, min: -1e300, max: 1e300 });

test('a table comes back from CSV as it went in', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a=+-@\'",\n\r\t Δ'), minLength: 1 });
  const row = fc.record({ n: fc.option(finite), text, flag: fc.boolean() });
  fc.assert(
    fc.property(fc.array(row, { minLength: 1 }), (rows) => {
      const plain = toPlain(rows, 'rows');
      expect(parseCsv(formatCsv(plain, 'rows', []), 'rows.csv').rows).toEqual(plain);
    }),
    seeded,
  );
});

test('so does a table whose text looks like a comment, another separator or a title', () => {
  const words = [
    'a',
    'a;b',
    'c;d',
    'x y',
    '1 2',
    '1;2',
    '1,5',
    '# note',
    '#f00',
    '% e',
    'a|b',
    'a\tb',
    ' ',
    '00',
  ];
  const word = fc.constantFrom(...words);
  const names = fc.uniqueArray(fc.constantFrom(...words.slice(0, -2)), { minLength: 1, maxLength: 3 });
  const cells = fc.array(fc.tuple(word, fc.option(fc.integer()), word), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(names, cells, (header, lines) => {
      const rows = lines.map((line) => Object.fromEntries(header.map((name, k) => [name, line[k]])));
      const back = parseCsv(formatCsv(rows, 'rows', []), 'rows.csv').rows;
      expect(back.map((row) => Object.fromEntries(header.map((name) => [name, row[name]])))).toEqual(rows);
    }),
    seeded,
  );
});

test('whole numbers keep all their digits', () => {
  expect(toPlain([123456789012345, 2 ** 60], 'x')).toEqual([123456789012345, 2 ** 60]);
  const rows = [{ n: 2 ** 60 }];
  expect(parseCsv(formatCsv(rows, 'rows', []), 'rows.csv').rows).toEqual(rows);
});

test('text that a spreadsheet would run stays text, and negative numbers stay numbers', () => {
  expect(formatCsv([{ '=a': '=1+1', b: -2, c: '@x' }], 'rows', [])).toBe("'=a,b,c\n'=1+1,-2,'@x\n");
});

test('stored numbers have at most 12 digits, and are that close', () => {
  fc.assert(
    fc.property(
      finite.filter((x) => !Number.isInteger(x) && Math.abs(x) > 1e-300),
      (x) => {
        const stored = toPlain(x, 'x');
        expect(Number(stored.toPrecision(12))).toBe(stored);
        expect(Math.abs(stored / x - 1)).toBeLessThanOrEqual(5.1e-12);
      },
    ),
    seeded,
  );
});

test('the JSON layout keeps every value, with a row on each line', () => {
  fc.assert(
    fc.property(fc.json(), (text) => {
      expect(JSON.stringify(JSON.parse(formatJson(JSON.parse(text))))).toBe(JSON.stringify(JSON.parse(text)));
    }),
    seeded,
  );
  expect(formatJson({ rows: [{ x: 1 }, { x: 2 }] })).toBe(
    '{\n  "rows": [\n    {"x": 1},\n    {"x": 2}\n  ]\n}\n',
  );
});
