// A diff of the outputs for the terminal, for a pull request, and as a page with pictures.
import { describeField, magnitude } from './compare.ts';
import type { OutputDiff } from './diff.ts';
import { dataUrl, html, table } from './html.ts';

const headline = ({ revision, isEmpty }: OutputDiff): string =>
  isEmpty ? `Nothing in data/ and figures/ has changed since ${revision}.` : `Changes since ${revision}`;

interface Section {
  title: string;
  header: string[];
  rows: string[][];
}

function sections({ parameters, added, removed, data, figures }: OutputDiff): Section[] {
  const values = data.flatMap(({ file, notes, fields }) => [
    ...notes.map((note) => [file, '', note, '', '']),
    ...fields.map(({ name, count, example, absolute, relative }) => [
      file,
      name,
      count === 1 ? example : `${count} values`,
      magnitude(absolute),
      magnitude(relative),
    ]),
  ]);
  return [
    {
      title: 'Parameters',
      header: ['Name', 'Before', 'After'],
      rows: parameters.map(({ name, before = 'none', after = 'none' }) => [name, before, after]),
    },
    { title: 'Added', header: ['File'], rows: added.map((file) => [file]) },
    { title: 'Removed', header: ['File'], rows: removed.map((file) => [file]) },
    {
      title: 'Data',
      header: ['File', 'Column or field', 'Change', 'Largest absolute', 'Largest relative'],
      rows: values,
    },
    {
      title: 'Figures',
      header: ['Figure', 'Change'],
      rows: figures.map(({ name, summary }) => [name, summary]),
    },
  ].filter(({ rows }) => rows.length > 0);
}

export const diffText = (diff: OutputDiff): string =>
  [
    headline(diff),
    ...diff.parameters.map(
      ({ name, before = 'none', after = 'none' }) => `parameter ${name}: ${before} → ${after}`,
    ),
    ...diff.added.map((file) => `added ${file}`),
    ...diff.removed.map((file) => `removed ${file}`),
    ...diff.data.flatMap(({ file, notes, fields }) => [
      `changed ${file}`,
      ...[...notes, ...fields.map(describeField)].map((line) => `  ${line}`),
    ]),
    ...diff.figures.map(({ name, summary }) => `figure ${name}: ${summary}`),
  ].join('\n');

const escapeMarkdown = (text: string): string =>
  text.replace(/[\\`*_[\]<>|&~$]/g, '\\$&').replace(/[\r\n]+/g, ' ');

export function diffMarkdown(diff: OutputDiff): string {
  const line = (cells: string[]): string => `| ${cells.map(escapeMarkdown).join(' | ')} |`;
  const tables = sections(diff).map(({ title, header, rows }) =>
    [`### ${title}\n`, line(header), line(header.map(() => '---')), ...rows.map(line)].join('\n'),
  );
  return [(diff.isEmpty ? '' : '## ') + escapeMarkdown(headline(diff)), ...tables].join('\n\n');
}

export const diffPage = (diff: OutputDiff): string =>
  html`<!doctype html>
    <html lang="en">
      <meta charset="utf-8" />
      <meta name="viewport" content="width=device-width, initial-scale=1" />
      <title>${headline(diff)}</title>
      <style>
        body {
          font:
            15px/1.5 system-ui,
            sans-serif;
          max-width: 80rem;
          margin: 2rem auto;
          padding: 0 1rem;
        }
        h1 {
          font-size: 1.4rem;
        }
        .table {
          overflow-x: auto;
        }
        table {
          border-collapse: collapse;
        }
        th,
        td {
          text-align: left;
          padding: 0.15rem 1.2rem 0.15rem 0;
          border-bottom: 1px solid #ddd;
        }
        .pictures {
          display: grid;
          grid-template-columns: repeat(3, 1fr);
          gap: 1rem;
        }
        figure {
          margin: 0;
        }
        img {
          width: 100%;
          border: 1px solid #ddd;
        }
      </style>
      <h1>${headline(diff)}</h1>
      ${sections({ ...diff, figures: [] }).map(({ title, header, rows }) => [html`<h2>${title}</h2>`, table(header, rows)])}
      ${diff.figures.map(
        ({ name, summary, pictures }) =>
          html`<h2>${name}</h2>
            <p>${summary}</p>
            <div class="pictures">
              ${(['before', 'after', 'difference'] as const).map(
                (side) =>
                  pictures[side] &&
                  html`<figure>
                    <figcaption>${side}</figcaption>
                    <img alt="${name}, ${side}" src="${dataUrl('image/png', pictures[side])}" />
                  </figure>`,
              )}
            </div>`,
      )}
    </html>`.source;
