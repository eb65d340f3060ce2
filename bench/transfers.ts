// Transfers without cost or decay, against QuTiP's GRAPE.
import { designPulse } from '../src/lab/design/design.ts';
import { qutipOnCase } from './peer.ts';
import { meanRows, raceRows } from './race.ts';
import { referencesIn } from './reference.ts';
import { warmMedian, type Row } from './row.ts';

const LEAST_EACH = 5;
const LEAST_MEAN = 20;
/** Where peer/qutip_peer.py stops. */
const INFIDELITY = 1e-9;

export function benchTransfers(folder: string): Row[] {
  const races = referencesIn('transfers').map(({ name, case: given }) => ({
    name: `Transfer, ${name}`,
    theirs: qutipOnCase(given, folder),
    ours: warmMedian(() => designPulse(given)),
    isRight: 1 - designPulse(given).fidelity <= INFIDELITY,
  }));
  return [
    ...raceRows(races, 'GRAPE, to one success', LEAST_EACH),
    ...meanRows('Transfers', races, LEAST_MEAN),
  ];
}
