// Every deliberate change of what a release gave, with its reason. Any other difference fails the comparisons.
//
// A correction is asked about a case that differs. It gets the `input`, the release's outcome `was`, ours `now`, and
// the outcomes of the releases in between, `later`. An outcome has a `value` or an `error`, and what was `said`.
import { isDeepStrictEqual } from 'node:util';

const ROUNDING = 1e-9;

/** Equal but for the rounding of numbers. */
export function isSame(was, now) {
  if (typeof was === 'number' && typeof now === 'number')
    return Math.abs(now - was) <= ROUNDING * Math.abs(was) + 1e-12;
  if (!(was instanceof Object && now instanceof Object)) return was === now;
  return (
    isDeepStrictEqual(Object.keys(was), Object.keys(now)) &&
    Object.keys(was).every((key) => isSame(was[key], now[key]))
  );
}

const isReported = ({ said, error }) => said.length > 0 || error !== undefined;
const isAsLater = ({ now, later }) => later.some(({ value }) => isSame(value, now.value));

/** What a cell says, however it is spelt. */
function bare(cell) {
  const text = String(cell ?? '')
    .replaceAll('"', '')
    .trim();
  const number = Number(text.replace(',', '.').replace('−', '-'));
  return text === '' || Number.isNaN(number) ? text : number;
}

const contentOf = (rows) =>
  rows
    .map((row) =>
      Object.values(row)
        .map(bare)
        .filter((cell) => cell !== '')
        .sort(),
    )
    .filter((cells) => cells.length > 0);

const namesIn = (names) =>
  names
    .map((name) => name.replace(/["#%\s]/g, ''))
    .filter(Boolean)
    .sort();

/** Whether a table has the names, the rows and the cells that its writer meant. */
const isMeant = ({ header, rows }, { value = [] }) =>
  isDeepStrictEqual(contentOf(value), contentOf(rows)) &&
  isDeepStrictEqual(namesIn(Object.keys(value.at(0) ?? {})), namesIn(header));

const trimmed = (rows = []) =>
  JSON.stringify(rows, (_, cell) => (typeof cell === 'string' ? cell.trim() : cell));

/** CSV has no types, so a text that spells a plain number or a boolean is one. */
const isWritten = (cell, back) =>
  String(back ?? '') === String(cell) ||
  (typeof back === 'number' && /^ ?[1-9][\de]*$/.test(cell) && back === Number(cell));

export const CORRECTIONS = [
  {
    of: [1],
    in: ['tables', 'pulses'],
    reason:
      'Where the releases disagree, the reading of release 2 stays, and a warning or a note reports it.',
    applies: (found) => isAsLater(found) && isReported(found.now),
  },
  {
    of: [1],
    in: ['tables'],
    reason:
      'Where release 2 misread the table or warned of it, its spelling still holds: "# x" is "x", and "0,5" is 0.5.',
    applies: ({ input, now, later }) =>
      (!isMeant(input, later[0]) || isReported(later[0])) && isMeant(input, now) && isReported(now),
  },
  {
    of: [1],
    in: ['tables'],
    reason: 'Since release 2, a blank first line is no header.',
    applies: (found) => /^(?:"")?[\r\n]/.test(found.input.text) && isAsLater(found),
  },
  {
    of: [2],
    in: ['tables'],
    reason:
      'Words with spaces between them cannot be told from a title of as many words. A warning gives the line.',
    applies: ({ now }) => /split at " ", which may be part/.test(now.said.join()),
  },
  {
    of: [1, 2],
    in: ['tables'],
    reason:
      'The release lost rows or cells, as by taking a row for the header, or it added some, such as a title.',
    applies: ({ input, was, now, later }) =>
      !isMeant(input, was) &&
      (isMeant(input, now) ||
        now.value?.length >= input.rows.length ||
        isReported(now) ||
        isAsLater({ now, later })),
  },
  {
    of: [1],
    in: ['tables'],
    reason:
      'Of two comments that open a table, the second is its header, as NumPy writes it. A warning says so.',
    applies: ({ input, now }) =>
      /^# .*[\r\n]+# /.test(input.text) && /taken as the header/.test(now.said.join()),
  },
  {
    of: [2],
    in: ['tables'],
    reason:
      'Spaces within quotes are text. Release 2 dropped them from some tables that have spaces between the cells.',
    applies: ({ input, was, now }) =>
      /(?:^|\s)" /.test(input.text) && trimmed(was.value) === trimmed(now.value),
  },
  {
    of: [1, 2],
    in: ['outputs'],
    reason:
      'What a stage wrote comes back as it was written, so the texts "05" and "−1" do not become numbers.',
    applies: ({ input, now }) =>
      now.value?.length === input.length &&
      input.every((row, k) =>
        Object.entries(row).every(([name, cell]) => isWritten(cell, now.value[k][name])),
      ),
  },
  {
    of: [1],
    in: ['yaml'],
    reason: 'Since release 2, a valid system file reaches a script as the system, and not as its text.',
    applies: ({ now }) => now.value?.version === 1 && Array.isArray(now.value.drift),
  },
];

/** The data files of a release's own pipeline whose values have changed since. Their columns and keys all stay. */
export const CHANGED_DATA = [
  { of: [1, 2], files: /datapackage/, reason: 'It holds the version, and the hash of every output.' },
  {
    of: [1, 2],
    files: /claims/,
    reason: 'Each row is worded so that it stands alone. release-2-tables.test.ts holds the verdicts.',
  },
  {
    of: [1],
    files: /trajectory|approximation|synthesis/,
    reason: 'Since release 2, these curves are sampled at more points.',
  },
  {
    of: [2],
    files: /hardware/,
    reason:
      "The comparison was unfair: the optimum and the cosine were not played early to make up for the filter's delay.",
  },
  {
    of: [2],
    files: /chains-arcs/,
    reason:
      'The objective hardly fixes where a last arc gives way to a singular one, so another search moves that end.',
  },
];
