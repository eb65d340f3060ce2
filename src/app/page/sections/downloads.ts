// The files that the page offers, each with its citation, and how to cite the whole.
import { posix } from 'node:path';
import { dataUrl, html, type Html } from '../../../base/html.ts';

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
