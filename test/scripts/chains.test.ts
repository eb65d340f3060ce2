import { beforeEach, describe, expect, test, vi } from 'vitest';
import chains, { checks } from '../../scripts/chains.ts';
import chainsFigure from '../../scripts/figures/chains.ts';
import { cascadeOf } from '../../src/lab/design/arcs.ts';
import { stored } from './figures/support.ts';
import { caseOf, chain } from '../lab/design/support.ts';

const print = { width: 86, fontSize: 8 };
const captionOf = (inputs) => chainsFigure({ params: print, inputs }).figure.description;
let warn;
beforeEach(() => void (warn = vi.spyOn(console, 'warn').mockImplementation(() => {})));
const run = (count, u) => new Array(count).fill(u);

test('a switching lies where a sharp one would give the same area', () => {
  const control = [...run(30, 1), 0.5, ...run(40, -1), ...run(35, 1)];
  expect(cascadeOf(control)).toEqual({ arcs: [{ start: 30.75, length: 40.25 }], ended: 'time' });
  expect(cascadeOf([...control, ...run(9, 0.3)])).toMatchObject({
    arcs: [{}, { length: 35 }],
    ended: 'interior',
  });
  expect(cascadeOf([...control, ...run(5, -1), 1])).toMatchObject({
    arcs: [{}, { length: 35 }],
    ended: 'resolution',
  });
});

describe('extra-chains', () => {
  test("the pipeline's exact arcs reach the predicted ratios, the grid's lie on them, and the caption says so", () => {
    const [systems, arcs, exact] = ['', '-arcs', '-exact'].map((name) => stored(`chains${name}.csv`));
    const caption = captionOf({ systems, arcs, exact });
    for (const [name, couplings, ratio] of [
      ['3-levels', '10', 4.1302],
      ['4-levels', '3 and 4', 1.7369],
      ['5-levels', '3, 4 and 5', 1.3509],
    ]) {
      const [grid, own] = [arcs, exact].map((rows) => rows.filter(({ system }) => system === name));
      expect(own.at(-2).length / own.at(-1).length).toBeCloseTo(ratio, 4);
      grid.forEach(({ length }, k) => expect(Math.abs(length / own[k].length - 1)).toBeLessThan(0.01));
      expect(caption).toContain(
        `(Δ = ${couplings}), the predicted ratio is ${ratio}, the last exact one drawn is ${String(ratio).slice(0, 4)}`,
      );
    }
    expect(captionOf({ systems, arcs }), 'a stored pipeline has no exact arcs').not.toContain('exact');
    expect(warn).not.toHaveBeenCalled();
  });

  test('a missed target is a warning, also from a stored table without the couplings', () => {
    const inputs = chains({ params: { cases: { mine: { ...caseOf('paper'), finalTime: 1 } } } });
    expect(captionOf(inputs)).toMatch(
      /\(Δ = 10\).*the final time cuts the arcs off and the fidelity is only 0\.\d/,
    );
    delete inputs.systems[0].couplings;
    warn.mockClear();
    expect(captionOf(inputs)).toContain('For “mine”, ');
    expect(warn.mock.calls).toEqual([
      [expect.stringMatching(/“mine” misses the target: its fidelity is 0\.\d/)],
    ]);
  });

  test.each([
    [
      { ...caseOf('both-lossy'), steps: 5000 },
      /no chattering is predicted and the cascade ends in a control inside/,
    ],
    [{ ...caseOf('paper'), steps: 30 }, /the grid resolves none/],
    [{ ...caseOf('detuned'), steps: 200 }, /the test is undecided/],
  ])('the caption says what the run showed: %#', (given, caption) => {
    expect(captionOf(chains({ params: { cases: { mine: given } } }))).toMatch(caption);
  });

  test('a system without an extremal keeps its grid, with a warning', () => {
    const system = { ...chain([1]), cost: undefined, decay: [1, 0, 0], initial: 1 };
    const { exact, systems } = chains({ params: { cases: { mine: { system, finalTime: 4, steps: 100 } } } });
    expect([exact, systems.length]).toEqual([[], 1]);
    expect(warn.mock.calls).toEqual([[expect.stringContaining('“mine” has no exact arcs')]]);
  });

  test('a bad case is named', () => {
    expect(() => checks.cases({ mine: { ...caseOf('paper'), steps: 0 } }, 'chains')).toThrow(
      'chains.mine: steps must be',
    );
  });
});
