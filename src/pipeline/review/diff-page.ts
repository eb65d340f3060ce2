// A diff of the outputs as one page with pictures. It needs no script.
import { formatNumber } from '../../base/format.ts';
import { groupBy } from '../../base/sequence.ts';
import { packageInfo, readPackaged } from '../package.ts';
import type { FigureChange, FileChange } from './changes.ts';
import { FIELD_HEADER, fieldRows, figureCount, headline, isShort, shortName, step } from './diff-formats.ts';
import type { Headline, OutputDiff } from './diff.ts';
import { Html, dataUrl, html, table } from '../../base/html.ts';
import { INK } from './pictures.ts';
import { markWords, type Rewording } from './wording.ts';

const marked = (lines: string[], others: string[], mark: (word: string) => Html): Html[] =>
  lines.map(
    (line, i) =>
      html`<div>${markWords(line, others.at(i) ?? '').map(([word, isChanged]) => (isChanged ? mark(word) : word))}</div>`,
  );

const change = (name: string, before: string | number, after: string | number): Html =>
  html`<b>${name}</b> <del>${before}</del> → <ins>${after}</ins>`;

function wording(text: Rewording): Html {
  const { name, before, after } = text;
  if (isShort(text)) return html`<p>${change(name, before[0], after[0])}</p>`;
  return html`<dl>
    ${before.length > 0 && html`<dt>${name}, before</dt><dd>${marked(before, after, (word) => html`<del>${word}</del>`)}</dd>`}
    ${after.length > 0 && html`<dt>${name}, after</dt><dd>${marked(after, before, (word) => html`<ins>${word}</ins>`)}</dd>`}
  </dl>`;
}

const swatch = (color: number[], meaning: string): Html =>
  html`<span class="key"><i style="background: rgb(${color.join(' ')})"></i>${meaning}</span>`;

const CAPTIONS = {
  before: html`<b>Before</b>`,
  after: html`<b>After</b>`,
  difference: html`<b>Difference</b> ${swatch(INK.lost, 'only before')} ${swatch(INK.gained, 'only after')}
    ${swatch([204, 204, 204], 'the same')}`,
};

/** A PNG's width in pixels is in its header. A cut-off file has none. */
const widthOf = (png: Uint8Array | undefined): number =>
  png && png.length >= 20 ? Buffer.from(png).readUInt32BE(16) : 0;

/** 120 mm at 300 dpi. Three pictures wider than this cannot be read side by side, so they start one below the other. */
const WIDE_PIXELS = 1417;

/** The style sheet enlarges the pictures while the box is ticked. Each picture is a label of that box. */
function figure({ name, summary, pictures, texts }: FigureChange, index: number): Html {
  const isWide = Math.max(widthOf(pictures.before), widthOf(pictures.after)) > WIDE_PIXELS;
  const box = `enlarge-${index}`;
  const shown = (['before', 'after', 'difference'] as const).flatMap((side) =>
    pictures[side]
      ? html`<figure>
          <figcaption>${CAPTIONS[side]}</figcaption>
          <label for="${box}"><img alt="${name}, ${side}" src="${dataUrl('image/png', pictures[side])}" /></label>
        </figure>`
      : [],
  );
  return html`<section id="figure-${index}">
    <h3>${name}</h3>
    <p>${summary}</p>
    ${
      shown.length > 0 &&
      html`<input type="checkbox" id="${box}" /> <label for="${box}">Enlarge</label>
      <div class="pictures${isWide && ' wide'}">${shown}</div>`
    }
    ${texts.map(wording)}
  </section>`;
}

const list = (items: (string | Html)[]): Html | false =>
  items.length > 0 && html`<ul>${items.map((item) => html`<li>${item}</li>`)}</ul>`;

const file = (changed: FileChange, index: number): Html =>
  html`<section id="file-${index}">
    <h3>${changed.file}</h3>
    ${list(changed.notes)} ${changed.fields.length > 0 && table(FIELD_HEADER, fieldRows(changed))}
    ${changed.texts.map(wording)}
  </section>`;

const percent = (share: number): string => `${formatNumber(100 * share, 2, { notation: 'print' })}%`;

function relativeStep({ before, after }: Headline): string {
  const share = Math.abs((after - before) / before);
  return Number.isFinite(share) ? ` (${after > before ? '+' : '−'}${percent(share)})` : '';
}

/** A file's change in a few words: its largest relative one, if numbers changed in rows that correspond. */
function gist({ notes, fields, texts }: FileChange): string {
  const largest = fields
    .filter(({ relative }) => Number.isFinite(relative))
    .toSorted((a, b) => Number(b.relative) - Number(a.relative))
    .at(0);
  const values = largest
    ? `up to ${percent(Number(largest.relative))} in ${largest.name}`
    : fields.length > 0 &&
      `other values in ${fields[0].name}${fields.length > 1 ? ` and ${fields.length - 1} more` : ''}`;
  return [notes.at(0), values, texts.length > 0 && 'its text changed'].filter(Boolean).join('; ');
}

const fileCount = ({ data, fates }: OutputDiff): string =>
  [...groupBy([...data.map(() => 'changed'), ...fates.map(({ fate }) => fate)], String)]
    .map(([fate, { length }]) => `${length} ${fate}`)
    .join(', ');

function body(diff: OutputDiff): Html {
  const { parameters, headlines, figures, unchangedFigures, fates, data } = diff;
  const section = (title: string, { length }: unknown[], content: Html | Html[] | false): Html | false =>
    length > 0 && html`<h2>${title}</h2>${content}`;
  const settings = parameters.map(({ name, before = 'none', after = 'none' }) => change(name, before, after));
  const link = (name: string): Html =>
    html`<a href="#file-${data.findIndex((changed) => changed.file === name)}">${name}</a>`;
  const numbers = headlines.map(
    (number) =>
      html`${change(number.name, number.before, number.after)} <small>${step(number)}${relativeStep(number)}, in ${link(number.file)}</small>`,
  );
  const files = [
    ...data.map((changed) => html`${link(changed.file)}: ${gist(changed)}`),
    ...fates.map(({ file, fate }) => `${file}: ${fate}`),
  ];
  return html`${section('Parameters', settings, list(settings))}
  ${section('Headline numbers', numbers, list(numbers))}
  ${section(
    `Figures: ${figureCount(diff)}`,
    [...figures, ...unchangedFigures],
    html`${list(figures.map(({ name, summary }, i) => html`<a href="#figure-${i}">${shortName(name)}</a>: ${summary}`))}
    ${unchangedFigures.length > 0 && html`<p>Unchanged: ${unchangedFigures.map(shortName).join(', ')}.</p>`}`,
  )}
  ${section(`Data files: ${fileCount(diff)}`, files, list(files))}
  ${section('The changed figures', figures, figures.map(figure))}
  ${section('The changed data files', data, data.map(file))}`;
}

export const diffPage = (diff: OutputDiff): string =>
  html`<!doctype html>
    <html lang="en">
      <meta charset="utf-8" />
      <meta name="generator" content="quantum-chattering ${packageInfo().version}" />
      <meta name="viewport" content="width=device-width, initial-scale=1" />
      <title>${headline(diff)}</title>
      ${new Html(`<style>${readPackaged('src/pipeline/review/diff.css')}</style>`)}
      <h1>${headline(diff)}</h1>
      ${diff.isStale && html`<p class="warning"><code>make all</code> or <code>chatter run</code> brings the files up to date.</p>`}
      ${!diff.isEmpty && body(diff)}
    </html>`.source;
