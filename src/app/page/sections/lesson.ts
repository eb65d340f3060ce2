// The opening of the page: docs/guides/why.md, with this run's figures in place of its pictures.
import { posix } from 'node:path';
import { Marked, type RendererObject } from 'marked';
import { readPackaged } from '../../../pipeline/package.ts';
import { Html, html } from '../../../base/html.ts';
import { prose, unbroken } from '../prose.ts';
import { caseOf, isPapers, type Solved } from '../solution.ts';
import type { Gallery } from './figures.ts';

/** A line that is one picture, in Markdown or, where it needs a width, in HTML. It captures the figure's name. */
const PICTURE = /^(?:!\[.*\]\(|<img src=")\.\.\/\.\.\/(figures\/[\w-]+)\.png.*$/m;
/** Such as "([panel a][why])", which points into the figure extra-why. */
const PANEL = /\s\(\[(panel \w)\]\[(\w+)\]\)/g;
/** With its value. A line must not break at its hyphens. */
const FLAG = /(--[a-z-]+ \S+)/;
const CART = 'figures/extra-why';

const set = (text: string): Html => prose(unbroken(text));

const renderer: RendererObject = {
  text: ({ text }) => set(text).source,
  heading: ({ depth, text }) => html`<h${depth + 1}>${text}</h${depth + 1}>`.source,
  // The manual is not beside the page, so a link to it only names the file.
  link: ({ href, text }) => html`${text} (<code>${posix.join('docs/guides', href)}</code>)`.source,
  // A block without a language holds equations, with wide gaps between them.
  code: ({ lang, text }) =>
    (lang
      ? html`<pre>${text.split(FLAG).map((part, index) => (index % 2 ? html`<span class="flag">${part}</span>` : part))}</pre>`
      : html`<p class="equations">${text.split(/ {3,}/).map((one) => html`<span>${prose(one)}</span> `)}</p>`
    ).source,
};

/** The lesson's text is our own, so its HTML is trusted. */
const fromMarkdown = (text: string): Html => new Html(new Marked({ renderer }).parse(text, { async: false }));

/** The text is the same on every page, but the pictures are not. */
function whoseNumbers(run: Solved | undefined): Html {
  const isOther = run !== undefined && !isPapers(run);
  const text =
    (isOther ? `This run is for ${caseOf(run)}, but the` : 'The') +
    " text's numbers and commands are for the paper's case. The figures are this run's, and their captions say what they show.";
  return html`<p class="${isOther ? 'note' : 'hint'}">
    ${set(text)}
    <span class="screen">To experiment without a command line, go to <a href="#explore">the explorer</a>.</span>
  </p>`;
}

export async function lesson(gallery: Gallery, run?: Solved): Promise<Html> {
  const hasCart = gallery.find(CART) !== undefined;
  const source = readPackaged('docs/guides/why.md')
    .replaceAll('\r\n', '\n')
    .replace(PANEL, (_, panel: string, name: string) =>
      hasCart && gallery.find(`figures/extra-${name}`) ? ` (${panel})` : '',
    );
  const start = source.indexOf('\n## ');
  const opening = fromMarkdown(source.slice(0, start));
  const steps = [whoseNumbers(run)];
  for (const [index, part] of source.slice(start).split(PICTURE).entries()) {
    // A figure that is folded away would not print, so a lesson that is folded borrows none.
    if (index % 2 === 0) steps.push(fromMarkdown(part));
    else if (hasCart) steps.push(html`${await gallery.lend(part)}`);
  }
  // A pipeline without the cart is about something else, such as a follow-up paper, which should come first.
  const rest = hasCart ? steps : html`<details><summary>The explanation</summary>${steps}</details>`;
  return html`<section id="idea">${opening}${rest}</section>`;
}
