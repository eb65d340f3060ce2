// The files that the page offers, each with its citation and with what it holds, and how to cite the whole.
import { posix } from 'node:path';
import { dataUrl, html, table, type Html } from '../../../base/html.ts';
import { fileOfResource, type Resource } from '../../../pipeline/manifest.ts';
import { forReaders, isTheirs, type Outputs } from '../outputs.ts';
import { prose } from '../prose.ts';
import type { Room } from '../room.ts';

/** Any name as a part of an address. No two names give the same. */
export const slugOf = (name: string): string => name.replace(/[^a-z\d.-]/gi, (c) => `_${c.charCodeAt(0)}_`);

/** The place of a file's download. */
export const anchorOf = (file: string): string => `file-${slugOf(file)}`;

export const folded = (summary: string, citation: Html | string): Html =>
  html`<details class="screen"><summary>${summary}</summary><pre class="citation">${citation}</pre></details>`;

export const downloadLink = (file: string, bytes: Uint8Array, text: string): Html =>
  html`<a id="${anchorOf(file)}" href="${dataUrl('application/octet-stream', bytes)}" download="${posix.basename(file)}">${text}</a>`;

export const leftOut = (file: string): Html =>
  html`<small id="${anchorOf(file)}">The page has no room for the file ${file}.</small>`;

export const howToCite = (citation: string): Html =>
  html`<section id="cite">
    <h2>How to cite</h2>
    <p>
      Please cite the paper and this software. Beside each download is a citation of that very file. It has the file's
      checksum and its parameters, and names in brackets the step of the computation that took each of them.
    </p>
    <pre class="citation">${citation}</pre>
  </section>`;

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
