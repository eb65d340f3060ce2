// The files that the page offers, each with its citation, and how to cite the whole.
import { posix } from 'node:path';
import { fileOfResource } from '../../../pipeline/manifest.ts';
import { dataUrl, html, table, type Html } from '../../../pipeline/review/html.ts';
import type { Outputs } from '../outputs.ts';
import { prose } from '../prose.ts';
import type { Room } from '../room.ts';

/** The row of a file in the table of data. */
export const anchorOf = (file: string): string =>
  `file-${file.replace(/[^a-z\d.-]/gi, (c) => `_${c.charCodeAt(0)}_`)}`;

export const folded = (summary: string, citation: Html | string): Html =>
  html`<details class="screen"><summary>${summary}</summary><pre class="citation">${citation}</pre></details>`;

export const downloadLink = (file: string, bytes: Uint8Array, text: string): Html =>
  html`<a id="${anchorOf(file)}" href="${dataUrl('application/octet-stream', bytes)}" download="${posix.basename(file)}">${text}</a>`;

export const leftOut = (file: string): Html =>
  html`<small id="${anchorOf(file)}">The page has no room for the file ${file}.</small>`;

export function data(outputs: Outputs, room: Room): Html {
  const rows = outputs.manifest.resources.map((resource) => {
    const file = fileOfResource(resource);
    const bytes = outputs.bytes(file);
    return [
      room.offer('data', downloadLink(file, bytes, resource.path), leftOut(file)),
      html`${prose(resource.description)}${folded('Cite this file', outputs.citation(file))}`,
      `${Math.ceil(bytes.length / 1000)}\u00a0kB`,
    ];
  });
  return html`<section id="data"><h2>The data</h2>${table(['File', 'Content', 'Size'], rows)}</section>`;
}

export const howToCite = (citation: string): Html =>
  html`<section id="cite">
    <h2>How to cite</h2>
    <p>Please cite the paper and this software. Beside each download is a citation that pins that very file.</p>
    <pre class="citation">${citation}</pre>
  </section>`;
