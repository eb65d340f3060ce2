import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/base/input/error.ts';
import { parseTable } from '../../../src/base/table/table.ts';
import { decode } from '../../../src/pipeline/codec/codec.ts';
import { formatCsv } from '../../../src/pipeline/codec/csv.ts';
import { outcomeOf } from '../../support/outcome.ts';

const read = (content, file = 'm.csv') => decode(file, Buffer.from(content));
const heard = (content) => outcomeOf(() => read(content));
const parse = (text) => parseTable(text, 'm.csv');

const CLEAN = 't (µs),y,label\n0.5,-1,a\n1.25,,b\n2,3,c\n';
const ROWS = [
  { 't (µs)': 0.5, y: -1, label: 'a' },
  { 't (µs)': 1.25, y: null, label: 'b' },
  { 't (µs)': 2, y: 3, label: 'c' },
];
const apart = (separator) => CLEAN.replaceAll(',', separator);

describe("a user's table is the same data", () => {
  test.each([
    ['when clean', CLEAN],
    ['with semicolons and decimal commas', apart(';').replaceAll('.', ',')],
    ['with tabs', apart('\t')],
    ['with bars', apart('|')],
    ['with a space after each comma', apart(', ')],
    ['with every cell quoted', CLEAN.replace(/[^,\n]+/g, '"$&"')],
    ['with a separator at the end of each line', CLEAN.replaceAll('\n', ',\n')],
    ['with a typographic minus', CLEAN.replace('-', '−')],
    ['in Latin-1 with CRLF', Buffer.from(CLEAN.replaceAll('\n', '\r\n'), 'latin1')],
    ['in UTF-16', Buffer.from(`\ufeff${apart('\t')}`, 'utf16le')],
    ["under Excel's sep line", `sep=;\n${apart(';')}`],
    ['under titles', `Run 7\nExported,2024-05-01\n,,\n${CLEAN}`],
    ['with comments and blank lines', `# one, two\n${CLEAN.replace('2,3', '\n# later\n2,3')}\n\n`],
    ['with its header as a comment', `# ${CLEAN}`],
  ])('%s', (name, content) => {
    const { value, said } = heard(content);
    expect(value).toEqual(ROWS);
    expect(said.filter((line) => line.startsWith('warning'))).toEqual([]);
    expect(said.length > 0, 'a guess is reported').toBe(!/clean|quoted|Latin-1|comments/.test(name));
  });

  test.each([
    [`Run 7\nExported,2024-05-01,\n,,\n${CLEAN}`, 'm.csv:4: this is taken as the header'],
    [`# one, two, three\n${CLEAN}`, 'm.csv:2: this is taken as the header'],
    [CLEAN.replace('2,3', ',,\n2,3'), 'm.csv:4: a row that is empty'],
  ])('with a warning where a line that is passed over is as wide as the table (%#)', (content, warning) =>
    expect(heard(content)).toEqual({
      value: ROWS,
      said: expect.arrayContaining([expect.stringContaining(warning)]),
    }),
  );

  test('from numpy.savetxt', () => expect(read('# x y\n1e0 2e0\n')).toEqual([{ x: 1, y: 2 }]));

  test('from numpy.savetxt, with units', () =>
    expect(read('# t (ns) y [V]\n1 2\n')).toEqual([{ 't (ns)': 1, 'y [V]': 2 }]));

  test('from our own pulse file', () => {
    const rows = read(readFileSync(new URL('../../fixtures/release-1/pulse.csv', import.meta.url)));
    expect(rows[0]).toEqual({ time: 0, control: -2 });
    expect(rows.every(({ time, control }) => Number.isFinite(time + control))).toBe(true);
  });

  test('under a name as it is written, too', () => {
    const [row] = read('# x, y\n1, 2\n');
    expect([row, row['# x'], row[' y']]).toEqual([{ x: 1, y: 2 }, 1, 2]);
  });
});

test.each([
  ['state\n00\n01\n10', ['00', '01', '10']],
  ['id\n123456789012345678\n123456789012345679', ['123456789012345678', '123456789012345679']],
  ['x\n1e999\n1d5', ['1e999', '1d5']],
  ['x\n1\n\n+3\n\n', [1, null, 3]],
  ['colour,n\n#ff0000,1\n#00ff00,2', ['#ff0000', '#00ff00']],
  ['# of atoms,n\n5,1', [5]],
  ['# of atoms,name\nfew,a\nmany,b', ['few', 'many']],
  ['run,n\n# 1,5\n# 2,6', ['# 1', '# 2']],
  ['x,n\n1,5\n# 2,6', [1]],
  ['note\nfirst; then\nhere; there', ['first; then', 'here; there']],
  ['first name\nAda Lovelace', ['Ada Lovelace']],
  [',x\n0,a\n1,b', [0, 1]],
])('no cell of %j loses its meaning', (text, values) => {
  expect(parse(text).rows.map((row) => Object.values(row)[0])).toEqual(values);
});

test.each([
  ['x,y\n1,2\n2,n/a\n3,4', /^m\.csv:3: the column "y" is read as text, because "n\/a" is no plain number/],
  ['x,y\n1,"0,5"', /^m\.csv:2: the column "y" is read as text/],
  ['x;y\n1;1,250', /^m\.csv:2: "1,250" is read as 1\.250; if the comma marks thousands/],
  ['run,n\na,5\n# b,6', /^m\.csv:3: this opens like a comment, but is read as a row/],
  ['1,2\n3,4', /^m\.csv:1: these numbers are taken as the header/],
  ['Operator,Ada\nRun,7\n\nx,y\n1,2', /^m\.csv:4: this is taken as the header/],
])('%j earns a warning', (text, warning) =>
  expect(parse(text).warnings).toEqual([expect.stringMatching(warning)]),
);

test.each([
  ['x,y\n1,"a\nb"\n2\n3,c', /m\.csv:4: a cell is missing: "2" has 1 where the table has 2/],
  ['x,y\n1,2,3\n4,5,6', /m\.csv:2: there are too many cells: "1,2,3" has 3 where the table has 2/],
  ['x\n0,5\n1,5', /m\.csv:2: .*a single column needs decimal points/],
  ['x,y\n1,"a\n2,b\n', /m\.csv:2: a quote opens here/],
  ['x;y\n1.250;0,5', /m\.csv:2: "0,5" has a comma, but "1\.250" on line 2 has a point/],
  ['x,x\n1,2', /m\.csv:1: two columns are called "x"/],
  ['PK\x03\x04', /m\.csv is a spreadsheet/],
])('%j is refused', (text, message) => {
  expect(() => read(text)).toThrow(message);
  expect(() => read(text)).toThrow(InputError);
});

test.each([
  ['#id', 'x'],
  ['#t', 't'],
  ['# t', 't'],
  ['# runs', 'x'],
  ['# n=2', 'x'],
  ['# of', 'x'],
  ['# of atoms', 'x'],
  ['x', ' x'],
])('the columns %j and %j of an output come back under their names', (first, second) => {
  const rows = [{ [first]: 1, [second]: 2 }];
  expect(parse(formatCsv(rows, 'rows', []))).toMatchObject({ warnings: [] });
  expect(parse(formatCsv(rows, 'rows', [])).rows).toEqual(rows);
});

test('a binary input stays bytes, and any other stays text', () => {
  for (const array of [
    Float64Array.of(0, 1, Math.PI),
    Float64Array.of(0.1, 0.2, 0.3),
    Int16Array.of(1, 2, 300),
    Int16Array.of(65, 90, 101),
  ]) {
    expect(read(array.buffer, 'm.bin')).toEqual(new Uint8Array(array.buffer));
  }
  for (const encoding of ['utf8', 'utf16le'])
    expect(read(Buffer.from('\ufeffΔ₀', encoding), 'm.txt')).toBe('Δ₀');
  expect(read(Buffer.from('a: 5 \xb5s \x96 \x80', 'latin1'), 'm.yaml')).toBe('a: 5 µs – €');
});

test.each(['', '\n', ',,\n', ' \r\n', 'x,y\n'])('%j has no rows', (text) =>
  expect(parse(text).rows).toEqual([]),
);

test('any text is read or refused by name, and never crashes the reader', () => {
  const piece = fc.constantFrom(...'a1.,;|"#%=( \t\r', '\n', '\n', '# ', 'sep=;');
  const texts = fc.array(piece, { maxLength: 25, size: 'max' }).map((pieces) => pieces.join(''));
  for (const text of fc.sample(texts, { seed: 1, numRuns: 3000 })) {
    try {
      parse(text);
    } catch (error) {
      expect(error, JSON.stringify(text)).toBeInstanceOf(InputError);
    }
  }
});
