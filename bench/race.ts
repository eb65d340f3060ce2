// The rows that compare our time with another tool's, on the same case.
import { formatSeconds, type Row } from './row.ts';

export interface Race {
  name: string;
  /** Seconds. Where the other tool was not timed, `theirs` is the reason. */
  ours: number;
  theirs: number | string;
  /** Whether our answer is as good as the other tool's. A quick wrong answer meets no target. */
  isRight: boolean;
}

export const raceRows = (races: Race[], rival: string, least: number): Row[] =>
  races.map(({ name, ours, theirs, isRight }) => {
    const row = { name, target: `${least}× faster than ${rival}` };
    const time = formatSeconds(ours) + (isRight ? '' : ' to a worse answer');
    if (typeof theirs === 'string') return { ...row, measured: `${time}; ${theirs}` };
    return {
      ...row,
      measured: `${time} against ${formatSeconds(theirs)}: ${(theirs / ours).toFixed(1)}×`,
      met: isRight && theirs / ours >= least,
    };
  });

/** The geometric mean of the speed-ups, unless one of them is missing. */
export function meanRows(label: string, races: Race[], least?: number): Row[] {
  const logarithms = races.map(({ ours, theirs }) =>
    typeof theirs === 'string' ? NaN : Math.log(theirs / ours),
  );
  const mean = Math.exp(logarithms.reduce((sum, part) => sum + part) / races.length);
  if (Number.isNaN(mean)) return [];
  const row = { name: `${label}, geometric mean`, measured: `${mean.toFixed(1)}×` };
  return [least === undefined ? row : { ...row, target: `${least}×`, met: mean >= least }];
}
