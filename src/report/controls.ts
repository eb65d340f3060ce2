// The explorer's markup. It stays hidden until its script has started.
import type { Problem } from '../model/problem.ts';
import { html, type Html } from '../review/html.ts';
import { MEANINGS, SAMPLES } from '../pulse/read/samples.ts';

const field = (id: string, label: string, control: Html): Html =>
  html`<div class="field">
    <label for="${id}">${label}</label>
    ${control}
    <p class="problem" id="${id}-problem" role="alert"></p>
  </div>`;

const input = (id: string, label: string, value: string | number): Html =>
  field(
    id,
    label,
    html`<input id="${id}" value="${value}" aria-describedby="${id}-problem" autocomplete="off" spellcheck="false" />`,
  );

const select = (id: string, label: string, options: [value: string, text: string][]): Html =>
  field(
    id,
    label,
    html`<select id="${id}" aria-describedby="${id}-problem" autocomplete="off">
      ${options.map(([value, text]) => html`<option value="${value}">${text}</option>`)}
    </select>`,
  );

const chart = (id: string, label: string): Html =>
  html`<div class="chart" id="${id}-chart" role="img" aria-label="${label}"></div>`;

const answer = (id: string): Html =>
  html`<div aria-live="polite"><dl class="facts" id="${id}-facts"></dl><p class="notes" id="${id}-notes"></p></div>`;

export const explorer = ({ delta, initial }: Problem): Html =>
  html`<section id="explore">
    <h2>Explore</h2>
    <p id="needs-script">With JavaScript, this part runs the solvers in the page. Everything else reads without it.</p>
    <div id="explorer" hidden>
      <p>The solvers of the command line run here, in the page. Its address keeps your settings, to share a view.</p>
      <div class="card" id="optimum">
        <h3>The optimum</h3>
        <div class="halves">
          <div>
            <div class="fields">
              ${input('delta', 'Coupling Δ', delta)} ${input('start', 'Start x₁, x₂, x₃', initial.join(', '))}
            </div>
            ${answer('optimum')}
            <p class="hint">
              The north hemisphere is seen from above the target (blue). The trajectory is black, the switching curve
              red, and singular arcs, which appear at small Δ, green.
              <span class="screen">Click on it to move the start, or focus it and use the arrow keys.</span>
            </p>
            <button type="button" id="download">Download this pulse as CSV</button>
          </div>
          <div
            class="chart"
            id="hemisphere"
            tabindex="0"
            role="application"
            aria-label="The north hemisphere with the optimal trajectory. The arrow keys move the start."
          ></div>
        </div>
        ${chart('control', 'The optimal control against time')}
        <div class="zoom">
          <button type="button" id="zoom-in">Zoom in by α</button>
          <button type="button" id="zoom-out">Zoom out</button>
          <output id="zoom"></output>
          <p class="problem" id="zoom-problem" role="alert"></p>
        </div>
        ${chart('zoom', 'The end of the optimal control, enlarged')}
        <p class="hint">The next zoom starts at the dashed line. Near the end each zoom shows the same control, upside down.</p>
      </div>
      <div class="card" id="direct">
        <h3>The direct method</h3>
        <p class="hint">A numerical optimiser that knows nothing of chattering, on N equal steps.</p>
        <div class="fields">
          ${input('steps', 'Steps N', 100)}
          ${select('scheme', 'Scheme', [
            ['exact', 'exact'],
            ['midpoint', 'midpoint'],
          ])}
        </div>
        ${answer('direct')} ${chart('direct', 'The direct control over the exact one')}
      </div>
      <div class="card" id="check">
        <h3>Check a pulse</h3>
        <p class="hint">
          Drop a table of time and control, or a BOCOP .sol file, anywhere on the page. It stays on your computer. Δ
          and the start are those that the file records, or else those above.
        </p>
        <div class="fields">
          ${field('file', 'Pulse file', html`<input id="file" type="file" aria-describedby="file-problem" />`)}
          ${select('samples', 'Reading of the rows', [
            ['', 'automatic'],
            ...SAMPLES.map((samples): [string, string] => [samples, `${samples}: ${MEANINGS[samples]}`]),
          ])}
          ${input('finalTime', 'Final time, if needed', '')} ${input('bound', 'Bound u₀, if not 1', '')}
          ${input('decay', 'Decay rate γ, if any', '')}
        </div>
        ${answer('check')} ${chart('check', 'The pulse over the optimal control')}
      </div>
    </div>
  </section>`;
