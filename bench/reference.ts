// The tests' fixtures of designs that Ipopt has solved from several starts.
import { readFileSync } from 'node:fs';
import { designPulse, type DesignCase } from '../src/lab/design/design.ts';
import { peerOnCase } from './peer.ts';

export interface Reference {
  name: string;
  case: DesignCase;
  objective: number;
  /** So many of Ipopt's starts found that objective. */
  hits: number;
  starts: number;
}

const OBJECTIVE_SLACK = 1e-8;

export const referencesIn = (fixture: string): Reference[] =>
  (JSON.parse(readFileSync(`test/fixtures/${fixture}.json`, 'utf8')) as { cases: Reference[] }).cases;

/** Whether our design is as low as Ipopt's best. */
export const reaches = (reference: Reference): boolean =>
  designPulse(reference.case).objective <= reference.objective + OBJECTIVE_SLACK;

/** The seconds that Ipopt needs on average until a start finds its best minimum. `timed` starts are run now. */
export function ipoptToMinimum(reference: Reference, folder: string, timed?: number): number | string {
  const oneStart = peerOnCase(reference.case, folder, timed);
  return oneStart === undefined ? 'comparison skipped' : (oneStart * reference.starts) / reference.hits;
}
