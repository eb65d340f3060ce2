// Random systems against Ipopt, from peer/family.py: how often we reach its best minimum, and how fast.
import { designPulse } from '../src/lab/design/design.ts';
import { meanRows, type Race } from './race.ts';
import { ipoptToMinimum, reaches, referencesIn } from './reference.ts';
import { median, seconds, type Row } from './row.ts';

const LEAST_MEAN = 20;
const LEAST_SHARE = 0.98;
/** Each side's time is the median of this many runs. */
const RUNS = 3;
/** Ipopt is timed on the first two rounds of the second family's twelve kinds, because each case takes it seconds to set up. */
const TIMED = 24;

const kindOf = ({ name }: Race): string => name.replace(/-\d+$/, '');

function shareRow(family: string): Row {
  const cases = referencesIn(family);
  const count = cases.filter(reaches).length;
  return {
    name: `${family}, as low as Ipopt's best of ${cases[0].starts} starts`,
    measured: `${count} of ${cases.length}`,
    target: `${100 * LEAST_SHARE}%`,
    met: count >= LEAST_SHARE * cases.length,
  };
}

export function benchFamily(folder: string): Row[] {
  const shares = ['family-1', 'family-2'].map(shareRow); // which also warms the compiler
  const races = referencesIn('family-2')
    .slice(0, TIMED)
    .map((reference) => ({
      name: reference.name,
      theirs: ipoptToMinimum(reference, folder, RUNS),
      ours: median(Array.from({ length: RUNS }, () => seconds(() => designPulse(reference.case)))),
      isRight: reaches(reference),
    }));
  return [
    ...shares,
    ...[...new Set(races.map(kindOf))].flatMap((kind) =>
      meanRows(
        `Family, ${kind}`,
        races.filter((race) => kindOf(race) === kind),
      ),
    ),
    ...meanRows(`Family, the first ${TIMED}`, races, LEAST_MEAN),
  ];
}
