// Random systems against Ipopt, from peer/family.py. The search is tuned on the family of seed 1, so this is that of seed 2.
import { designPulse } from '../src/lab/design/design.ts';
import { meanRows, type Race } from './race.ts';
import { ipoptToMinimum, reaches, referencesIn } from './reference.ts';
import { median, seconds, type Row } from './row.ts';

const LEAST_MEAN = 20;
const LEAST_SHARE = 0.98;
/** Each side's time is the median of this many runs. */
const RUNS = 3;

const kindOf = ({ name }: Race): string => name.replace(/-\d+$/, '');

export function benchFamily(folder: string): Row[] {
  const cases = referencesIn('family-2');
  const reached = cases.map(reaches); // which also warms the compiler
  const races = cases.map((reference, index) => ({
    name: reference.name,
    theirs: ipoptToMinimum(reference, folder, RUNS),
    ours: median(Array.from({ length: RUNS }, () => seconds(() => designPulse(reference.case)))),
    isRight: reached[index],
  }));
  const count = reached.filter(Boolean).length;
  return [
    ...[...new Set(races.map(kindOf))].flatMap((kind) =>
      meanRows(
        `Family, ${kind}`,
        races.filter((race) => kindOf(race) === kind),
      ),
    ),
    ...meanRows(`Family, all ${cases.length}`, races, LEAST_MEAN),
    {
      name: `Family, as low as Ipopt's best of ${cases[0].starts} starts`,
      measured: `${count} of ${cases.length}`,
      target: `${100 * LEAST_SHARE}%`,
      met: count >= LEAST_SHARE * cases.length,
    },
  ];
}
