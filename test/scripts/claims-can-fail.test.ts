// A row that cannot say "disagrees" is no evidence. Here the rows are given physics that contradicts them.
import { afterEach, expect, test, vi } from 'vitest';
import { paperCase } from '../../scripts/claims/case.ts';
import { conclusionClaims } from '../../scripts/claims/conclusion.ts';
import { formulaClaims } from '../../scripts/claims/formulas.ts';
import { fullerClaims } from '../../scripts/claims/fuller-limit.ts';
import { numericalClaims } from '../../scripts/claims/numerical.ts';
import { synthesisClaims } from '../../scripts/claims/synthesis.ts';
import * as exact from '../../src/lab/design/exact.ts';
import * as branch from '../../src/paper/shooting/branch.ts';
import * as flow from '../../src/paper/shooting/flow.ts';
import * as seed from '../../src/paper/shooting/seed.ts';
import * as singular from '../../src/paper/shooting/singular.ts';
import * as solve from '../../src/paper/shooting/solve.ts';
import { addScaled } from '../../src/base/numerics/vector.ts';

const paper = paperCase();
const verdictOf = (rows, wanted) => rows.find(({ id }) => id === wanted).verdict;

/** Passes every result of a module's function through `change`. */
function spoil(module, name, change) {
  const original = module[name];
  vi.spyOn(module, name).mockImplementation((...args) => change(original(...args), ...args));
}

const withControls = (change) => ({
  ...paper,
  direct: () => paper.direct().map((run) => ({ ...run, control: run.control.map(change) })),
});

afterEach(() => vi.restoreAllMocks());

test('control-sign disagrees if the direct control is weaker, or goes against Φ on one arc', () => {
  for (const change of [(u) => 0.99 * u, (u, k) => (k > 130 && k < 160 ? -u : u)]) {
    expect(verdictOf(formulaClaims(withControls(change)), 'control-sign')).toBe('disagrees');
  }
});

test('oscillations disagrees with a control that ends calmly', () => {
  const calm = withControls((u, k) => (k < 370 ? u : 0.1));
  expect(verdictOf(conclusionClaims(calm), 'oscillations')).toBe('disagrees');
});

test('north-structure disagrees below Δ*, even with a solver that overlooks singular arcs', () => {
  expect(verdictOf(synthesisClaims(paperCase(1)), 'north-structure')).toBe('disagrees');
  spoil(solve, 'solveOptimal', (solution) => ({
    ...solution,
    singular: false,
    guaranteed: !solution.singular,
  }));
  expect(verdictOf(synthesisClaims(paperCase(1)), 'north-structure')).toBe('disagrees');
});

test('fuller-symmetry disagrees if the opposite control misses by one part in 10⁴', () => {
  const [first, second] = paper.limit;
  const limit = [{ ...first, duration: 1.0001 * first.duration }, second];
  expect(verdictOf(fullerClaims({ ...paper, limit }), 'fuller-symmetry')).toBe('disagrees');
});

test('curve-exit disagrees if the curve leaves at a junction, and critical-delta agrees if it has none', () => {
  spoil(branch, 'endOfBranch', ({ corner }) => ({ corner, beyond: corner }));
  expect(verdictOf(synthesisClaims(paper), 'curve-exit')).toBe('disagrees');
  vi.mocked(branch.endOfBranch).mockReturnValue({ corner: { state: [1, 0, 0] }, beyond: undefined });
  expect(verdictOf(synthesisClaims(paper), 'critical-delta')).toBe('agrees');
});

test('every row that agrees can disagree, when everything is wrong', () => {
  const shifted = (state) => [1.01 * state[0], state[1], state[2]];
  const corners = paper.corners.map((corner, n) => ({
    ...corner,
    state: [(1 + n / 100) * corner.state[0], (1 + n / 50) * corner.state[1], -corner.state[2]],
    timeToGo: (1 + n / 100) * corner.timeToGo,
    control: n === 1 || n === 2 ? -corner.control : corner.control,
  }));
  const wrong = {
    ...withControls(() => 0.5),
    corners,
    limit: paper.limit.map((corner) => corners[paper.corners.indexOf(corner)]),
    solution: { ...paper.solution, guaranteed: false, cost: 1 },
  };
  spoil(seed, 'shootFromSeed', (shot) => ({
    ...shot,
    switchings: shot.switchings.toReversed(),
    fullerTime: 1,
  }));
  spoil(branch, 'endOfBranch', () => ({ corner: corners[0], beyond: corners[0] }));
  spoil(solve, 'solveOptimal', (found) => ({ ...found, cost: 1, firstControl: 0, guaranteed: false }));
  spoil(solve, 'solveExtremal', (found) => ({ ...found, start: found.start.next }));
  spoil(exact, 'solveSystem', (found) => ({ ...found, guaranteed: false }));
  vi.spyOn(singular, 'criticalDelta').mockReturnValue(1);
  const rows = [synthesisClaims, numericalClaims, conclusionClaims].flatMap((check) => check(wrong));

  // The formulas hold along any extremal, so for them it is the flow that must be wrong.
  spoil(flow, 'flowBack', ({ state, costate }) => ({
    state: shifted(state),
    costate: addScaled(shifted(costate), state, 1e-30),
  }));
  rows.push(...formulaClaims(wrong));
  vi.mocked(flow.flowBack).mockRestore();
  rows.push(...fullerClaims(wrong));
  expect(rows.length).toBeGreaterThan(40);
  // Those corners are in the south, where ẋ₂ = +u. So a row that disagrees with the true physics agrees with this.
  const others = rows.filter(({ verdict }) => verdict.startsWith('agrees')).map(({ id }) => id);
  expect(others).toEqual(['z4-rate']);
});
