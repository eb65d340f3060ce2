// Every figure of the run, with its caption, its data and its PDF.
import { PAPER } from '../../../paper/model/problem.ts';
import type { Product } from '../../../pipeline/manifest.ts';
import { dataUrl, html, type Html } from '../../../base/html.ts';
import { forReaders, isTheirs, type Outputs } from '../outputs.ts';
import { prose, unbroken } from '../prose.ts';
import type { Room } from '../room.ts';
import { caseOf, isAtTarget, isPapers, type Solved } from '../solution.ts';
import { stackedSvg } from '../stacked.ts';
import { altText } from './alt-texts.ts';
import { anchorOf, downloadLink, folded, leftOut, slugOf } from './downloads.ts';

/** A figure of more points than this is wider than a column, which has about 244. */
const WIDEST_COLUMN = 350;

const baseOf = ({ name }: Product): string => name.replace(/^figures\//, '');

/** Its number in the paper. */
const numberOf = (product: Product): string | undefined =>
  isTheirs(product) ? undefined : /^fig(\d+)-/.exec(baseOf(product))?.[1];

const isExtra = (product: Product): boolean => !isTheirs(product) && baseOf(product).startsWith('extra-');

const shortName = (product: Product): string =>
  isExtra(product) ? baseOf(product).slice('extra-'.length).replaceAll('-', ' ') : baseOf(product);

function titleOf(product: Product): string {
  const number = numberOf(product);
  if (number) return `Figure ${number}`;
  return isExtra(product) ? `Beyond the paper: ${shortName(product)}` : shortName(product);
}

/** Its name. A user's figure gets a prefix, because it may be called "data" as a section is. */
const figureAnchor = (product: Product): string =>
  (numberOf(product) !== undefined || isExtra(product) ? '' : 'figure-') + slugOf(baseOf(product));

/** Its width and height in points. */
const sizeOf = (svg: Uint8Array): number[] =>
  (/width="([\d.]+)pt" height="([\d.]+)pt"/.exec(new TextDecoder().decode(svg)) ?? []).slice(1).map(Number);

/** The styles scale a picture by its width in points, so that all have text of one size. */
function image(svg: Uint8Array, alt: string, layout: 'own' | 'stacked'): Html {
  const [width, height] = sizeOf(svg).map(Math.round);
  return html`<img class="${layout}" src="${dataUrl('image/svg+xml', svg)}" alt="${alt}" width="${width}" height="${height}" style="--points: ${width}" />`;
}

/** The data that the figure was drawn from, and its PDF, each with its own citation. */
function filesOf({ name, inputs }: Product, outputs: Outputs, room: Room): Html {
  const cited = (link: Html, file: string): Html => html`${link} ${folded('Cite', outputs.citation(file))}`;
  const data = [...new Set(Object.values(inputs).flat())]
    .filter((file) => file.startsWith('data/') && outputs.has(file))
    .map((file) => cited(html`<a href="#${anchorOf(file)}">${file.slice('data/'.length)}</a>`, file));
  const pdf = `${name}.pdf`;
  const download = cited(downloadLink(pdf, outputs.bytes(pdf), 'The figure as PDF'), pdf);
  const items = [...data, room.offer('pdf', download, leftOut(pdf))];
  return html`<ul class="files screen">${items.map((item) => html`<li>${item}</li>`)}</ul>`;
}

/** A picture that a stage wrote as a file. Its download and its citation are in the table of files. */
function pictureFile({ name, description }: Product, outputs: Outputs, room: Room): Html | false {
  const type = /\.(png|jpe?g|svg)$/.exec(name.toLowerCase())?.[1].replace('svg', 'svg+xml');
  if (!type) return false;
  const figure = html`<figure class="file">
    <img src="${dataUrl(`image/${type}`, outputs.bytes(name))}" alt="${description}" />
    <figcaption><b><a href="#${anchorOf(name)}">${name}</a>.</b> ${prose(forReaders(description))}</figcaption>
  </figure>`;
  return room.offer('picture', figure, html``);
}

const whichCase = (run: Solved): string =>
  isPapers(run)
    ? `The numbered figures are the paper's, computed again for its own case: ${caseOf(PAPER)}.`
    : `This run is for ${caseOf(run)}, and the paper for ${caseOf(PAPER)}. A figure that follows the run says so in its title. For any other, see its caption.`;

/** The lesson borrows some figures, and the section has the rest. */
export class Gallery {
  private readonly products: Product[];
  private readonly lent = new Set<Product>();

  constructor(
    private readonly outputs: Outputs,
    private readonly room: Room,
    private readonly run?: Solved,
  ) {
    this.products = outputs.manifest.chatter.figures;
  }

  /** One of our figures, if this run has drawn it with these parameters. */
  find(name: string, parameters: object): Product | undefined {
    const { products, outputs } = this;
    const isRight = outputs.agrees(name, parameters) && !outputs.stagesOf(name).some(isTheirs);
    return products.find((product) => isRight && product.name === name);
  }

  /** A figure stands once, to save room. But the paper's stay together, so the lesson gets a copy of those. */
  async lend(product: Product): Promise<Html> {
    const isCopy = numberOf(product) !== undefined;
    if (!isCopy) this.lent.add(product);
    return this.figure(product, isCopy);
  }

  /** The user's own pictures. */
  async theirs(): Promise<(Html | false)[]> {
    const { products, outputs, room } = this;
    const all = (outputs.manifest.chatter.others ?? []).map((file) => pictureFile(file, outputs, room));
    for (const product of products.filter(isTheirs)) all.push(await this.figure(product));
    return all;
  }

  async section(): Promise<Html | undefined> {
    const { run, lent } = this;
    const products = this.products.filter((product) => !isTheirs(product));
    if (products.length === 0) return undefined;
    const all = [];
    for (const product of products) if (!lent.has(product)) all.push(await this.figure(product));
    const links = products.map(
      (product) => html`<a href="#${figureAnchor(product)}">${numberOf(product) ?? shortName(product)}</a> `,
    );
    return html`<section id="figures">
      <h2>The figures</h2>
      ${run && products.some(numberOf) && html`<p>${prose(unbroken(whichCase(run)))}</p>`}
      <nav aria-label="Figures">${links}</nav>
      ${all}
    </section>`;
  }

  /** Whether a figure is drawn from the run's Δ and start, and from no others. */
  private followsRun({ name }: Product): boolean {
    const { delta, initial } = this.outputs.stagesOf('data/optimal.json').at(0)?.params ?? {};
    const hasBoth = this.outputs.stagesOf(name).some(({ params }) => params.delta && params.initial);
    return hasBoth && this.outputs.agrees(name, { delta, initial });
  }

  /**
   * The styles choose between a wide picture's two layouts. A <source> would not do: a browser prints the one that it
   * has loaded for the window, and the stacked one is taller than a sheet of paper.
   */
  private async figure(product: Product, isCopy = false): Promise<Html> {
    const { outputs, room, run } = this;
    const isRuns = run !== undefined && !isPapers(run) && this.followsRun(product);
    const [id, alt] = [figureAnchor(product), altText(product, !(isRuns && isAtTarget(run)))];
    const [svg, spec] = [`${product.name}.svg`, `${product.name}.vl.json`];
    const picture = outputs.bytes(svg);
    const isWide = sizeOf(picture)[0] > WIDEST_COLUMN;
    const stacked = isWide && outputs.has(spec) ? await stackedSvg(outputs.bytes(spec)) : undefined;
    return html`<figure ${!isCopy && html`id="${id}"`} class="${isWide ? 'wide' : 'column'}">
      <div class="picture">
        ${stacked && room.offer('phone picture', image(stacked, alt, 'stacked'), html``)}
        ${room.offer('picture', image(picture, alt, 'own'), leftOut(svg))}
      </div>
      <figcaption>
        <p>
          <b><a href="#${id}">${titleOf(product)}</a>${isRuns && ', for this run'}.</b>
          ${prose(unbroken(forReaders(product.description)))}
        </p>
        ${!isCopy && filesOf(product, outputs, room)}
      </figcaption>
    </figure>`;
  }
}
