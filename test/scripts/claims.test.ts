import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import claimsStage, { about } from '../../scripts/claims.ts';
import { misprint, printedNumber } from '../../scripts/claims/verdict.ts';
import fullerStage from '../../scripts/fuller.ts';
import numbersStage from '../../scripts/numbers.ts';
import { solveOptimal } from '../../src/paper/shooting/solve.ts';
import { PAPER } from '../../src/paper/model/problem.ts';

const { claims } = await claimsStage({ params: {}, inputs: {} });
const byId = Object.fromEntries(claims.map((row) => [row.id, row]));
const disagreeing = claims.filter(({ verdict }) => verdict === 'disagrees');

describe('the claims table', () => {
  test('disagrees with the paper exactly where symbolic and multi-precision checks do', () => {
    expect(disagreeing.map(({ id }) => id).sort()).toEqual([
      'adjoint-at-switching',
      'amplitude-sign',
      'final-time',
      'fuller-arc',
      'planar-hamiltonian',
      'proof-signs',
      'proposition-signs',
      'seed',
      'smallness',
      'tau',
      'xi',
      'xi-appendix',
      'z4-rate',
    ]);
  });

  test.each([
    ['xi', '0.444624'],
    ['alpha', '4.130160'],
    ['fuller-arc', 'u = +1, y₁/y₀ = −4.13016'],
    ['seed', '5.3929e-4'],
    ['tau', '2.583132'],
    ['tail-time', '0.00113'],
    ['final-time', '2.584016'],
    ['critical-delta', '1.2562235'],
  ])('computes %s as %s', (id, value) => expect(byId[id].computed).toContain(value));

  test('tells differences in results from slips, whose corrected forms hold', () => {
    const results = claims.filter(({ difference }) => difference === 'result');
    expect(results.map(({ id }) => id).sort()).toEqual(['final-time', 'seed', 'tau']);
    for (const { verdict, difference } of claims) expect(difference !== null).toBe(verdict === 'disagrees');
    expect(misprint({}, 1, 1e-9).difference).toBe('slip');
    expect(misprint({}, 1, 1e-3).difference).toBe('result');
  });

  test("lets the paper's conditional proof stand, and gives its observation a limit", () => {
    expect(byId['curve-exit']).toMatchObject({ where: 'Appendix C', verdict: 'agrees' });
    expect(byId['curve-exit'].computed).toContain('Δ = 1 it does not leave');
    expect(byId['critical-delta']).toMatchObject({ where: 'Section 4', verdict: 'agrees in part' });
    expect(byId['critical-delta'].computed).toContain('±(0.874688, 0.484686, 0)');
  });

  test("has rows for the Conclusion, and says that it is always for the paper's case", () => {
    expect(claims.filter(({ where }) => where === 'Conclusion')).toHaveLength(4);
    expect(about.claims.description).toContain('delta = 10 from (0,1,0)');
  });

  test('says how far the printed shooting parameter misses', () =>
    expect(byId.seed.note).toContain('by 0.035'));

  test("judges Fuller's time at the paper's own x₂₀, as the paper states it", () =>
    expect(byId['tail-time'].verdict).toBe('agrees'));

  test("gives a possible cause of the failure with a free final time, from objectives that are Ipopt's", () =>
    expect(byId['free-time']).toMatchObject({
      verdict: 'not checked',
      note: expect.stringMatching(/objective is 0\.6118, 0\.6013, .* one possible cause/),
    }));

  test('finds that each corrected formula holds', () => {
    const formulas = disagreeing.filter(({ computed }) => computed.includes('the printed form'));
    expect(formulas).toHaveLength(4);
    for (const { computed } of formulas) expect(computed).toContain('with a relative error below 1e-6;');
  });

  test('has disagreements that can be read without the rows around them', () => {
    for (const { claim, computed } of disagreeing) {
      expect(claim).not.toMatch(/\b(those|these|the same)\b/);
      expect(computed).not.toMatch(/^residual/);
    }
    expect(byId['final-time'].note).toContain('misses (0, 1, 0) by 0.035');
  });

  test('has distinct ids, described columns, and a computed value unless a claim is not checked', () => {
    expect(Object.keys(byId)).toHaveLength(claims.length);
    for (const row of claims) {
      expect(Object.keys(row)).toEqual(Object.keys(about.claims.columns));
      expect(row.computed === null).toBe(row.verdict === 'not checked');
    }
  });

  test('has each disagreement explained in the manual', () => {
    const manual = readFileSync(new URL('../../docs/guides/paper.md', import.meta.url), 'utf8');
    for (const { id } of [...disagreeing, byId['critical-delta']]) expect(manual).toContain(`\`${id}\``);
  });

  test.each([
    ['4.13', 4.1251, 'agrees'],
    ['4.13', 4.1399, 'agrees'],
    ['4.13', 4.124, 'disagrees'],
    ['4.13', 4.1401, 'disagrees'],
    ['6.9e-4', 6.93e-4, 'agrees'],
    ['6.9e-4', 6.8e-4, 'disagrees'],
    ['1', NaN, 'disagrees'],
  ])('judges a printed %s against %d: %s', (printed, value, verdict) => {
    expect(printedNumber({ printed }, value, 3).verdict).toBe(verdict);
  });
});

describe('the LaTeX numbers', async () => {
  const { constants: fuller } = await fullerStage({ params: { initial: [0, 1] }, inputs: {} });
  const texOf = (problem) =>
    numbersStage({ params: {}, inputs: { optimal: solveOptimal(problem), fuller } }).numbers;

  test('are prefixed macros in plain ASCII, with a row for each switching', () => {
    const tex = texOf(PAPER);
    expect(tex).toContain('\\newcommand{\\chatterCost}{\\ensuremath{0.6170006}}');
    expect(tex).toContain('\\newcommand{\\chatterDelta}{\\ensuremath{10}}');
    expect(tex).toContain('\\newcommand{\\chatterInitial}{\\ensuremath{(0,1,0)}}');
    expect(tex).not.toMatch(/\\newcommand\{\\(?!chatter)|\de[+-]\d|[^\n -~]/);
    expect(tex.match(/^\$\d+\$ &/gm)).toHaveLength(solveOptimal(PAPER).switchings.length + 1);
  });

  test('show a singular arc, and the target itself', () => {
    expect(texOf({ delta: 1, initial: [1, 0, 0] })).toMatch(
      /^\$0\$ & \$0\$ & .* & \$0\$ \\\\\n\$1\$ & \$0\.506003/m,
    );
    expect(texOf({ delta: 1000, initial: [0, 0, 1] })).toContain('$0$ & $0$ & $0$ & $0$ \\\\\n\\hline');
  });
});
