// The explorer's markup. It stays hidden until its script has started.
import type { Problem } from '../../../paper/model/problem.ts';
import { MEANINGS, SAMPLES } from '../../../lab/read/options.ts';
import { citePulse } from '../../../pipeline/review/cite.ts';
import { html, type Html } from '../../../pipeline/review/html.ts';
import { prose } from '../prose.ts';
import { folded } from './downloads.ts';

const problem = (id: string): Html => html`<p class="problem" id="${id}-problem" role="alert"></p>`;

const field = (id: string, label: string, control: Html): Html =>
  html`<div class="field"><label for="${id}">${prose(label)}</label>${control}${problem(id)}</div>`;

/** Without `autocomplete="off"` a browser refills a field after Back, and tells no script. */
const named = (id: string): Html => html`id="${id}" aria-describedby="${id}-problem" autocomplete="off"`;

const input = (id: string, label: string, value: string | number): Html =>
  field(id, label, html`<input ${named(id)} value="${value}" spellcheck="false" />`);

const select = (id: string, label: string, options: [value: string, text: string][]): Html =>
  field(
    id,
    label,
    html`<select ${named(id)}>
      ${options.map(([value, text]) => html`<option value="${value}">${text}</option>`)}
    </select>`,
  );

const chart = (id: string, label: string): Html =>
  html`<div class="chart" id="${id}-chart" role="img" aria-label="${label}"></div>`;

const key = (id: string): Html => html`<p class="hint" id="${id}-key"></p>`;

const answer = (id: string): Html => html`<div id="${id}-facts" aria-live="polite"></div>`;

/** The script fills in the parameters. */
function pulseCitation(): Html {
  const [before, after] = citePulse('PARAMETERS').split('PARAMETERS');
  return folded('Cite this pulse', html`${before}<span id="pulse-parameters"></span>${after}`);
}

/** Nothing above the hemisphere changes its height with an answer, so it never moves under a finger. */
const optimum = ({ delta, initial }: Problem): Html =>
  html`<div class="card" id="optimum">
    <h3 id="optimum-title">The optimum</h3>
    <div class="halves">
      <div class="globe">
        <div
          class="chart"
          id="hemisphere"
          tabindex="0"
          role="application"
          aria-label="The north hemisphere with the trajectory. The arrow keys move the start."
        ></div>
        <p class="hint">
          <span id="optimum-key"></span>
          <span class="screen">Click on the picture to move the start, or focus it and use the arrow keys.</span>
        </p>
      </div>
      <div>
        <div class="fields">
          ${input('delta', 'Coupling Δ', delta)} ${input('bound', 'Bound u₀, if not 1', '')}
          ${input('start', 'Start x₁, x₂, x₃', initial.join(', '))}
        </div>
        <button type="button" id="download" aria-describedby="download-problem">Download this pulse as CSV</button>
        ${problem('download')} ${pulseCitation()} ${answer('optimum')}
      </div>
    </div>
    <div id="control">
      ${chart('control', 'The control against time')}
      <div class="zoom">
        <button type="button" id="zoom-in">${prose('Zoom in by α')}</button>
        <button type="button" id="zoom-out">Zoom out</button>
        <output id="zoom"></output>
        ${problem('zoom')}
      </div>
      ${chart('zoom', 'The end of the control, enlarged')}
      ${key('zoom')}
    </div>
  </div>`;

const direct = (): Html =>
  html`<div class="card" id="direct">
    <h3>The direct method</h3>
    <p class="hint">${prose('A numerical optimiser that knows nothing of chattering, on N equal steps.')}</p>
    <div class="fields">
      ${input('steps', 'Steps N', 100)}
      ${select('scheme', 'Scheme', [
        ['exact', 'exact'],
        ['midpoint', 'midpoint'],
      ])}
    </div>
    ${answer('direct')} ${chart('direct', 'The direct control')} ${key('direct')}
  </div>`;

const check = (): Html =>
  html`<div class="card" id="check">
    <h3>Check a pulse</h3>
    <p class="hint">
      Drop a table of time and control, or a BOCOP .sol file, anywhere on the page. It stays on your computer. Δ, the
      bound and the start are those that the file records, or else those above.
    </p>
    <div class="fields">
      ${field('file', 'Pulse file', html`<input ${named('file')} type="file" />`)}
      ${select('samples', 'Reading of the rows', [
        ['', 'automatic'],
        ...SAMPLES.map((samples): [string, string] => [samples, `${samples}: ${MEANINGS[samples]}`]),
      ])}
      ${input('finalTime', 'Final time, if needed', '')} ${input('decay', 'Decay rate γ, if any', '')}
    </div>
    ${answer('check')} ${chart('check', 'The pulse')} ${key('check')}
  </div>`;

export const explorer = (first: Problem): Html =>
  html`<section id="explore">
    <h2>Explore</h2>
    <p id="needs-script">With JavaScript, this part runs the solvers in the page. Everything else reads without it.</p>
    <div id="explorer" hidden>
      <p class="screen">The solvers of the command line run here, in the page. Its address keeps your settings, to share a view.</p>
      ${optimum(first)}${direct()}${check()}
    </div>
  </section>`;
