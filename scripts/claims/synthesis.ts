// Claims about the switching curve and the optimal control away from the target.
import { endOfBranch } from '../../src/paper/shooting/branch.ts';
import { mirror } from '../../src/paper/shooting/circle.ts';
import { controlAfter, switchingBefore } from '../../src/paper/shooting/extremal.ts';
import { criticalDelta } from '../../src/paper/shooting/singular.ts';
import { solveExtremal, solveOptimal } from '../../src/paper/shooting/solve.ts';
import { distance, type Vector } from '../../src/base/numerics/vector.ts';
import type { ClaimRow } from '../tables.ts';
import type { PaperCase } from './case.ts';
import { digits, errorText, generalisation, isSmall, signed, statement } from './verdict.ts';

const GROUND: Vector = [1, 0, 0];
/** Those of the paper's Figure 4. */
const DELTAS = [6, 10, 14];
const SMALL_DELTA = 1;
/** Below Δ*, just above it, and the paper's. */
const EXIT_DELTAS = [SMALL_DELTA, 1.3, 10];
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

/** Where a branch of the curve reaches the equator, and whether the neighbouring extremal carries it on to the south. */
function exitOf(delta: number): { delta: number; point: Vector; leaves: boolean; isAtGround: boolean } {
  const { corner, beyond } = endOfBranch(delta);
  const point = corner.state[0] < 0 ? mirror(corner.state) : corner.state;
  const leaves = beyond !== undefined && isSmall(distance(beyond.state, corner.state));
  return { delta, point, leaves, isAtGround: isSmall(distance(point, GROUND)) };
}

function curveEnds(): ClaimRow[] {
  const gap = Math.max(...DELTAS.map(gapAtGround));
  const exits = EXIT_DELTAS.map(exitOf);
  const [small] = exits;
  const leaving = exits.filter(({ leaves }) => leaves);
  const fateOf = ({ delta, leaves, isAtGround }: typeof small): string =>
    `for Δ = ${delta} it ${leaves ? `leaves ${isAtGround ? 'there' : 'elsewhere'}` : 'does not leave'}`;
  const [x1, x2] = small.point.map((x) => digits(x, 6));
  return [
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
    generalisation(
      {
        id: 'critical-delta',
        where: 'Section 4',
        claim: 'The observation on Figure 4 that (±1, 0, 0) belong to the switching curves',
        printed: 'independently of the value of Δ',
        note:
          "It holds for the figure's values of Δ. Below a critical value Δ*, which we find numerically, the curve ends on the equator without leaving the north " +
          "hemisphere, so the paper's proof, which is conditional on that, stands. The optimum can then wait on a singular arc.",
      },
      `so for Δ ≥ Δ* = ${digits(criticalDelta(), 8)}; for Δ = ${small.delta} the curve ends at ±(${x1}, ${x2}, 0)`,
      isSmall(gap),
      small.isAtGround,
    ),
    statement(
      {
        id: 'curve-exit',
        where: 'Appendix C',
        claim: 'The switching curve, if it goes out of the north hemisphere',
        printed: 'passes through (±1, 0, 0), for any Δ',
        note: 'Each curve is followed to the equator by bisection. It leaves if the switching points go on without a jump.',
      },
      exits.map(fateOf).join('; '),
      leaving.length > 0 && leaving.every(({ isAtGround }) => isAtGround),
    ),
  ];
}

export function synthesisClaims({ delta, corners }: PaperCase): ClaimRow[] {
  // The solver looks for singular arcs only where it expects them. The theorem makes up for that: an extremal that
  // meets its conditions is the only optimum.
  const bangBang = NORTHERN_STARTS.map((initial) => solveOptimal({ delta, initial })).filter(
    ({ singular, guaranteed }) => guaranteed && !singular,
  ).length;
  const directed = corners.filter(
    (corner) => controlAfter(corner) === Math.sign(corner.state[1] * corner.state[2]),
  ).length;
  const before = new Set(corners.filter(({ state }) => state[1] > 0).map(({ control }) => control));
  return [
    statement(
      {
        id: 'backward-control',
        where: 'Section 4',
        claim: 'The control before a switching with x₂ > 0',
        printed: '−1',
        note: 'The solver imposes it at its seed. At the other switchings it follows from the flow.',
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
        note: 'Each of these extremals is checked against the theorem of docs/reference/optimality.md, which excludes any other optimum. Below Δ* some starts need a singular arc.',
      },
      `an extremal of bang arcs alone is the optimum, from ${bangBang} of ${NORTHERN_STARTS.length} starts`,
      bangBang === NORTHERN_STARTS.length,
    ),
    ...curveEnds(),
    statement(
      {
        id: 'switching-direction',
        where: 'Appendix C',
        claim: 'The direction of a switching',
        printed: 'to +1 where x₂x₃ > 0, to −1 where x₂x₃ < 0',
      },
      `true at ${directed} of ${corners.length} switchings`,
      directed === corners.length,
    ),
  ];
}
