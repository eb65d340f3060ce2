import { beforeEach, describe, expect, test, vi } from 'vitest';
import chains, { checks } from '../../../scripts/chains.ts';
import chainsFigure from '../../../scripts/figures/chains.ts';
import { cascadeOf } from '../../../src/lab/design/arcs.ts';
import { stored } from '../../scripts/figures/support.ts';
import { caseOf } from './support.ts';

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
  test("the pipeline's last ratios are near the predicted ones, and its caption names each system's Δ", () => {
    const inputs = { systems: stored('chains.csv'), arcs: stored('chains-arcs.csv') };
    const caption = captionOf(inputs);
    for (const [name, couplings, ratio] of [
      ['3-levels', '10', 4.1302],
      ['4-levels', '3 and 4', 1.7369],
      ['5-levels', '3, 4 and 5', 1.3509],
    ]) {
      const [before, end] = inputs.arcs.filter(({ system }) => system === name).slice(-2);
      const measured = before.length / end.length;
      expect(Math.abs(measured / ratio - 1)).toBeLessThan(0.01);
      expect(caption).toContain(`(Δ = ${couplings}), the last resolved ratio is ${measured.toFixed(3)}`);
    }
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
    [{ ...caseOf('paper'), steps: 30 }, /no ratio is resolved/],
    [{ ...caseOf('detuned'), steps: 200 }, /the test is undecided/],
  ])('the caption says what the run showed: %#', (given, caption) => {
    expect(captionOf(chains({ params: { cases: { mine: given } } }))).toMatch(caption);
  });

  test('a bad case is named', () => {
    expect(() => checks.cases({ mine: { ...caseOf('paper'), steps: 0 } }, 'chains')).toThrow(
      'chains.mine: steps must be',
    );
  });
});
