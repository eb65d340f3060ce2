// A diff of the outputs as one page with pictures. It needs no script.
import { packageInfo, readPackaged } from '../package.ts';
import type { FigureChange, FileChange } from './changes.ts';
import { FIELD_HEADER, fieldRows, figureCount, headline, isShort, shortName, step } from './diff-formats.ts';
import type { OutputDiff } from './diff.ts';
import { Html, dataUrl, html, table } from './html.ts';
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

const figure = ({ name, summary, pictures, texts }: FigureChange, index: number): Html =>
  html`<section id="figure-${index}">
    <h3>${name}</h3>
    <p>${summary}</p>
    <div class="pictures">
      ${(['before', 'after', 'difference'] as const).map(
        (side) =>
          pictures[side] &&
          html`<figure>
            <figcaption>${CAPTIONS[side]}</figcaption>
            <img alt="${name}, ${side}" src="${dataUrl('image/png', pictures[side])}" />
          </figure>`,
      )}
    </div>
    ${texts.map(wording)}
  </section>`;

const list = (items: (string | Html)[]): Html | false =>
  items.length > 0 && html`<ul>${items.map((item) => html`<li>${item}</li>`)}</ul>`;

const file = (changed: FileChange): Html =>
  html`<section>
    <h3>${changed.file}</h3>
    ${list(changed.notes)} ${changed.fields.length > 0 && table(FIELD_HEADER, fieldRows(changed))}
    ${changed.texts.map(wording)}
  </section>`;

function body(diff: OutputDiff): Html {
  const { parameters, headlines, figures, unchangedFigures, added, removed, data } = diff;
  const section = (title: string, { length }: unknown[], content: Html | Html[] | false): Html | false =>
    length > 0 && html`<h2>${title}</h2>${content}`;
  const settings = parameters.map(({ name, before = 'none', after = 'none' }) => change(name, before, after));
  const numbers = headlines.map(
    (number) =>
      html`${change(number.name, number.before, number.after)} <small>${step(number)}, in ${number.file}</small>`,
  );
  return html`${section('Parameters', settings, list(settings))}
  ${section('Headline numbers', numbers, list(numbers))}
  ${section(
    `Figures: ${figureCount(diff)}`,
    [...figures, ...unchangedFigures],
    html`${list(figures.map(({ name, summary }, i) => html`<a href="#figure-${i}">${shortName(name)}</a>: ${summary}`))}
    ${unchangedFigures.length > 0 && html`<p>Unchanged: ${unchangedFigures.map(shortName).join(', ')}.</p>`}`,
  )}
  ${section('The changed figures', figures, figures.map(figure))}
  ${section('Added files', added, list(added))} ${section('Removed files', removed, list(removed))}
  ${section('Changed files', data, data.map(file))}`;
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
