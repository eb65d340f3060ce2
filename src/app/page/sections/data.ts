// The table of the data files, with what each holds and what its columns mean.
import { fileOfResource, type Resource } from '../../../pipeline/manifest.ts';
import { html, table, type Html } from '../../../base/html.ts';
import { forReaders, isTheirs, type Outputs } from '../outputs.ts';
import { prose } from '../prose.ts';
import type { Room } from '../room.ts';
import { downloadLink, folded, leftOut } from './downloads.ts';

function columnsOf(schema: Resource['schema']): Html | false {
  const columns = schema?.fields ?? [];
  const entries = columns.map(
    ({ name, description = '' }) => html`<dt><code>${name}</code></dt><dd>${prose(description)}</dd>`,
  );
  return (
    columns.length > 0 &&
    html`<details class="columns"><summary>Columns</summary><dl class="facts">${entries}</dl></details>`
  );
}

/** The user's files, or ours: all but the figures. Nothing if there are none. */
export function fileTable(outputs: Outputs, room: Room, theirs: boolean): Html | false {
  const { resources, chatter } = outputs.manifest;
  const files = [
    ...resources.map((one) => ({ ...one, ...one.chatter, name: fileOfResource(one) })),
    ...(chatter.others ?? []).map((one) => ({ ...one, path: one.name, schema: undefined })),
  ];
  const rows = files
    .filter((file) => isTheirs(file) === theirs)
    .map(({ name, path, description, schema }) => {
      const bytes = outputs.bytes(name);
      return [
        room.offer('data', downloadLink(name, bytes, path), leftOut(name)),
        html`${prose(forReaders(description))} ${columnsOf(schema)}${folded('Cite this file', outputs.citation(name))}`,
        `${Math.ceil(bytes.length / 1000)}\u00a0kB`,
      ];
    });
  return rows.length > 0 && html`<div class="downloads">${table(['File', 'Content', 'Size'], rows)}</div>`;
}

export const data = (files: Html | false): Html | false =>
  files &&
  html`<section id="data">
    <h2>The data</h2>
    <p class="screen">These are the numbers behind the figures. Under each table, “Columns” says what its columns mean.</p>
    ${files}
  </section>`;
