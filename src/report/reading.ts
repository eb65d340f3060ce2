// The part of the page that needs no script: what chattering is, the numbers, the figures, the claims and the data.
import { numberLabel, stateLabel } from '../charts/notation.ts';
import type { Solution } from '../indirect/solve.ts';
import { DATA_DIGITS } from '../numerics/rounding.ts';
import type { Row } from '../pipeline/codec/csv.ts';
import { fileOfResource, type Product } from '../pipeline/manifest.ts';
import type { Pipeline } from '../pipeline/plan/config.ts';
import { citeOutput, citeProject } from '../review/cite.ts';
import { dataUrl, html, table, type Html } from '../review/html.ts';
import type { Outputs } from './outputs.ts';

export const introduction = (): Html =>
  html`<section id="idea">
    <h2>What chattering is</h2>
    <p>
      An atom has three levels. A fixed coupling Δ joins |1⟩ and |2⟩, and a control u(t), no stronger than 1, joins
      |2⟩ and |3⟩. The task is to bring the atom to |3⟩ with as little population as possible in |1⟩ on the way,
      because |1⟩ decays. The amplitudes (x₁, x₂, x₃) lie on a sphere, and the cost is ∫x₁² dt.
    </p>
    <p>
      The best control is at full strength, now +1 and now −1. Near the target each stretch is shorter than the one
      before by a fixed factor α. The stretches form a geometric series, so the control switches infinitely often
      and still arrives at a finite time t<sub>f</sub>. This is <em>chattering</em>. Fuller found it in a problem
      of mechanics, and close to |3⟩ the atom obeys his equations.
    </p>
  </section>`;

export function headlines(outputs: Outputs): Html | undefined {
  const optimal = outputs.value('data/optimal.json') as Solution | undefined;
  const fuller = outputs.value('data/fuller.json') as { xi: number; alpha: number } | undefined;
  if (!optimal) return undefined;
  const numbers: [Html, number | undefined][] = [
    [html`Least cost ∫x₁² dt`, optimal.cost],
    [html`Final time t<sub>f</sub>`, optimal.finalTime],
    [html`Ratio α of successive arcs`, fuller?.alpha],
    [html`Coefficient ξ of Fuller's curve`, fuller?.xi],
  ];
  return html`<section id="numbers">
    <h2>The numbers</h2>
    <p>For Δ = ${optimal.delta}, from ${stateLabel(optimal.initial)}. ${optimal.notes.join(' ')}</p>
    <dl class="headlines">
      ${numbers.map(
        ([name, value]) =>
          value !== undefined && html`<div><dt>${name}</dt><dd>${numberLabel(value, DATA_DIGITS)}</dd></div>`,
      )}
    </dl>
  </section>`;
}

function titleOf({ name }: Product): string {
  const base = name.replace(/^figures\//, '');
  const number = /^fig(\d+)-/.exec(base)?.[1];
  if (number) return `Figure ${number}`;
  return base.startsWith('extra-')
    ? `Beyond the paper: ${base.slice('extra-'.length).replaceAll('-', ' ')}`
    : base;
}

/** The row of a file in the table of data. */
const anchorOf = (file: string): string =>
  `file-${file.replace(/[^a-z\d.-]/gi, (c) => `_${c.charCodeAt(0)}_`)}`;

/** A column of 86 mm is shown about 27 rem wide. */
const REM_PER_POINT = 0.11;

function figureOf(product: Product, outputs: Outputs, pipeline: Pipeline): Html {
  const svg = outputs.bytes(`${product.name}.svg`);
  const [width, height] = (/width="([\d.]+)pt" height="([\d.]+)pt"/.exec(svg.toString()) ?? [])
    .slice(1)
    .map(Number);
  const data = Object.values(product.inputs)
    .flat()
    .filter((file) => file.startsWith('data/') && outputs.has(file));
  const links = data.map(
    (file, i) => html`${i > 0 && ', '}<a href="#${anchorOf(file)}">${file.slice('data/'.length)}</a>`,
  );
  return html`<figure class="${width > 350 ? 'wide' : 'column'}">
    <img
      src="${dataUrl('image/svg+xml', svg)}"
      alt="${titleOf(product)}"
      width="${Math.round(width)}"
      height="${Math.round(height)}"
      style="max-width: ${(width * REM_PER_POINT).toFixed(1)}rem"
    />
    <figcaption>
      <p><b>${titleOf(product)}.</b> ${product.description}</p>
      <p class="screen">${data.length > 0 ? html`Data: ${links}` : 'This figure rests on no data file.'}</p>
      <details class="screen">
        <summary>Cite this figure</summary>
        <pre>${citeOutput(outputs.manifest, `${product.name}.pdf`, pipeline)}</pre>
      </details>
    </figcaption>
  </figure>`;
}

export const figures = (outputs: Outputs, pipeline: Pipeline): Html =>
  html`<section id="figures">
    <h2>The figures</h2>
    ${outputs.manifest.chatter.figures.map((product) => figureOf(product, outputs, pipeline))}
  </section>`;

export function claims(outputs: Outputs): Html | undefined {
  const rows = outputs.value('data/claims.csv') as Row[] | undefined;
  if (!rows) return undefined;
  const counted = (verdict: string): number => rows.filter((row) => row.verdict === verdict).length;
  const cells = rows.map((row) => {
    const [where, claim, printed, computed, verdict, note] = [
      'where',
      'claim',
      'printed',
      'computed',
      'verdict',
      'note',
    ].map((column) => String(row[column] ?? ''));
    return [
      where,
      html`${claim}${note && html`<small>${note}</small>`}`,
      printed,
      computed,
      html`<span class="verdict" data-verdict="${verdict}">${verdict}</span>`,
    ];
  });
  return html`<section id="claims">
    <h2>The paper's claims</h2>
    <p>
      The paper's main result holds: the optimal control chatters, with Fuller's ratio. Below is each of its numbers and
      checkable statements, recomputed with its own parameters. Of these rows, ${counted('agrees')} agree,
      ${counted('disagrees')} disagree and ${counted('not checked')} are not checked. Most disagreements are misprints
      without consequence. Those of substance concern the shooting parameter with its times, and small Δ.
    </p>
    ${table(['Where', 'Claim', 'Printed', 'Computed', 'Verdict'], cells)}
  </section>`;
}

/** Each file is in the page once. The largest are left out if together they pass `room` bytes. */
export function data(outputs: Outputs, room: number): Html {
  const files = outputs.manifest.resources.map((resource) => {
    const bytes = outputs.bytes(fileOfResource(resource));
    return { resource, size: bytes.length, url: dataUrl('application/octet-stream', bytes) };
  });
  let left = room;
  const included = new Set(
    files.toSorted((a, b) => a.size - b.size).filter(({ url }) => (left -= url.length) >= 0),
  );
  const rows = files.map((file) => {
    const { path, description } = file.resource;
    const id = anchorOf(fileOfResource(file.resource));
    return [
      included.has(file)
        ? html`<a id="${id}" href="${file.url}" download="${path}">${path}</a>`
        : html`<span id="${id}">${path}<small>Too large for this page: it is in the folder data.</small></span>`,
      description,
      `${Math.ceil(file.size / 1000)}\u00a0kB`,
    ];
  });
  return html`<section id="data"><h2>The data</h2>${table(['File', 'Content', 'Size'], rows)}</section>`;
}

export const citation = (pipeline: Pipeline): Html =>
  html`<section id="cite">
    <h2>How to cite</h2>
    <p>Please cite the paper and this software. <code>chatter cite FILE</code> pins a single data file.</p>
    <pre>${citeProject(pipeline)}</pre>
  </section>`;
