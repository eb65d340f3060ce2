// The laws of Fuller's problem in the paper's Appendix B, measured on the quantum optimum close to the target.
import { controlAfter, cornersFrom, type Corner } from '../../src/paper/shooting/extremal.ts';
import { solveOptimal } from '../../src/paper/shooting/solve.ts';
import { fullerAdvance, fullerArcCost, type Point } from '../../src/paper/model/fuller.ts';
import { last } from '../../src/base/sequence.ts';
import type { ClaimRow } from '../tables.ts';
import type { PaperCase } from './case.ts';
import { digits, errorText, isClose, isSmall, signed, statement } from './verdict.ts';

/** ξ and α by the printed formulas, rather than the solver's own constants. */
export const RADICAL = Math.sqrt((Math.sqrt(33) - 1) / 24);
export const ROOT = Math.sqrt((1 + 2 * RADICAL) / (1 - 2 * RADICAL));
/** The size of the starts beside the target. */
export const NEAR = 1e-6;

/** The solver takes mirror images for granted. So the image of its control is played in Fuller's equations instead. */
function symmetry(first: Corner, delta: number): ClaimRow {
  const start: Point = [-first.state[0] / delta, first.state[1]];
  let [point, cost] = [start, 0];
  for (const corner of cornersFrom(first).slice(0, -1)) {
    cost += fullerArcCost(point, -controlAfter(corner), corner.duration);
    point = fullerAdvance(point, -controlAfter(corner), corner.duration);
  }
  const [x, y] = last(cornersFrom(first)).state;
  const miss = Math.max(Math.abs((point[0] + x / delta) / start[0]), Math.abs((point[1] - y) / start[1]));
  const ratio = (delta * delta * cost) / first.costToGo;
  return statement(
    {
      id: 'fuller-symmetry',
      where: 'Appendix B',
      claim: 'The discrete symmetry',
      printed: '(x, y, u) → (−x, −y, −u)',
      note: "The opposite of an optimal control is played from the opposite start, in Fuller's equations.",
    },
    `relative miss ${errorText(miss)}; cost ratio ${digits(ratio, 6)}`,
    isSmall(miss) && isClose(ratio, 1),
  );
}

export function appendixB({ delta, corners, limit: [first, second] }: PaperCase): ClaimRow[] {
  const where = 'Appendix B';
  const [xRatio, yRatio] = [0, 1].map((axis) => second.state[axis] / first.state[axis]);
  const earlier = last(corners.filter(({ timeToGo }) => timeToGo > first.timeToGo));
  const backRatio = earlier.state[1] / first.state[1];
  const timeFactor = first.timeToGo / -first.state[1];
  const [base, doubled] = [
    [1, 1],
    [4, 2],
  ].map(([x, y]) => solveOptimal({ delta, initial: [delta * x * NEAR * NEAR, -y * NEAR, 1] }));
  return [
    symmetry(first, delta),
    statement(
      {
        id: 'fuller-scaling',
        where,
        claim: 'The optimum from (λ²x, λy)',
        printed: 'λ times as long, at λ⁵ times the cost',
      },
      `for λ = 2, ${digits(doubled.finalTime / base.finalTime, 6)} and ${digits(doubled.cost / base.cost, 6)}`,
      isClose(doubled.finalTime, 2 * base.finalTime) && isClose(doubled.cost, 32 * base.cost),
    ),
    statement(
      {
        id: 'fuller-arc',
        where,
        claim:
          "The other end (ξy₁², y₁) of Fuller's arc with u = +1 through the switching point (−ξy₀², y₀), y₀ > 0",
        printed: 'y₁ > 0',
        note: 'We integrate backward in time, as the paper does in Section 4, so u = +1 is right. But y₁ = −αy₀.',
      },
      `u = ${signed(first.control)}, y₁/y₀ = ${digits(backRatio, 6)}`,
      first.control === 1 && backRatio > 0,
      first.control === 1 && isClose(backRatio, -ROOT),
    ),
    statement(
      {
        id: 'fuller-ratios',
        where,
        claim: 'The ratios of x and of y at successive switchings',
        printed: '−1/α² and −1/α',
      },
      `${digits(xRatio, 5)} and ${digits(yRatio, 6)}`,
      isClose(xRatio, -1 / (ROOT * ROOT)) && isClose(yRatio, -1 / ROOT),
    ),
    statement(
      {
        id: 'fuller-time',
        where,
        claim: 'The time to go from a switching point',
        printed: 'y₀(1 + α)/(α − 1)',
      },
      `${digits(timeFactor, 6)} y₀`,
      isClose(timeFactor, (1 + ROOT) / (ROOT - 1)),
    ),
  ];
}
