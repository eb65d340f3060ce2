import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isInputError } from '../../../src/base/input/error.ts';
import { MAX_BYTES } from '../../../src/base/input/text.ts';
import { check, stepsOf, table } from '../pulse/support.ts';

const ROWS = [
  [0, 1],
  [0.25, -0.5],
  [0.5, 0.75],
  [1.5, 0],
];
const STEPS = { times: [0, 0.25, 0.5, 1.5], controls: [1, -0.5, 0.75] };
const BODY = table(ROWS);
const PLAIN = `time,control\n${BODY}`;
const commas = (text) => text.replaceAll('.', ',');
const swapped = (separator) =>
  table(
    ROWS.map(([t, u]) => [u, t]),
    separator,
  );
const indexed = (separator) =>
  table(
    ROWS.map((row, k) => [k, ...row]),
    separator,
  );
const exponents = (separator) =>
  table(
    ROWS.map((row) => row.map((x) => x.toExponential(18))),
    separator,
  );

describe('a table is read the same', () => {
  test.each([
    ['as plain CSV', PLAIN],
    ['without a header or a final newline', BODY.trim()],
    ['with semicolons and decimal commas', commas(`t;u\n${table(ROWS, ';')}`)],
    ['with tabs and decimal commas', commas(table(ROWS, '\t'))],
    ['with spaces and decimal commas', commas(table(ROWS, '   '))],
    ['with a space after each comma', `t, u\n${table(ROWS, ', ')}`],
    ['with quoted decimal commas', table(ROWS.map((row) => row.map((x) => `"${commas(String(x))}"`)))],
    ['with a byte-order mark and CRLF', `\ufeff${PLAIN.replaceAll('\n', '\r\n')}`],
    ['with lone carriage returns', PLAIN.replaceAll('\n', '\r')],
    ['in UTF-16', Buffer.from(`\ufeff${PLAIN}`, 'utf16le')],
    ['in big-endian UTF-16', Buffer.from(`\ufeff${PLAIN}`, 'utf16le').swap16()],
    ['in Latin-1', Buffer.from(`Zeit (µs),Stärke\n${BODY}`, 'latin1')],
    [
      'with titles, comments and blank rows',
      `Run 7, 2024-05-01\nN,3\n,\n\n${PLAIN.replace('0.5,0.75', '# half way\n\n0.5,0.75 # peak')}`,
    ],
    ['with a title and no header', `My best pulse\n${table(ROWS, ' ')}`],
    ...['Run 7', 'Points: 4', 'Pulse shape'].map((title) => [
      `with tabs and no header under the title ${title}`,
      `${title}\n${table(ROWS, '\t')}`,
    ]),
    ['with tabs, under a header typed with spaces', `u t\n${swapped('\t')}`],
    ['with tabs, doubled to align a row', table(ROWS, '\t').replace('\t', '\t\t')],
    ['with a row of units', `time,control\n(ns),(GHz)\n${BODY}`],
    ['with the columns swapped, in capitals and with units', `U(t) [GHz],Time (ns)\n${swapped()}`],
    ['with units in a header split by spaces', `u (GHz)  t (ns)\n${swapped(' ')}`],
    ['with only the time named', `epsilon,t\n${swapped()}`],
    ['under an unknown header', `Zeit,Steuerung\n${BODY}`],
    ["with pandas' index", `,t,u\n${indexed()}`],
    ["with pandas' index, read and saved again", `Unnamed: 0,a,b\n${indexed()}`],
    ["with pandas' index and column numbers", `,0,1\n${indexed()}`],
    ["with pandas' index and tabs", `\t0\t1\n${indexed('\t')}`],
    ["with the times as pandas' index", `,control\n${BODY}`],
    ['with no name above the index, as R writes', `"t" "u"\n${indexed(' ')}`],
    ['from numpy.savetxt', exponents(' ')],
    ['from numpy.savetxt with a header of other separator', `# u t\n${swapped(',')}`],
    [
      "from Excel, away from the sheet's corner",
      `sep=;\n;;;\n;t;u;\n${table(
        ROWS.map((row) => ['', ...row, '']),
        ';',
      )}`,
    ],
    [
      'beside other columns',
      `t,x1,u,remark\n${table(ROWS.map(([t, u], k) => [t, 'NaN', u, k === 1 ? '"low, for once"' : '']))}`,
    ],
    [
      'with typographic minus signs and Fortran exponents',
      exponents(' ').replaceAll('e', 'D').replaceAll('-', '−'),
    ],
  ])('%s', (_, text) => expect(stepsOf(text)).toEqual(STEPS));
});

describe('a table is refused with the line and the cause', () => {
  test.each([
    ['t,u\n0,1\n1,NaN\n2,0', /p\.csv, line 3: "NaN" in "u" is not a finite number/],
    ['0,nan\n1,1\n2,0\n3,0', /line 1: "nan"/],
    ['t,u\n0,abc\n1,1\n2,0', /line 2: "abc"/],
    ['O,1\n1,1\n2,0', /line 1: "O"/],
    [`Run 7\n${table(ROWS, ' ')}`, /line 1: "Run".*if this is a title, put "#" before it/],
    [Buffer.from(PLAIN, 'utf16le'), /UTF-16 without a byte-order mark/],
    ['t,u\n0,1\n1,1e999\n2,0', /line 3: "1e999"/],
    ['t,u\n0,1\n#N/A,1\n2,0', /line 3: "#N\/A"/],
    ['t,u\n0,1\n1,0x10\n2,0', /line 3: "0x10"/],
    ['t,u\n0,1\n\n2,-1\n1,0', /line 5: the time goes backward, from 2 to 1/],
    [swapped(), /line 2: the time goes backward.*name the columns/],
    ['t,u\n0,1\n1,\n2,0', /line 3: a cell is missing/],
    ['t,u\n0,1\n,1\n2,0', /line 3: a cell is missing/],
    ['0\n1 1\n2 0\n3 0', /line 1: a cell is missing/],
    ['0;1\n0.5,1\n2,0\n3,0', /line 1: a cell is missing/],
    ['t,u\n0,1\n1,0,5\n2,0', /line 3: there are too many cells/],
    ['t,u\n0,0,5\n1,0,5\n1,0,5', /line 1: the header has 2 names, but the rows have 3/],
    ['t,u\n0,1\n1,0\nTotal,1', /line 4: "Total"/],
    ['t;u\n0;0.5\n1,000;1\n2,000;0', /line 3: "1,000" has a comma, but "0.5" on line 2 has a point/],
    ['t,u,control\n0,1,1\n1,0,0', /line 1: several columns could be the control: "u", "control"/],
    ['t,u,u2\n0,1,1\n1,0,0', /several columns could be the control/],
    ['t,a,b\n0,1,1\n1,0,0', /several columns could be the control: "a", "b"/],
    ['0 1 1\n0.5 0 0', /several columns could be the control: column 2, column 3/],
    ['t,time,u\n0,0,1\n1,2,0', /several columns could be the time/],
    ['time,phase\n0,0.5\n0.5,-0.5\n1,0', /line 1: no column is a control, only "time", "phase"/],
    ['time\n0\n1', /no column is a control/],
    ['t,u\n0,1', /only one row/],
    ['t,u\n0,1\n0,1', /the time never advances/],
    ['t,u\n0,1e300\n1,1', /too large to replay/],
    ['t,u\n', /no rows of real numbers/],
    ['', /p\.csv: the file is empty/],
    [Buffer.from('PK\x03\x04'), /a spreadsheet/],
    ['{"control": [1, 2]}', /JSON/],
  ])('%j', (text, message) => expect(() => check(text)).toThrow(message));

  test('or with the limit that it is over', () => {
    expect(() => check(new Uint8Array(MAX_BYTES + 1))).toThrow(/limit of 256 MiB/);
  });
});

describe('a single column', () => {
  const steps = { times: [0, 1, 2, 3], controls: [0.5, 0.25, 0.75] };
  test.each([
    '0.5\n0.25\n0.75',
    'u\n0,5\n0,25\n0,75',
    '0,5\n0,25\n0,75',
    ',u\n0,0.5\n1,0.25\n2,0.75',
    ',0\n0,0.5\n1,0.25\n2,0.75',
  ])('is equal steps: %j', (text) => expect(stepsOf(text, { finalTime: 3 })).toEqual(steps));
  test('has no times to show that a value is missing', () => {
    expect(() => check('u\n""\n1\n-1', { finalTime: 3 })).toThrow(/line 2: a cell is missing/);
    expect(check('u\n1\n\n-1\n\n', { finalTime: 3 }).warnings[0]).toMatch(/line 3 is blank/);
  });
  test('needs the final time', () => expect(() => check('1\n-1\n')).toThrow(/finalTime/));
});

test.each([
  [indexed(), /taken as an index/],
  ['0,0\n1,0.5\n2,1', /both columns increase/],
  ['0,1\n0.0,1.0\n0.5,-1.0\n1.0,0.0', /pandas' column numbers/],
  ['t,u\nfirst,row\n0,1\n1,0', /line 2, "first,row", is passed over/],
  // An oscilloscope may number its samples, and give their period above them.
  ['X,CH1,Start,Increment,\nSequence,Volt,0,0.25\n0,1,\n1,-1,\n2,1,\n3,0,\n4,0,', /column 1 counts the rows/],
  ['t,u\n5,1\n6,-1\n7,0', /starts at 5, not 0/],
])('a likely reading of %j comes with a warning', (text, warning) => {
  expect(check(text).warnings.join('\n')).toMatch(warning);
});

test.each(['t_µs,u', 'time (µs),control', 'u,t/µs'])(
  '%s means the same in Windows-1252 as in UTF-8',
  (header) => {
    const text = `# Stärke\n${header}\n${header.startsWith('u') ? swapped() : BODY}`;
    const { format, ...answer } = check(text);
    expect(check(Buffer.from(text, 'latin1'))).toMatchObject(answer);
    expect(format).toContain('µs');
  },
);

test('no control character of a file or its name reaches the answer', () => {
  const trick = '\x1b[2J\x9b\u202e';
  const { file, format } = check(`a${trick},b\n${BODY}`, { name: trick });
  expect(file + format).toMatch(/^\P{C}+$/u);
  expect(() => check(`t,u\n0,1\n1,${trick}\n`, { name: trick })).toThrow(/^\P{C}+$/u);
});

test('any jumble of a table gives finite numbers or an input error', () => {
  const piece = fc.constantFrom(
    '0',
    '1',
    '-1',
    '2.5',
    '0,5',
    ',',
    ';',
    '\t',
    ' ',
    '\n',
    '\n',
    '\r',
    '"',
    '#',
    't',
    'u',
    'NaN',
    '0,1\n',
    '1,1\n',
  );
  const property = fc.property(
    fc.array(piece, { maxLength: 20, size: 'max' }),
    fc.option(fc.constant(1), { nil: undefined, freq: 2 }),
    (pieces, finalTime) => {
      try {
        const { cost, distance } = check(pieces.join(''), { finalTime });
        return Number.isFinite(cost + distance);
      } catch (error) {
        if (isInputError(error)) return true;
        throw error;
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
