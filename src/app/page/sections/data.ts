// The table of the data files, with what each holds and what its columns mean.
import { fileOfResource, type Resource } from '../../../pipeline/manifest.ts';
import { html, table, type Html } from '../../../base/html.ts';
import type { Outputs } from '../outputs.ts';
import { prose } from '../prose.ts';
import type { Room } from '../room.ts';
import { downloadLink, folded, leftOut } from './downloads.ts';

/**
 * The data package tells two files of one script apart by a last sentence such as "Here delta = 10, stage = own-curve."
 * On the page the file's name does that, and a stage's name would mean nothing to a reader.
 */
const withoutStage = (description: string): string =>
  description
    .replace(/(?: Here|,) stage = \S+\.$/, (said) => (said.startsWith(',') ? '.' : ''))
    .replace(/ Here delta = (?=\S+\.$)/, ' Here Δ = ');

function columnsOf({ schema }: Resource): Html | false {
  const columns = schema?.fields ?? [];
  const entries = columns.map(
    ({ name, description = '' }) => html`<dt><code>${name}</code></dt><dd>${prose(description)}</dd>`,
  );
  return (
    columns.length > 0 &&
    html`<details class="columns"><summary>Columns</summary><dl class="facts">${entries}</dl></details>`
  );
}

export function data(outputs: Outputs, room: Room): Html {
  const rows = outputs.manifest.resources.map((resource) => {
    const file = fileOfResource(resource);
    const bytes = outputs.bytes(file);
    return [
      room.offer('data', downloadLink(file, bytes, resource.path), leftOut(file)),
      html`${prose(withoutStage(resource.description))}
        ${columnsOf(resource)}${folded('Cite this file', outputs.citation(file))}`,
      `${Math.ceil(bytes.length / 1000)}\u00a0kB`,
    ];
  });
  return html`<section id="data">
    <h2>The data</h2>
    <p class="screen">These are the numbers behind the figures. Under each table, “Columns” says what its columns mean.</p>
    ${table(['File', 'Content', 'Size'], rows)}
  </section>`;
}
