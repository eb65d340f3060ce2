import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import {
  cornersFrom,
  fullerSeed,
  pointBefore,
  switchingBefore,
} from '../../../src/paper/shooting/extremal.ts';
import * as north from '../../../src/paper/shooting/north.ts';
import {
  criticalDelta,
  junction,
  junctionCorner,
  singularEntry,
} from '../../../src/paper/shooting/singular.ts';
import { solveExtremal, solveOptimal } from '../../../src/paper/shooting/solve.ts';
import { unmetCondition } from '../../../src/paper/shooting/theorem.ts';
import { PAPER } from '../../../src/paper/model/problem.ts';
import { advance } from '../../../src/paper/model/three-level.ts';
import { scale } from '../../../src/base/numerics/vector.ts';
import { between, expectNear, forAll, logBetween, onSphere, problems } from './support.ts';

const sign = fc.constantFrom(1, -1);
const tiny = (min, max) => fc.tuple(sign, logBetween(min, max)).map(([side, size]) => side * size);
const expectGuaranteed = (problem) => expect(solveOptimal(problem).guaranteed).toBe(true);

describe("the theorem's conditions hold", () => {
  it('from any northern start', () => forAll(problems, 100, expectGuaranteed));

  it('at the largest Δ', () => expectGuaranteed({ delta: 1000, initial: [0.6, -0.8, 0] }));

  it('from beside the pole, at any scale', () => {
    const initial = fc.tuple(tiny(1e-60, 1), tiny(1e-30, 1), fc.constant(1));
    forAll(fc.record({ delta: logBetween(0.05, 30), initial }), 100, expectGuaranteed);
  });

  it('from beside (±1,0,0), and for Δ beside Δ*', () => {
    const critical = criticalDelta();
    const delta = fc.oneof(
      logBetween(0.05, 50),
      tiny(1e-16, 1e-2).map((gap) => critical + gap),
    );
    const initial = fc.tuple(sign, tiny(1e-17, 1e-2), fc.oneof(fc.constant(0), logBetween(1e-20, 1e-2)));
    forAll(fc.record({ delta, initial }), 150, expectGuaranteed);
  });

  it('from beside the arc that enters J', () => {
    forAll(
      fc.tuple(logBetween(0.05, 1.25), between(0, 0.5), tiny(1e-17, 1e-5)),
      30,
      ([delta, time, shift]) => {
        const [x1, x2, x3] = advance(junction(delta)!, -1, delta, -time).state;
        expectGuaranteed({ delta, initial: [x1 + shift, x2, Math.abs(x3)] });
      },
    );
  });

  it('from just before (1,0,0), by the short cut, although waiting costs the same in doubles', () => {
    const solution = solveOptimal({ delta: 1.2561770128658458, initial: [1, -2.2632208549373947e-5, 0] });
    expect(solution).toMatchObject({ guaranteed: true, firstControl: -1 });
  });
});

describe('the check fails on', () => {
  const { start } = solveExtremal(PAPER);
  const corners = cornersFrom(start);
  const faultOf = (corner, delta = 10) => unmetCondition(corner.state, corner, delta);
  const waitFromMiddle = () => {
    const end = junctionCorner(1)!;
    return singularEntry(end, Math.atan2(end.state[1], end.state[0]) + Math.PI / 2, 0, 1);
  };

  it('an arc that runs on past the zero of Φ, near the start or near the target', () => {
    for (const n of [2, 8, 18]) {
      expect(faultOf(pointBefore(corners[n + 1], 0.999 * corners[n].duration, 10))).toBeUndefined();
      expect(faultOf(pointBefore(corners[n + 1], 1.001 * corners[n].duration, 10))).toMatch(/sign of Φ/);
    }
  });

  it('an arc within which Φ has the wrong sign, though not at its ends', () => {
    const turns = pointBefore(corners[4], 2.5 * corners[3].duration, 10);
    expect(turns.costate[0] * corners[4].control).toBeGreaterThan(0);
    expect(faultOf(turns)).toMatch(/sign of Φ/);
  });

  it('an arc that dips south between two points of the equator', () => {
    const shortCut = solveExtremal({ delta: 0.5, initial: onSphere(-0.3, 0) }).start;
    const reflection = pointBefore({ ...shortCut.next!, control: 1 }, shortCut.duration, 0.5);
    expectNear(reflection.costToGo, shortCut.costToGo, 1e-14);
    expect(unmetCondition(onSphere(-0.3, 0), shortCut, 0.5)).toBeUndefined();
    expect(unmetCondition(onSphere(-0.3, 0), reflection, 0.5)).toMatch(/south/);
  });

  it('a wait through (1,0,0), which obeys the maximum principle and is far from optimal', () => {
    const wait = waitFromMiddle();
    expectNear(wait.costToGo, 1.5943, 1e-4);
    expectNear(solveOptimal({ delta: 1, initial: wait.state }).cost, 0.5644, 1e-4);
    expect(faultOf(wait, 1)).toMatch(/meets \(±1,0,0\)/);
  });

  it('a wait off the equator', () => {
    expect(faultOf(pointBefore({ ...corners[3], control: 0 }, 0.01, 10))).toMatch(/u = 0/);
  });

  it('arcs that do not join, in X or in L, or that begin elsewhere', () => {
    expect(unmetCondition(onSphere(Math.PI / 2 + 1e-7, 0), start, 10)).toMatch(/join/);
    const next = { ...corners[3], costate: scale(corners[3].costate, 1 + 1e-7) };
    expect(faultOf(pointBefore(next, 0.01, 10))).toMatch(/join/);
  });

  it("a seed that is too large to be Fuller's", () => {
    expect(faultOf(switchingBefore(fullerSeed(6.9e-4, 10), 10))).toMatch(/does not end/);
  });

  it('what the solver returns, if that is the wrong extremal', () => {
    const wait = waitFromMiddle();
    vi.spyOn(north, 'solveNorth').mockReturnValueOnce(wait);
    expect(solveOptimal({ delta: 1, initial: [0, -1, 0] })).toMatchObject({
      guaranteed: false,
      notes: [expect.stringMatching(/not guaranteed.*meets \(±1,0,0\)/)],
    });
  });
});
