// The opening of the page: docs/guides/why.md, with those of the run's figures that show its case.
import { posix } from 'node:path';
import { Marked, type RendererObject } from 'marked';
import { PACKAGE_NAME, readPackaged } from '../../../pipeline/package.ts';
import { Html, html } from '../../../base/html.ts';
import { prose, unbroken, withFlags } from '../prose.ts';
import { PAPER } from '../../../paper/model/problem.ts';
import { caseOf } from '../solution.ts';
import type { Gallery } from './figures.ts';

/** A line that is one picture, in Markdown or, where it needs a width, in HTML. It captures the figure's name. */
const PICTURE = /^(?:!\[.*\]\(|<img src=")\.\.\/\.\.\/(figures\/[\w-]+)\.png.*$/m;
/** Such as "([panel a][why])", which points into the figure extra-why. */
const PANEL = /\s\(\[(panel \w)\]\[(\w+)\]\)/g;
/** The case that the text speaks of, and its hardware. */
const CASE = {
  ...PAPER,
  riseTime: 0.0628,
  driftError: 0.02,
  decay: 0.159,
  finalTime: 6,
  steps: 150,
  weight: 100,
};

/** Where this package is not installed, npx would fetch whatever is called "chatter". */
const INSTALL = `# Needs ${PACKAGE_NAME}\n`;

const set = (text: string): Html => prose(unbroken(text));

const renderer: RendererObject = {
  text: ({ text }) => set(text).source,
  heading: ({ depth, text }) => html`<h${depth + 1}>${text}</h${depth + 1}>`.source,
  // The manual is not beside the page, so a link to it only names the file.
  link: ({ href, text }) => html`${text} (<code>${posix.join('docs/guides', href)}</code>)`.source,
  // A block without a language holds equations, with wide gaps between them.
  code: ({ lang, text }) =>
    (lang
      ? html`<pre>${text.includes('npx') && INSTALL}${withFlags(text)}</pre>`
      : html`<p class="equations">${text.split(/ {3,}/).map((one) => html`<span>${prose(one)}</span> `)}</p>`
    ).source,
};

/** The lesson's text is our own, so its HTML is trusted. */
const fromMarkdown = (text: string): Html => new Html(new Marked({ renderer }).parse(text, { async: false }));

const PREFACE = html`<p class="hint">
  ${set(`This lesson is about the paper's case, ${caseOf(PAPER)}, and shows no picture of another.`)} Its commands belong to
  the Node package <code>${PACKAGE_NAME}</code>. Get that from whoever gave you this page, and install it first, as its README
  says: without it, <code>npx chatter</code> would fetch an unrelated program.
  <span class="screen">To experiment without installing anything, go to <a href="#explore">the explorer</a>.</span>
</p>`;

export async function lesson(gallery: Gallery): Promise<Html> {
  const source = readPackaged('docs/guides/why.md')
    .replaceAll('\r\n', '\n')
    .replace(PANEL, (_, panel: string, name: string) =>
      gallery.find(`figures/extra-${name}`, CASE) ? ` (${panel})` : '',
    );
  const start = source.indexOf('\n## ');
  const steps = [fromMarkdown(source.slice(0, start)), PREFACE];
  for (const [index, part] of source.slice(start).split(PICTURE).entries()) {
    const figure = gallery.find(part, CASE);
    if (index % 2 === 0) steps.push(fromMarkdown(part));
    else if (figure) steps.push(await gallery.lend(figure));
  }
  return html`<section id="idea">${steps}</section>`;
}
