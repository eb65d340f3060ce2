// A diff of the outputs for the terminal and for a pull request. Each opens with a summary, and the details follow.
import type { FileChange } from './changes.ts';
import { describeField, magnitude } from './compare.ts';
import type { Headline, OutputDiff } from './diff.ts';
import type { Rewording } from './wording.ts';

export function headline({ revision, isEmpty, isStale }: OutputDiff): string {
  if (!isEmpty) return `Changes since ${revision}${isStale ? ', in files that are stale' : ''}`;
  return isStale
    ? `The files on disk are those of ${revision}, but they are stale.`
    : `Nothing in the outputs has changed since ${revision}.`;
}

export const step = ({ before, after }: Headline): string =>
  (after > before ? '+' : '-') + magnitude(Math.abs(after - before));

export const figureCount = ({ figures, unchangedFigures }: OutputDiff): string =>
  `${figures.length} changed, ${unchangedFigures.length} unchanged`;

export const shortName = (figure: string): string => figure.replace(/^figures\//, '');

export const FIELD_HEADER = ['Column or field', 'Change', 'Largest absolute', 'Largest relative'];

export const fieldRows = ({ fields }: FileChange): string[][] =>
  fields.map(({ name, count, example, absolute, relative }) => [
    name,
    count === 1 ? example : `${count} values`,
    magnitude(absolute),
    magnitude(relative),
  ]);

/** Two texts of this length fit on one line. */
const SHORT_TEXT = 40;

export const isShort = ({ before, after }: Rewording): boolean =>
  [before, after].every((lines) => lines.length === 1 && lines[0].length <= SHORT_TEXT);

function textLines(text: Rewording): string[] {
  const { name, before, after } = text;
  if (isShort(text)) return [`${name}: ${before[0]} → ${after[0]}`];
  return [`${name}:`, ...before.map((line) => `- ${line}`), ...after.map((line) => `+ ${line}`)];
}

const paragraphs = (...blocks: string[][]): string =>
  blocks.flatMap((lines) => (lines.length > 0 ? lines.join('\n') : [])).join('\n\n');

export function diffText(diff: OutputDiff): string {
  if (diff.isEmpty) return headline(diff);
  const { parameters, headlines, figures, unchangedFigures } = diff;
  const under = (title: string, lines: string[]): string[] =>
    lines.length > 0 ? [title, ...lines.map((line) => `  ${line}`)] : [];
  const text = paragraphs(
    [
      headline(diff),
      ...parameters.map(
        ({ name, before = 'none', after = 'none' }) => `parameter ${name}: ${before} → ${after}`,
      ),
      ...headlines.map(
        (number) =>
          `number ${number.name}: ${number.before} → ${number.after} (${step(number)}, ${number.file})`,
      ),
      ...figures.map(({ name, summary }) => `figure ${name}: ${summary}`),
      ...(unchangedFigures.length > 0
        ? [`unchanged figures: ${unchangedFigures.map(shortName).join(', ')}`]
        : []),
    ],
    [
      ...diff.fates.map(({ file, fate }) => `${fate} ${file}`),
      ...diff.data.flatMap(({ file, notes, fields, texts }) =>
        under(`changed ${file}`, [...notes, ...fields.map(describeField), ...texts.flatMap(textLines)]),
      ),
      ...figures.flatMap(({ name, texts }) => under(`changed ${name}`, texts.flatMap(textLines))),
    ],
  );
  return text.replace(/[^\P{Cc}\n\t]/gu, '\ufffd'); // a file's text must not steer the terminal
}

const escape = (text: string): string => text.replace(/[\\`*_[\]<>|&~$]/g, '\\$&').replace(/[\r\n]+/g, ' ');

function tableLines(title: string, header: string[], rows: string[][]): string[] {
  const line = (cells: string[]): string => `| ${cells.map(escape).join(' | ')} |`;
  return rows.length > 0
    ? [`### ${title}\n`, line(header), line(header.map(() => '---')), ...rows.map(line)]
    : [];
}

/** In a fence that is longer than any run of backticks within. */
function fenced(title: string, lines: string[]): string[] {
  const text = lines.join('\n').replaceAll('\r', '');
  const fence = `${(text.match(/``+/g) ?? []).sort().at(-1) ?? '``'}\``;
  return lines.length > 0 ? [`### ${title}\n`, `${fence}diff`, text, fence] : [];
}

export function diffMarkdown(diff: OutputDiff): string {
  if (diff.isEmpty) return escape(headline(diff));
  const { figures, unchangedFigures, data } = diff;
  const texts = [...data, ...figures.map(({ name, texts }) => ({ file: name, texts }))].flatMap(
    ({ file, texts }) => texts.flatMap((text) => textLines({ ...text, name: `${file}, ${text.name}` })),
  );
  const numbers = diff.headlines.map((number) =>
    [number.name, number.before, number.after, step(number), number.file].map(String),
  );
  const fates = diff.fates.map(({ file, fate }) => [file, '', fate, '', '']);
  const fields = data.flatMap((change) =>
    [...change.notes.map((note) => ['', note, '', '']), ...fieldRows(change)].map((cells) => [
      change.file,
      ...cells,
    ]),
  );
  return paragraphs(
    [`## ${escape(headline(diff))}`],
    tableLines(
      'Parameters',
      ['Name', 'Before', 'After'],
      diff.parameters.map(({ name, before = 'none', after = 'none' }) => [name, before, after]),
    ),
    tableLines('Headline numbers', ['Name', 'Before', 'After', 'Change', 'File'], numbers),
    tableLines(
      `Figures: ${figureCount(diff)}`,
      ['Figure', 'Change'],
      [
        ...figures.map(({ name, summary }) => [name, summary]),
        ...(unchangedFigures.length > 0 ? [[unchangedFigures.map(shortName).join(', '), 'unchanged']] : []),
      ],
    ),
    fenced('Macros, captions and other text', texts),
    tableLines('Data', ['File', ...FIELD_HEADER], [...fates, ...fields]),
  );
}
