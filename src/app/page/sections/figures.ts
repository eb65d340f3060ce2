// Every figure of the run, with its caption, its data and its PDF.
import type { Product } from '../../../pipeline/manifest.ts';
import { dataUrl, html, type Html } from '../../../pipeline/review/html.ts';
import type { Outputs } from '../outputs.ts';
import { prose, unbroken } from '../prose.ts';
import type { Room } from '../room.ts';
import { stackedSvg } from '../stacked.ts';
import { anchorOf, downloadLink, folded, leftOut } from './downloads.ts';

/** A figure of more points than this is wider than a column, which has about 244. */
const WIDEST_COLUMN = 350;

function titleOf({ name }: Product): string {
  const base = name.replace(/^figures\//, '');
  const number = /^fig(\d+)-/.exec(base)?.[1];
  if (number) return `Figure ${number}`;
  return base.startsWith('extra-')
    ? `Beyond the paper: ${base.slice('extra-'.length).replaceAll('-', ' ')}`
    : base;
}

interface Picture {
  url: string;
  /** In points. */
  width: number;
  height: number;
}

function pictureOf(svg: Uint8Array): Picture {
  const size = /width="([\d.]+)pt" height="([\d.]+)pt"/.exec(new TextDecoder().decode(svg)) ?? [];
  const [width, height] = size.slice(1).map((points) => Math.round(Number(points)));
  return { url: dataUrl('image/svg+xml', svg), width, height };
}

/** The styles scale a picture by its width in points, so that all have text of one size. */
const image = ({ url, width, height }: Picture, title: string, stacked?: Picture): Html =>
  html`<img
    src="${url}"
    alt="${title}"
    width="${width}"
    height="${height}"
    style="--own: ${width}; --stacked: ${stacked?.width ?? width}"
  />`;

const onPhones = ({ url, width, height }: Picture): Html =>
  html`<source media="screen and (max-width: 44rem)" srcset="${url}" width="${width}" height="${height}" />`;

async function figureOf(product: Product, outputs: Outputs, room: Room): Promise<Html> {
  const [svg, pdf, title] = [`${product.name}.svg`, `${product.name}.pdf`, titleOf(product)];
  const picture = pictureOf(outputs.bytes(svg));
  const isWide = picture.width > WIDEST_COLUMN;
  const spec = `${product.name}.vl.json`;
  const narrow = isWide && outputs.has(spec) ? await stackedSvg(outputs.bytes(spec)) : undefined;
  const stacked = narrow && pictureOf(narrow);
  const data = Object.values(product.inputs)
    .flat()
    .filter((file) => file.startsWith('data/') && outputs.has(file));
  const links = data.map(
    (file, i) => html`${i > 0 && ', '}<a href="#${anchorOf(file)}">${file.slice('data/'.length)}</a>`,
  );
  const download = html`<p>${downloadLink(pdf, outputs.bytes(pdf), 'Download the PDF')}</p>
    ${folded('Cite this PDF', outputs.citation(pdf))}`;
  return html`<figure class="${isWide ? 'wide' : 'column'}">
    <picture>
      ${stacked && room.offer('phone picture', onPhones(stacked), html``)}
      ${room.offer('picture', image(picture, title, stacked), leftOut(svg))}
    </picture>
    <figcaption>
      <p><b>${title}.</b> ${prose(unbroken(product.description))}</p>
      <div class="screen">
        <p>${data.length > 0 ? html`Data: ${links}` : 'This figure rests on no data file.'}</p>
        ${room.offer('pdf', download, leftOut(pdf))}
      </div>
    </figcaption>
  </figure>`;
}

export async function figures(outputs: Outputs, room: Room): Promise<Html> {
  const all = [];
  for (const product of outputs.manifest.chatter.figures) all.push(await figureOf(product, outputs, room));
  return html`<section id="figures"><h2>The figures</h2>${all}</section>`;
}
