// Claims about the switching curve and the optimal control away from the target.
import { controlAfter, switchingBefore } from '../../src/indirect/extremal.ts';
import { criticalDelta, junction } from '../../src/indirect/singular.ts';
import { solveExtremal, solveOptimal } from '../../src/indirect/solve.ts';
import { distance, type Vector } from '../../src/numerics/vector.ts';
import type { ClaimRow } from '../tables.ts';
import type { PaperCase } from './case.ts';
import { digits, errorText, isSmall, signed, statement } from './verdict.ts';

const GROUND: Vector = [1, 0, 0];
/** Those of the paper's Figure 4. */
const DELTAS = [6, 10, 14];
const SMALL_DELTA = 1;
/** Half of the longitudes are enough, by symmetry. */
const NORTHERN_STARTS = [0, 0.5, 2].flatMap((x3) => [
  [1, 0, x3],
  [1, 1, x3],
  [0, 1, x3],
  [-1, 1, x3],
]);

/** The optimum from (1,0,0), followed backward from its first switching: how far from there it switches. */
function gapAtGround(delta: number): number {
  const { next } = solveExtremal({ delta, initial: GROUND }).start;
  const previous = next && switchingBefore(next, delta);
  return previous ? distance(previous.state, GROUND) : Infinity;
}

export function synthesisClaims({ delta, corners }: PaperCase): ClaimRow[] {
  const gap = Math.max(...DELTAS.map(gapAtGround));
  const end = junction(SMALL_DELTA) ?? GROUND;
  const bangBang = NORTHERN_STARTS.filter((initial) => !solveOptimal({ delta, initial }).singular).length;
  const directed = corners.filter(
    (corner) => controlAfter(corner) === Math.sign(corner.state[1] * corner.state[2]),
  ).length;
  const before = new Set(corners.filter(({ state }) => state[1] > 0).map(({ control }) => control));
  const throughGround = isSmall(distance(end, GROUND));
  const ending = `for Δ = ${SMALL_DELTA} it meets the equator at ±(${digits(end[0], 6)}, ${digits(end[1], 6)}, 0)`;
  return [
    statement(
      {
        id: 'backward-control',
        where: 'Section 4',
        claim: 'The control before a switching with x₂ > 0',
        printed: '−1',
      },
      [...before].map(signed).join(' and '),
      before.size === 1 && before.has(-1),
    ),
    statement(
      {
        id: 'north-structure',
        where: 'Section 4',
        claim: `The optimum from anywhere in the north hemisphere, for Δ = ${delta}`,
        printed: 'has the structure that it has near |3⟩',
        note: 'Below Δ* this no longer holds: some starts need a singular arc.',
      },
      `only bang arcs, from ${bangBang} of ${NORTHERN_STARTS.length} starts`,
      bangBang === NORTHERN_STARTS.length,
    ),
    statement(
      {
        id: 'curve-ends',
        where: 'Section 4',
        claim: `The switching curves for Δ = ${DELTAS.join(', ')}`,
        printed: 'contain (±1, 0, 0)',
      },
      `distance ${errorText(gap)}`,
      isSmall(gap),
    ),
    statement(
      {
        id: 'critical-delta',
        where: 'Section 4',
        claim: 'Where the switching curve meets the equator',
        printed: 'if it leaves the north hemisphere, then at (±1, 0, 0), for any Δ',
        note: 'Below Δ* it does not cross the equator, but ends on it elsewhere. The optimum can wait there on a singular arc.',
      },
      `so for Δ ≥ Δ* = ${digits(criticalDelta(), 8)}; ${ending}`,
      throughGround,
    ),
    statement(
      {
        id: 'switching-direction',
        where: 'Appendix C',
        claim: 'The direction of a switching',
        printed: 'to +1 where x₂x₃ > 0, to −1 where x₂x₃ < 0',
      },
      `so at ${directed} of ${corners.length} switchings`,
      directed === corners.length,
    ),
  ];
}
