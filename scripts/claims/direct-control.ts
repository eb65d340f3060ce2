// Claims that are read off the direct method's finest control, which is found without Φ or any shooting.
import { last, linspace } from '../../src/base/sequence.ts';
import type { ClaimRow } from '../tables.ts';
import { DIRECT_STEPS, DIRECT_TIME, sampleOf, type PaperCase } from './case.ts';
import { falls, isSmall, statement } from './verdict.ts';

/** Places on an arc. The step that holds a switching has a value between the bounds, so they keep clear of its ends. */
const PARTS = linspace(0.1, 0.9, 4);
/** The runs of one sign at the end of the control that are shown, and the most steps in a rapid one. */
const LAST_RUNS = 4;
const RAPID = 2;

/** The shooting sets u = sign Φ itself, so only another method's control can test that. */
export function controlSign({ corners, delta, solution, direct }: PaperCase, arcs: number): ClaimRow {
  const { control } = last(direct());
  const agreements = corners.slice(0, arcs).flatMap((start, arc) =>
    PARTS.map((part) => {
      const end = corners[arc + 1];
      const time = solution.finalTime - end.timeToGo - part * start.duration;
      const { phi } = sampleOf(start, end, part, delta).point;
      return isSmall(control[Math.floor((time / DIRECT_TIME) * control.length)] - Math.sign(phi));
    }),
  );
  return statement(
    {
      id: 'control-sign',
      where: 'Section 3',
      claim: 'The control on a bang arc',
      printed: 'u = sign Φ',
      note: `Φ is the extremal's. The control is the direct method's at N = ${last(DIRECT_STEPS)}, which is found without it.`,
    },
    `true at ${agreements.filter(Boolean).length} of ${agreements.length} times, on ${arcs} arcs`,
    agreements.every(Boolean),
  );
}

export function oscillations({ direct }: PaperCase): ClaimRow {
  const { control } = last(direct());
  const runs: number[] = [];
  control.forEach((u, k) => {
    if (k > 0 && u > 0 === control[k - 1] > 0) runs[runs.length - 1]++;
    else runs.push(1);
  });
  const ending = runs.slice(-LAST_RUNS);
  return statement(
    {
      id: 'oscillations',
      where: 'Conclusion',
      claim: 'The numerical solutions',
      printed: 'have rapid oscillations',
      note: `At N = ${last(DIRECT_STEPS)}, with our solver, our terminal penalty and the midpoint scheme.`,
    },
    `u keeps its sign for up to ${Math.max(...runs)} steps, and at the end for ${ending.join(', ')}`,
    ending.length === LAST_RUNS && falls(ending) && last(ending) <= RAPID,
  );
}
