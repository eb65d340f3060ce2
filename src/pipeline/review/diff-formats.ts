// A diff of the outputs for the terminal and for a pull request. Each opens with a summary, and the details follow.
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

export const shortName = (figure: string): string => figure.replace(/^figures\//, '');

/** Two texts of this length fit on one line. */
const SHORT_TEXT = 40;

export const isShort = ({ before, after }: Rewording): boolean =>
  [before, after].every((lines) => lines.length === 1 && lines[0].length <= SHORT_TEXT);

function textLines(text: Rewording): string[] {
  const { name, before, after } = text;
  if (isShort(text)) return [`${name}: ${before[0]} → ${after[0]}`];
  return [`${name}:`, ...before.map((line) => `- ${line}`), ...after.map((line) => `+ ${line}`)];
}

const summaryOf = ({ parameters, headlines, figures, unchangedFigures }: OutputDiff): string[] => [
  ...parameters.map(({ name, before = 'none', after = 'none' }) => `parameter ${name}: ${before} → ${after}`),
  ...headlines.map((one) => `number ${one.name}: ${one.before} → ${one.after} (${step(one)}, ${one.file})`),
  ...figures.map(({ name, summary }) => `figure ${name}: ${summary}`),
  ...(unchangedFigures.length > 0
    ? [`unchanged figures: ${unchangedFigures.map(shortName).join(', ')}`]
    : []),
];

const under = (name: string, lines: string[]): string[] =>
  lines.length > 0 ? [`changed ${name}`, ...lines.map((line) => `  ${line}`)] : [];

const detailsOf = ({ fates, data, figures }: OutputDiff): string[] => [
  ...fates.map(({ file, fate }) => `${fate} ${file}`),
  ...data.flatMap(({ file, notes, fields, texts }) =>
    under(file, [...notes, ...fields.map(describeField), ...texts.flatMap(textLines)]),
  ),
  ...figures.flatMap(({ name, texts }) => under(name, texts.flatMap(textLines))),
];

/** A file's text must not steer the terminal. */
const paragraphs = (...blocks: string[][]): string =>
  blocks
    .flatMap((lines) => (lines.length > 0 ? lines.join('\n') : []))
    .join('\n\n')
    .replace(/[^\P{Cc}\n\t]/gu, '\ufffd');

export const diffText = (diff: OutputDiff): string =>
  diff.isEmpty ? headline(diff) : paragraphs([headline(diff), ...summaryOf(diff)], detailsOf(diff));

const escape = (text: string): string => text.replace(/[\\`*_[\]<>|&~$]/g, '\\$&').replace(/[\r\n]+/g, ' ');

/** The details stand in a fence that is longer than any run of backticks within. */
export function diffMarkdown(diff: OutputDiff): string {
  if (diff.isEmpty) return escape(headline(diff));
  const summary = summaryOf(diff).map((line) => `- ${escape(line)}`);
  const details = detailsOf(diff).join('\n');
  const fence = `${(details.match(/``+/g) ?? []).sort().at(-1) ?? '``'}\``;
  return paragraphs(
    [`## ${escape(headline(diff))}`],
    summary,
    details ? [`${fence}text`, details, fence] : [],
  );
}
