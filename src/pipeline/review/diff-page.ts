// A diff of the outputs as one page with pictures. It needs no script.
import { formatNumber } from '../../base/format.ts';
import { groupBy, minBy } from '../../base/sequence.ts';
import { packageInfo, readPackaged } from '../package.ts';
import type { FigureChange, FileChange } from './changes.ts';
import { exampleOf, magnitude } from './compare.ts';
import { headline, isShort, shortName, step } from './diff-formats.ts';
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
  html`<span><span style="color: rgb(${color.join(' ')})">■</span> ${meaning}</span>`;

const CAPTIONS = {
  before: html`<b>Before</b>`,
  after: html`<b>After</b>`,
  difference: html`<b>Difference</b> ${swatch(INK.lost, 'only before')} ${swatch(INK.gained, 'only after')}
    ${swatch([204, 204, 204], 'the same')}`,
};

/** A PNG's width and height in pixels are in its header. A cut-off file has none. */
const sizeOf = (png: Uint8Array | undefined): number[] =>
  [16, 20].map((offset) => (png && png.length >= 24 ? Buffer.from(png).readUInt32BE(offset) : 1));

/** 120 mm at 300 dpi. Three pictures wider than this cannot be read side by side, so they go one below the other. */
const WIDE_PIXELS = 1417;

/** A click lifts a picture over the page. Its frame keeps its shape meanwhile, so the page beneath does not move. */
const picture = (id: string, alt: string, png: Uint8Array): Html =>
  html`<div style="aspect-ratio: ${sizeOf(png).join(' / ')}">
    <div id="${id}" popover>
      <button popovertarget="${id}"><img alt="${alt}" src="${dataUrl('image/png', png)}" /></button>
    </div>
  </div>`;

function figure({ name, summary, pictures, texts }: FigureChange, index: number): Html {
  const isWide = Object.values(pictures).some((png) => sizeOf(png)[0] > WIDE_PIXELS);
  const shown = (['before', 'after', 'difference'] as const).map(
    (side) =>
      pictures[side] &&
      html`<figure>
        <figcaption>${CAPTIONS[side]}</figcaption>
        ${picture(`${side}-${index}`, `${name}, ${side}`, pictures[side])}
      </figure>`,
  );
  return html`<section id="figure-${index}">
    <h3>${name}</h3>
    <p>${summary}</p>
    <div class="pictures${isWide && ' wide'}">${shown}</div>
    ${texts.map(wording)}
  </section>`;
}

const list = (items: (string | Html)[]): Html | false =>
  items.length > 0 && html`<ul>${items.map((item) => html`<li>${item}</li>`)}</ul>`;

const FIELD_HEADER = ['Column or field', 'Change', 'Largest absolute', 'Largest relative'];

const fieldRows = ({ fields }: FileChange): string[][] =>
  fields.map(({ name, count, first, absolute, relative }) => [
    name,
    count === 1 ? exampleOf(first) : `${count} values`,
    ...[absolute, relative].map(magnitude),
  ]);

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

/** A file's change in a few words: the largest among its results, if numbers changed in rows that correspond. */
function gist({ notes, fields, texts }: FileChange, { isResult }: OutputDiff): string {
  const results = fields.filter(isResult);
  const sized = results.filter(({ share }) => Number.isFinite(share));
  const largest = sized.length > 0 && minBy(sized, ({ share = 0 }) => -share);
  const names = (results.length > 0 ? results : fields).map(({ name }) => name);
  const values = largest
    ? `up to ${percent(Number(largest.share))} in ${largest.name}`
    : names.length > 0 &&
      `other values in ${names[0]}${names.length > 1 ? ` and ${names.length - 1} more` : ''}`;
  return [notes.at(0), values, texts.length > 0 && 'its text changed'].filter(Boolean).join('; ');
}

const PERCENT = html`<p><small>A column's change is in percent of its largest value.</small></p>`;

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
    ...data.map((changed) => html`${link(changed.file)}: ${gist(changed, diff)}`),
    ...fates.map(({ file, fate }) => `${file}: ${fate}`),
  ];
  return html`${section('Parameters', settings, list(settings))}
  ${section('Headline numbers', numbers, list(numbers))}
  ${section(
    `Figures: ${figures.length} changed, ${unchangedFigures.length} unchanged`,
    [...figures, ...unchangedFigures],
    html`${list(figures.map(({ name, summary }, i) => html`<a href="#figure-${i}">${shortName(name)}</a>: ${summary}`))}
    ${unchangedFigures.length > 0 && html`<p>Unchanged: ${unchangedFigures.map(shortName).join(', ')}.</p>`}`,
  )}
  ${section(`Data files: ${fileCount(diff)}`, files, html`${list(files)}${PERCENT}`)}
  ${section('The changed figures', figures, [html`<p>Click a picture to enlarge it.</p>`, ...figures.map(figure)])}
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
