// The page's size is limited, so its large parts are only offered: each has a short form to take its place.
import { Html } from '../../base/html.ts';

/** What gets room first. Within a kind, the smallest do. */
const KINDS = ['picture', 'data', 'phone picture', 'pdf'] as const;

interface Offer {
  kind: (typeof KINDS)[number];
  full: Html;
  short: Html;
  /** The bytes that the full form adds. */
  extra: number;
}

/** Nobody's text can pass for this, because its `<` is escaped. */
const PLACE = /<!--offer (\d+)-->/g;

const sizeOf = ({ source }: Html): number => Buffer.byteLength(source);

export class Room {
  private readonly offers: Offer[] = [];

  /** Marks the part's place in the page. */
  offer(kind: Offer['kind'], full: Html, short: Html): Html {
    const count = this.offers.push({ kind, full, short, extra: sizeOf(full) - sizeOf(short) });
    return new Html(`<!--offer ${count - 1}-->`);
  }

  /** Puts each part in its place, in full if the page then stays within `limit` bytes. */
  fill(page: Html, limit: number): string {
    let left = this.offers.reduce((bytes, { short }) => bytes - sizeOf(short), limit - sizeOf(page));
    const taken = new Set<Offer>();
    const inTurn = (a: Offer, b: Offer): number =>
      KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) || a.extra - b.extra;
    for (const offer of this.offers.toSorted(inTurn)) {
      if (offer.extra > left) continue;
      left -= offer.extra;
      taken.add(offer);
    }
    return page.source.replace(PLACE, (_, index: string) => {
      const offer = this.offers[Number(index)];
      return (taken.has(offer) ? offer.full : offer.short).source;
    });
  }
}
