// Seeded random files, as people and their programs write them.
import fc from 'fast-check';

const SEED = Number(process.env.SEED ?? 2206);
export const sample = (arbitrary, count) =>
  fc.sample(arbitrary, { seed: SEED, numRuns: count * Number(process.env.TIMES ?? 1), unbiased: true });

const any = (...values) => fc.constantFrom(...values);
/** Mostly the first. */
const seldom = (usual, ...others) => fc.oneof({ arbitrary: fc.constant(usual), weight: 4 }, any(...others));
const listOf = (item, minLength, maxLength) => fc.array(item, { minLength, maxLength });

/** How a grid of cells is saved. */
const saving = (separators, above) =>
  fc.record({
    separator: any(...separators),
    decimalComma: seldom(false, true),
    quoteAll: seldom(false, false, true),
    trailing: seldom(false, false, true),
    above: seldom([], ...above),
    padded: fc.boolean(),
    mark: seldom('', '# ', '# ', '#', '% '),
    between: seldom(undefined, [], [''], ['# a remark']),
    place: fc.nat(9),
    end: seldom('\n', '\r\n', '\r'),
    last: seldom(1, 0, 2),
  });

function saved(header, rows, style) {
  const {
    separator,
    decimalComma,
    quoteAll,
    quoteEmpty,
    trailing,
    above,
    padded,
    mark,
    between,
    place,
    end,
    last,
  } = style;
  const sign = separator.trim() || separator[0];
  function cell(value) {
    const text =
      typeof value === 'number' && decimalComma && sign !== ','
        ? String(value).replace('.', ',')
        : String(value);
    return quoteAll ||
      (quoteEmpty && sign === ' ' && text === '') ||
      text.includes(sign) ||
      /["\n]/.test(text)
      ? `"${text.replaceAll('"', '""')}"`
      : text;
  }
  const line = (cells) => cells.map(cell).join(separator) + (trailing ? sign : '');
  // A spreadsheet fills every line up to the width of the table.
  const aside = (cells) =>
    padded && sign !== ' ' ? line(rows[0].map((_, k) => cells[k] ?? '')) : cells.join(separator);
  const body = rows.map(line);
  if (between) body.splice(1 + (place % rows.length), 0, aside(between));
  return (
    [...above.map(aside), ...(header ? [mark + line(header)] : []), ...body].join(end) + end.repeat(last)
  );
}

const TITLES = [
  [['Run of Monday']],
  [['Run 7'], []],
  [['Results'], ['Exported', '2024-05-01'], []],
  [['Operator', 'Ada'], ['Run', 7], []],
  [['# made by my script']],
  [['# delta = 6'], ['# second try, with care']],
];

const decimal = fc.integer({ min: -9999, max: 9999 }).map((whole) => whole / 100);
const CELLS = [
  decimal,
  decimal,
  fc.nat(50),
  fc.oneof(decimal, decimal, any('', 'n/a', 'failed')),
  any('bang', 'smooth', 'grape', 'krotov'),
  any('first try', 'a;b', 'so, so', 'say "so"', 'two\nlines', '#ff0000', '# 1', '5 ns', '', 'x'),
  any('00', '05', '10', '−1', '1e3', ' 2'),
  any('true', 'false'),
];
const NAMES = [
  't',
  'x',
  'y',
  'name',
  'cost',
  'note',
  't (µs)',
  'first name',
  'n=2',
  '# of atoms',
  '#id',
  '2020',
  '',
];

const grids = listOf(fc.nat(CELLS.length - 1), 1, 4).chain((kinds) =>
  fc.record({
    header: fc.uniqueArray(any(...NAMES), { minLength: kinds.length, maxLength: kinds.length }),
    rows: listOf(fc.tuple(...kinds.map((kind) => CELLS[kind])), 1, 6),
  }),
);

/** A user's table, with the header and the rows that they meant. */
export const tables = fc
  .tuple(grids, saving([',', ',', ',', ',', ', ', ';', ';', '\t', '|', ' '], TITLES))
  .map(([grid, style]) => ({ ...grid, text: saved(grid.header, grid.rows, { ...style, quoteEmpty: true }) }));

/** What a stage may return for a table. */
export const returnedRows = grids.map(({ header, rows }) =>
  rows.map((row) => Object.fromEntries(header.map((name, k) => [name, row[k]]))),
);

const TIMES = ['t', 'time', 'Time (ns)', 't/s', 't_us', 'Zeit'];
const CONTROLS = ['u', 'control', 'amplitude', 'u(t)', 'U [MHz]', 'eps', 'Omega'];
/** Further columns, each with its cell in the row k. */
const EXTRAS = {
  '': (k) => k,
  step: (k) => k + 1,
  x1: (k) => 0.5 / (k + 1),
  u_MHz: (k, u) => 3 * u,
  t_ns: (k) => 250 * k,
  dt: () => 0.25,
  phase: () => 0,
  remark: (k) => ['', 'step 1000', 'good'][k % 3],
};

/** A pulse file, and the options that go with it. */
export const pulses = fc
  .record({
    values: listOf(
      fc.oneof(
        any(1, -1),
        fc.integer({ min: -100, max: 100 }).map((whole) => whole / 100),
      ),
      3,
      9,
    ),
    names: fc.option(fc.tuple(any(...TIMES), any(...CONTROLS)), { freq: 4 }),
    shape: seldom('columns', 'swapped', 'alone', 'alone', 'across'),
    extra: fc.oneof(fc.constant(undefined), any(...Object.keys(EXTRAS))),
    first: seldom(0, 0.125, 0.25),
    filler: seldom(undefined, '', 'NaN'),
    style: saving(
      [',', ',', ', ', ';', '\t', ' ', '   ', '|'],
      [...TITLES, [['# **** SOLUTION ****']], [['% bound = 2']]],
    ),
  })
  .map(({ values, names, shape, extra, first, filler, style }) => {
    const arranged = ([t, u], other) => {
      const cells = { swapped: [u, t], alone: [u] }[shape] ?? [t, u];
      return extra === undefined
        ? cells
        : ['', 'step'].includes(extra)
          ? [other, ...cells]
          : [...cells, other];
    };
    const rows = values.map((u, k) =>
      arranged([first + k / 4, k === values.length - 1 ? (filler ?? u) : u], EXTRAS[extra]?.(k, u)),
    );
    const header = names && arranged(names, extra);
    const all = header ? [header, ...rows] : rows;
    const text =
      shape === 'across'
        ? saved(
            null,
            all[0].map((_, k) => all.map((row) => row[k])),
            style,
          )
        : saved(header, rows, style);
    return { text, options: shape === 'alone' ? { finalTime: 2 } : {} };
  });

const ENTRIES = {
  version: seldom('1', '2', undefined),
  drift: seldom('[[0, 0], [0, 1]]', '\n  - [0, 1]\n  - [1, 0]', '0.1', '[[0, 1], [2, 0]]', undefined),
  control: seldom('[[0, 1], [1, 0]]', '[[0, [0, -1]], [[0, 1], 0]]', 'bang-bang', undefined),
  initial: seldom('1', '[0.6, 0.8]', '[0, 1, 0]', undefined),
  target: seldom('2', 'ground', undefined),
  bound: seldom(undefined, '2', '.inf'),
  delta: seldom(undefined, undefined, '6', '!!python/tuple [1, 2]'),
};

/** Systems, and other YAML with some of their keys. */
export const yamls = fc
  .tuple(fc.record(ENTRIES), seldom('', '', '---\nrun: 2\n', '# the end\n'))
  .map(([entries, rest]) => {
    const lines = Object.entries(entries).flatMap(([key, value]) => (value ? `${key}: ${value}\n` : []));
    return { text: lines.join('') + rest };
  });

const between = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((whole) => whole / 100);
const startOf = ([x1, x2, x3]) => [x1, x2, x3].map((x) => x / Math.hypot(x1, x2, x3));

export const problems = fc.record({
  delta: between(0.5, 15),
  initial: fc.tuple(between(-1, 1), between(0.25, 1), between(-0.5, 1)).map(startOf),
});

export const designs = fc
  .record({
    gap: between(0, 3),
    leak: between(0, 1),
    cost: between(0, 1),
    finalTime: between(2, 5),
    riseTime: seldom(0, 0.1),
  })
  .map(({ gap, leak, cost, ...rest }) => ({
    ...rest,
    steps: 60,
    // prettier-ignore
    system: {
      drift: [[0, 0, 0], [0, gap, 0], [0, 0, 2 * gap + 1]],
      control: [[0, 1, 0], [1, 0, leak], [0, leak, 0]],
      cost: [cost, 0, 1],
      initial: 1,
      target: 2,
    },
  }));
