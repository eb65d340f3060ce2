// report.html: one file that works offline, and holds nothing but the outputs and our own code.
import { PAPER, type Problem } from '../model/problem.ts';
import { readPackaged } from '../pipeline/package.ts';
import type { Pipeline } from '../pipeline/plan/config.ts';
import { Html, html } from '../review/html.ts';
import { explorer } from './controls.ts';
import { Outputs } from './outputs.ts';
import { citation, claims, data, figures, headlines, introduction } from './reading.ts';

const MAX_BYTES = 3_900_000;
const STYLES = ['src/report/style.css', 'src/report/controls.css'];

/** The browser itself refuses any request. Vega compiles its expressions, hence `unsafe-eval`. */
const POLICY =
  "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline' 'unsafe-eval'; worker-src blob:";

/** esbuild has already escaped every `</script` in these. */
const code = (path: string): Html => new Html(readPackaged(path));

export function reportPage(out: string, pipeline: Pipeline): string {
  const outputs = new Outputs(out);
  const problem = (outputs.value('data/optimal.json') as Problem | undefined) ?? PAPER;
  const [numbers, verdicts] = [headlines(outputs), claims(outputs)];
  const sections = [introduction(), numbers, explorer(problem), figures(outputs, pipeline), verdicts];
  const page = (room: number): string =>
    html`<!doctype html>
      <html lang="en">
        <head>
          <meta charset="utf-8" />
          <meta http-equiv="Content-Security-Policy" content="${POLICY}" />
          <meta name="viewport" content="width=device-width, initial-scale=1" />
          <title>Chattering in quantum optimal control</title>
          <link rel="icon" href="data:," />
          ${new Html(`<style>${STYLES.map(readPackaged).join('')}</style>`)}
        </head>
        <body>
          <header>
            <h1>Chattering in quantum optimal control</h1>
            <p>
              An independent reproduction of <cite>Chattering Phenomenon in Quantum Optimal Control</cite>
              (arXiv:2206.13868), made by quantum-chattering ${outputs.manifest.version}.
            </p>
            <nav aria-label="Sections">
              ${numbers && html`<a href="#numbers">Numbers</a>`} <a href="#explore">Explore</a>
              <a href="#figures">Figures</a> ${verdicts && html`<a href="#claims">Claims</a>`}
              <a href="#data">Data</a> <a href="#cite">Cite</a>
            </nav>
          </header>
          <main>${sections}${data(outputs, room)}${citation(pipeline)}</main>
          <script type="text/plain" id="solver">${code('dist/solver.js')}</script>
          <script>${code('dist/explorer.js')}</script>
        </body>
      </html>`.source;
  return page(MAX_BYTES - Buffer.byteLength(page(0)));
}
