import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareData, describeField } from '../../../src/pipeline/review/compare.ts';
import { markWords, rewordings } from '../../../src/pipeline/review/wording.ts';

const csv = (rows) => Buffer.from(`${rows.split(' ').join('\n')}\n`);

function told(before, after, file = 't.csv') {
  const { notes, fields } = compareData(file, csv(before), csv(after));
  return [...notes, ...fields.map((field) => describeField(field).replace(/ absolute.*/, ''))];
}

test.each([
  [
    'a row comes first',
    'n,y 2,.2 3,.3',
    'n,y 1,.1 2,.2 3,.35',
    ['2 → 3 rows', 'added: n = 1', 'y: 0.3 → 0.35; largest change 5.0e-2'],
  ],
  [
    'a window slides',
    'x,y .1,.5 .2,.7 .3,.9',
    'x,y .2,.7 .3,.9 .4,1.5',
    ['added: x = 0.4', 'removed: x = 0.1'],
  ],
  ['a key is replaced', 'n,y 1,.1 2,.2 3,.3', 'n,y 1,.1 2,.2 9,.9', ['added: n = 9', 'removed: n = 3']],
  [
    'rows are reordered',
    'b,n,y a,1,.1 a,2,.2 z,1,.3',
    'b,n,y a,2,.2 a,1,.1 z,1,.3',
    ['the order of the rows changed'],
  ],
  [
    'two columns are the key',
    'b,n,y a,1,.1 z,1,.3',
    'b,n,y a,1,.1 a,2,.2 z,1,.4',
    ['2 → 3 rows', 'added: b = a', 'y: 0.3 → 0.4; largest change 1.0e-1'],
  ],
  [
    'the times move a little',
    't,y .1,.5 .2,.7',
    't,y .11,.51 .21,.71',
    ['t: 2 values; largest change 1.0e-2', 'y: 2 values; largest change 1.0e-2'],
  ],
  [
    'a line in joules is sampled elsewhere, beside times that hardly move',
    't,e .1,1e-24 .2,2e-24 .3,3e-24',
    't,e .11,2.1e-24 .21,3.1e-24 .31,4.1e-24',
    expect.arrayContaining(['t, e changed, in rows that do not correspond']),
  ],
  [
    'a row moves to the other branch',
    'b,x 1,.1 1,.2 -1,-.1',
    'b,x 1,.15 -1,-.15 -1,-.25',
    ['b, x changed, in rows that do not correspond', 'range of x: [-0.1, 0.2] → [-0.25, 0.15]'],
  ],
  [
    'a line is sampled elsewhere',
    'x,y .1,.1 .2,.2 .3,.3',
    'x,y .19,.19 .29,.29 .39,.39',
    [
      'x, y changed, in rows that do not correspond',
      'range of x: [0.1, 0.3] → [0.19, 0.39]',
      'range of y: [0.1, 0.3] → [0.19, 0.39]',
    ],
  ],
])('when %s, a size is given only between the same rows', (_, before, after, expected) => {
  expect(told(before, after)).toEqual(expected);
});

test('a JSON list pairs as a table does, and a list of numbers only at the same length', () => {
  const [before, after] = [
    '{"r":[{"n":2,"y":0.2}],"v":[5,6]}',
    '{"r":[{"n":1,"y":9},{"n":2,"y":0.2}],"v":[4,5,6]}',
  ];
  expect(told(before, after, 't.json')).toEqual([
    'r[]: 1 → 2 items',
    'r[]: added: n = 1',
    'v[]: 2 → 3 items',
    'v[]: [5,6] → [4,5,6]',
  ]);
});

test('rows that only come, go or change places never give a size of change, nor pass as rounding', () => {
  const rows = ['a', 'b'].flatMap((branch, i) =>
    [1, 2, 3, 4, 5].map((n) => `${branch},${n},${Math.sin(n + 9 * i)}`),
  );
  const tables = fc.shuffledSubarray(rows, { minLength: 8 }).map((some) => `branch,n,y ${some.join(' ')}`);
  fc.assert(
    fc.property(tables, tables, (before, after) => {
      fc.pre(before !== after);
      expect(compareData('t.csv', csv(before), csv(after))).toMatchObject({ fields: [], isRounding: false });
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('a macro is shown by what it prints, a long one by its changed lines, and a caption by its changed words', () => {
  const tex = (n) =>
    `\\newcommand{\\a}{\\ensuremath{10^{${n}}}}% {a}\n% rows\n\\newcommand{\\t}{%\nhead\n${n} & 1\n}\n`;
  expect(rewordings(tex(1), tex(2))).toEqual([
    { name: '\\a', before: ['10^{1}'], after: ['10^{2}'] },
    { name: '\\t', before: ['1 & 1'], after: ['2 & 1'] },
  ]);
  const marked = markWords('for 9 and 10 steps', 'for 10 and 10 equal steps');
  expect(marked.filter(([, isChanged]) => isChanged)).toEqual([['9', true]]);
});
