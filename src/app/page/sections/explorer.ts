// The explorer's markup. Without JavaScript the styles hide it.
import type { Problem } from '../../../paper/model/problem.ts';
import { MEANINGS, SAMPLES } from '../../../lab/read/options.ts';
import { citePulse } from '../../../pipeline/review/cite.ts';
import { html, type Html } from '../../../base/html.ts';
import { LAST_NOTCH } from '../explorer/slider.ts';
import { prose } from '../prose.ts';
import { hint } from '../solution.ts';
import { folded } from './downloads.ts';

const problem = (id: string): Html => html`<p class="problem" id="${id}-problem" role="alert"></p>`;

const field = (id: string, label: string, control: Html): Html =>
  html`<div class="field"><label for="${id}">${prose(label)}</label>${control}${problem(id)}</div>`;

/** Without `autocomplete="off"` a browser refills a field after Back, and tells no script. */
const named = (id: string): Html => html`id="${id}" aria-describedby="${id}-problem" autocomplete="off"`;

const input = (id: string, label: string, value: string | number, ifEmpty = ''): Html =>
  field(id, label, html`<input ${named(id)} value="${value}" placeholder="${ifEmpty}" spellcheck="false" />`);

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

/** A button that saves a pulse, and its citation. The script fills in the parameters. */
function download(id: string): Html {
  const [before, after] = citePulse('PARAMETERS').split('PARAMETERS');
  return html`<button type="button" id="${id}" aria-describedby="${id}-problem">Download this pulse as CSV</button>
    ${problem(id)} ${folded('Cite this pulse', html`${before}<span id="${id}-parameters"></span>${after}`)}`;
}

const UNITS =
  'Δ and the bound u₀ on the control are angular frequencies: 2π times a frequency. Times and the cost are in the ' +
  'inverse of their unit, so 62.83 rad/μs, which is 10 MHz, gives times in μs.';

const HURRY =
  'Ask the atom to arrive by a time T that is earlier than t_f. The cheapest such pulse does not chatter: the earlier ' +
  'the deadline, the more of the last switchings it gives up. Move the slider to the left to watch them go.';

const DIRECT =
  'A numerical optimiser that knows nothing of chattering. It holds the control constant on each of N equal steps, and ' +
  'minimises an objective: the cost, plus a weight times the squared distance from the target at the end. The scheme ' +
  'is how it computes one step. The true cost and the distance always come from the exact motion.';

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
          ${input('delta', 'Coupling Δ', delta)} ${input('bound', 'Bound u₀', '', '1')}
          ${input('start', 'Start x₁, x₂, x₃', initial.join(', '))}
        </div>
        <p class="hint" id="units">
          ${prose(UNITS)} <span class="screen">A field also takes an expression, such as <code>2*pi*10</code>.</span>
        </p>
        ${download('download')} ${answer('optimum')}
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
      <details id="switchings"><summary>The switching times</summary><div id="switchings-table"></div></details>
    </div>
  </div>`;

const hurry = (): Html =>
  html`<div class="card" id="hurry">
    <h3>With a deadline</h3>
    ${hint(HURRY)}
    <div class="fields">
      <div class="field slider screen">
        <label for="slider">${prose('Deadline, on a scale that magnifies the times just before t_f')}</label>
        <input ${named('slider')} type="range" min="0" max="${LAST_NOTCH}" value="${LAST_NOTCH}" />
        <div class="ends hint" aria-hidden="true"><span>fastest</span><span>no deadline</span></div>
        ${problem('slider')}
      </div>
      ${input('deadline', 'Deadline T, or “least”', '', 'none')}
    </div>
    ${chart('hurry', 'The pulse that arrives by the deadline, over the optimum')} ${key('hurry')}
    ${answer('hurry')}
    <button type="button" id="mirror" hidden>Reverse the start's signs</button>
    <div id="hurried">${download('download-hurried')}</div>
  </div>`;

const direct = (): Html =>
  html`<div class="card" id="direct">
    <h3>The direct method</h3>
    ${hint(DIRECT)}
    <div class="fields">
      ${input('steps', 'Steps N', 100)}
      ${select('scheme', 'Scheme', [
        ['exact', 'exact rotation'],
        ['midpoint', 'midpoint rule'],
      ])}
      ${input('directTime', 'Final time', '', 'automatic')} ${input('weight', 'Weight', '', '1')}
    </div>
    ${answer('direct')} ${chart('direct', 'The direct control')} ${key('direct')}
  </div>`;

const check = (): Html =>
  html`<div class="card" id="check">
    <h3>Check a pulse</h3>
    <p class="hint">
      Drop a table of time and control, or a BOCOP .sol file, anywhere on the page. It stays on your computer. Δ, the
      bound and the start are those that the file records, or else those above. Times are in the inverse of Δ's unit.
    </p>
    <div class="fields">
      ${field('file', 'Pulse file', html`<input ${named('file')} type="file" />`)}
      ${select('samples', 'Reading of the rows', [
        ['', 'automatic'],
        ...SAMPLES.map((samples): [string, string] => [samples, `${samples}: ${MEANINGS[samples]}`]),
      ])}
      ${input('finalTime', 'Final time, if needed', '')} ${input('decay', 'Decay rate γ of |1⟩, if any', '')}
    </div>
    ${answer('check')} ${chart('check', 'The pulse')} ${key('check')}
  </div>`;

export const explorer = (first: Problem): Html =>
  html`<section id="explore">
    <h2>Explore</h2>
    <noscript><p id="needs-script">With JavaScript, this part runs the solvers in the page. Everything else reads without it.</p></noscript>
    <div id="explorer">
      <p class="screen">The solvers of the command line run here, in the page. Its address keeps your settings, to share a view.</p>
      ${problem('explorer')}${optimum(first)}${hurry()}${direct()}${check()}
    </div>
  </section>`;
