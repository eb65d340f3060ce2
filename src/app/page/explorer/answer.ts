import type { TopLevelSpec } from 'vega-lite';
import type { Html } from '../../../base/html.ts';

/** What a card shows. */
export interface Answer {
  text: Html;
  /** Its description is its caption. */
  chart?: TopLevelSpec;
}
