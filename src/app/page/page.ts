// report.html: one file that works offline, and holds nothing but the outputs and our own code.
import { PAPER } from '../../paper/model/problem.ts';
import { readPackaged } from '../../pipeline/package.ts';
import type { Row } from '../../base/table/table.ts';
import { nameOf } from '../../pipeline/citation.ts';
import { citationIn } from '../../pipeline/manifest.ts';
import type { Pipeline } from '../../pipeline/plan/config.ts';
import { citeProject } from '../../pipeline/review/cite.ts';
import { Html, html } from '../../base/html.ts';
import { Outputs } from './outputs.ts';
import { Room } from './room.ts';
import { claims } from './sections/claims.ts';
import { data, fileTable, howToCite } from './sections/downloads.ts';
import { explorer } from './sections/explorer.ts';
import { Gallery } from './sections/figures.ts';
import { lesson } from './sections/lesson.ts';
import { headlines } from './sections/summary.ts';
import type { Solved } from './solution.ts';

const TITLE = 'Chattering in quantum optimal control';
const MAX_BYTES = 4_950_000;
const STYLES = ['text', 'lesson', 'figures', 'tables', 'explorer'].map(
  (name) => `src/app/page/styles/${name}.css`,
);

/** The browser itself refuses any request. Vega compiles its expressions, hence `unsafe-eval`. */
const POLICY =
  "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline' 'unsafe-eval'; worker-src blob:";

/** esbuild has already escaped every `</script` in these. */
const code = (path: string): Html => new Html(readPackaged(path));

const linkTo = (id: string): Html =>
  html`<a href="#${id}">${id === 'idea' ? 'Why it chatters' : id[0].toUpperCase() + id.slice(1)}</a> `;

export async function reportPage(out: string, pipeline: Pipeline): Promise<string> {
  const [outputs, room] = [new Outputs(out, pipeline), new Room()];
  const { version, chatter } = outputs.manifest;
  const { title = TITLE, authors } = citationIn(pipeline) ?? chatter.citation ?? {};
  const solution = outputs.value('data/optimal.json') as Solved | undefined;
  const verdicts = outputs.value('data/claims.csv') as Row[] | undefined;
  const gallery = new Gallery(outputs, room, solution);
  const theirs = [...(await gallery.theirs()), fileTable(outputs, room, true)].filter(Boolean);
  const idea = await lesson(gallery);
  const sections = Object.entries({
    // The lesson opens a reproduction of the paper. A follow-up opens with its own results.
    ...(theirs.length === 0 && outputs.has('figures/extra-why.svg') && { idea }),
    results: theirs.length > 0 && html`<section id="results"><h2>The results</h2>${theirs}</section>`,
    numbers: solution && headlines(solution, outputs),
    explore: explorer(solution ?? PAPER),
    figures: await gallery.section(),
    claims: verdicts && claims(verdicts, solution),
    data: data(fileTable(outputs, room, false)),
    idea,
    cite: howToCite(citeProject(pipeline)),
  }).filter(([, body]) => body);
  const page = html`<!doctype html>
      <html lang="en">
        <head>
          <meta charset="utf-8" />
          <meta name="generator" content="quantum-chattering ${version}" />
          <meta http-equiv="Content-Security-Policy" content="${POLICY}" />
          <meta name="viewport" content="width=device-width, initial-scale=1" />
          <title>${title}</title>
          <link rel="icon" href="data:," />
          ${new Html(`<style>${STYLES.map(readPackaged).join('')}</style>`)}
        </head>
        <body>
          <header>
            <h1>${title}</h1>
            ${authors && html`<p id="authors">By ${authors.map(nameOf).join('; ')}</p>`}
            <p>
              This page was made by quantum-chattering ${version}, an independent reproduction of
              <cite>Chattering Phenomenon in Quantum Optimal Control</cite> (arXiv:2206.13868).
            </p>
            <nav aria-label="Sections">${sections.map(([id]) => linkTo(id))}</nav>
          </header>
          <main>${sections.map(([, body]) => body)}</main>
          <script type="text/plain" id="solver">${code('dist/solver.js')}</script>
          <script>${code('dist/explorer.js')}</script>
        </body>
      </html>`;
  return room.fill(page, MAX_BYTES);
}
