import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/base/input/error.ts';
import { parseTable } from '../../../src/base/table/table.ts';
import { decode, decodeInput } from '../../../src/pipeline/codec/codec.ts';
import { outcomeOf } from '../../support/outcome.ts';

const read = (content, file = 'm.csv') => decode(file, Buffer.from(content));
const heard = (content) => outcomeOf(() => read(content));
const parse = (text) => parseTable(text);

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
    ['with CRLF', CLEAN.replaceAll('\n', '\r\n')],
    ['with decimal commas in quotes', CLEAN.replace(/(\d)\.(\d+)/g, '"$1,$2"')],
    ['with an empty row', CLEAN.replace('2,3', ',,\n2,3')],
    ['in UTF-16', Buffer.from(`\ufeff${apart('\t')}`, 'utf16le')],
    ["under Excel's sep line", `sep=;\n${apart(';')}`],
    ['under titles', `Run 7\nExported 2024-05-01,,\n,,\n${CLEAN}`],
    ['with comments and blank lines', `# one, two\n${CLEAN.replace('2,3', '\n# later\n2,3')}\n\n`],
    ['with its header as a comment', `# ${CLEAN}`],
  ])('%s', (_, content) => expect(heard(content)).toEqual({ value: ROWS, said: [] }));

  test('under a title of several cells, with a warning that names both lines', () =>
    expect(heard(`Run 7\nExported,2024-05-01,\n,,\n${CLEAN}`)).toEqual({
      value: ROWS,
      said: [expect.stringContaining('m.csv, line 4: this is the header, and line 2 a title')],
    }));

  test('from numpy.savetxt', () => expect(read('# x y\n1e0 2e0\n')).toEqual([{ x: 1, y: 2 }]));

  test('from numpy.savetxt, with units', () =>
    expect(read('# t (ns) y [V]\n1 2\n')).toEqual([{ 't (ns)': 1, 'y [V]': 2 }]));

  test('from our own pulse file', () => {
    const rows = read(readFileSync(new URL('../../fixtures/release-1/pulse.csv', import.meta.url)));
    expect(rows[0]).toEqual({ time: 0, control: -2 });
    expect(rows.every(({ time, control }) => Number.isFinite(time + control))).toBe(true);
  });
});

test.each([
  ['key,value\nprobe,B\n\nunit,kHz\ngain,4\nlimit,2', 'key', ['probe', 'unit', 'gain', 'limit']],
  ['Operator,Ada\nRun,7\n\nx,y\n1,2', 'y', [2]],
  ['name,note,\na,b,c\nd,e,f', '', ['c', 'f']],
  ['run,ok\n1,True\n2,FALSE\n3,', 'ok', [true, false, null]],
  ['a,b\n1,NaN\n2,n/a\n3,0.25', 'b', [null, null, 0.25]],
  ['a,b\n1,none\n2,none', 'b', ['none', 'none']],
  ['a,b\n1,"two\n\n# lines"\n2,"say ""x"""', 'b', ['two\n\n# lines', 'say "x"']],
  ['name value\na 1\nb 2', 'value', [1, 2]],
  ['name,tags\na,x;1\nb,y;2', 'tags', ['x;1', 'y;2']],
])('in %j the column %j is %j', (text, name, values) =>
  expect(parse(text).rows.map((row) => row[name])).toEqual(values),
);

test('numbers may be names', () =>
  expect(parse('time,0.5,1.0\n0,1,2')).toEqual({ rows: [{ time: 0, 0.5: 1, '1.0': 2 }], warnings: [] }));

test.each([
  ['state\n00\n01\n10', ['00', '01', '10']],
  ['id\n123456789012345678\n123456789012345679', ['123456789012345678', '123456789012345679']],
  ['x\n1e999\n1d5', ['1e999', '1d5']],
  ['x\n1\n""\n\n+3\n\n', [1, null, 3]],
  ['colour,n\n#ff0000,1\n#00ff00,2', ['#ff0000', '#00ff00']],
  ['# of atoms,n\n5,1', [5]],
  ['# of atoms,name\nfew,a\nmany,b', ['few', 'many']],
  ['run,n\n"# 1",5\n"# 2",6', ['# 1', '# 2']],
  ['x,n\n1,5\n# 2,6', [1]],
  ['note\n"first; then"\n"here; there"', ['first; then', 'here; there']],
  ['first name\nAda Lovelace', ['Ada Lovelace']],
  [',x\n0,a\n1,b', [0, 1]],
])('no cell of %j loses its meaning', (text, values) => {
  expect(parse(text).rows.map((row) => Object.values(row)[0])).toEqual(values);
});

test.each([
  ['x,y\n1,2\n2,low\n3,4', /^line 3: the column "y" is read as text, because "low" is no plain number/],
  ['x,y\n1,"1,250"', /^line 2: the column "y" is read as text/],
  ['x;y\n1;1,250', /^line 2: "1,250" is read as 1\.250; if the comma marks thousands/],
  ['run,n\na,5\n# b,6', /^line 3: this is a comment; if it is a row/],
  ['1,2\n3,4', /^line 1: the header holds a number/],
  ['x,0.5\ny,0.7\nz,0.9', /^line 1: the header holds a number/],
  ['Operator,Ada\nRun,7\n\nx,y\n1,2', /^line 4: this is the header, and line 2 a title/],
  ['run name\nRun 7\nRun 8\n', /^line 1: spaces separate the cells.*quote/],
])('%j earns a warning', (text, warning) =>
  expect(parse(text).warnings).toEqual([expect.stringMatching(warning)]),
);

test.each([
  ['x,y\n1,"a\nb"\n2\n3,c', /m\.csv, line 4: a cell is missing: "2" has 1 where the table has 2/],
  ['x,y\n1,2,3\n4,5,6', /m\.csv, line 2: there are too many cells: "1,2,3" has 3 where the table has 2/],
  ['x\n0,5\n1,5', /m\.csv, line 2: .*a single column needs decimal points/],
  ['x,y\n1,"a\n2,b\n', /m\.csv, line 2: a quote opens here/],
  ['x;y\n1.250;0,5', /m\.csv, line 2: "0,5" has a comma, but "1\.250" on line 2 has a point/],
  ['note\nfirst; then\nhere; there', /line 1: this may be a title, or the name of a single column/],
  ['x,x\n1,2', /m\.csv, line 1: two columns are called "x"/],
  ['PK\x03\x04', /m\.csv is a spreadsheet/],
])('%j is refused', (text, message) => {
  expect(() => read(text)).toThrow(message);
  expect(() => read(text)).toThrow(InputError);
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
});

test('one sign among plain letters comes out right, in each encoding and wherever it stands', async () => {
  const frames = [
    '@',
    't (@s),u\n0,1\n',
    '# The detuning @ is what the rest of this file is about.\n',
    `${'0.5,1\n'.repeat(40_000)}@\n`,
  ];
  const textOf = (bytes) => decodeInput({ file: 'm.txt', bytes });
  for (const text of frames.flatMap((frame) => [...'Δµé°−'].map((sign) => frame.replace('@', sign)))) {
    const wide = Buffer.from(`\ufeff${text}`, 'utf16le');
    const files = [Buffer.from(text), Buffer.from(`\ufeff${text}`), wide, Buffer.from(wide).swap16()];
    if (/[µé°]./s.test(text)) files.push(Buffer.from(text, 'latin1'));
    for (const bytes of files) expect((await textOf(bytes)) === text, text.slice(-60)).toBe(true);
  }
  expect(await textOf(Buffer.from('from 5 \xb5s \x96 at 3 \x80 each', 'latin1'))).toBe(
    'from 5 µs – at 3 € each',
  );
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
