import { describe, expect, test } from 'vitest';
import chains, { checks } from '../../../scripts/chains.ts';
import chainsFigure from '../../../scripts/figures/chains.ts';
import hardwareFigure from '../../../scripts/figures/hardware.ts';
import hardware from '../../../scripts/hardware.ts';
import { cascadeOf } from '../../../src/lab/design/arcs.ts';
import { solveOptimal } from '../../../src/index.ts';
import { caseOf } from './support.ts';

const print = { width: 86, fontSize: 8 };
const captionOf = (inputs) => chainsFigure({ params: print, inputs }).figure.description;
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
  test.each([
    ['chain-4', 5, 1.7369, 0.01],
    ['chain-5', 6.4, 1.3509, 0.02],
    ['chain-5', 8, 1.3509, 0.02],
  ])(
    'with 10,000 steps the last ratios of %s at t_f = %s are near %s',
    (name, finalTime, ratio, tolerance) => {
      const inputs = chains({ params: { cases: { [name]: { ...caseOf(name), finalTime, steps: 10_000 } } } });
      expect(inputs.systems).toMatchObject([{ converged: true, ended: 'resolution' }]);
      const lengths = inputs.arcs.slice(-4).map(({ length }) => length);
      for (const k of [1, 2, 3])
        expect(Math.abs(lengths[k - 1] / lengths[k] / ratio - 1)).toBeLessThan(tolerance);
      expect(Number(/last resolved ratio is ([\d.]+\d)/.exec(captionOf(inputs))[1])).toBeCloseTo(
        lengths[2] / lengths[3],
        3,
      );
    },
  );

  test("the paper's arcs are those of the exact optimum", () => {
    const { arcs } = chains({ params: { cases: { paper: { ...caseOf('paper'), steps: 100_000 } } } });
    const { switchings } = solveOptimal({ delta: 10, initial: [0, 1, 0] });
    expect(arcs.length).toBeGreaterThan(10);
    arcs.forEach(({ length }, k) =>
      expect(Math.abs(length / (switchings[k + 1].time - switchings[k].time) - 1)).toBeLessThan(0.01),
    );
  });

  test.each([
    [
      { ...caseOf('both-lossy'), steps: 5000 },
      /no chattering is predicted and the cascade ends in a control inside/,
    ],
    [{ ...caseOf('paper'), finalTime: 1 }, /the final time cuts the arcs off and the fidelity is only 0\.\d/],
    [{ ...caseOf('paper'), steps: 30 }, /no ratio is resolved/],
    [{ ...caseOf('detuned'), steps: 1000 }, /the test is undecided/],
  ])('the caption says what the run showed: %#', (given, caption) => {
    expect(captionOf(chains({ params: { cases: { mine: given } } }))).toMatch(caption);
  });

  test('a bad case is named', () => {
    expect(() => checks.cases({ mine: { ...caseOf('paper'), steps: 0 } }, 'chains')).toThrow(
      'chains.mine: steps must be',
    );
  });
});

test('extra-hardware without a filter has the known fidelities and costs, and quotes them', () => {
  const params = { delta: 10, riseTime: 0, driftError: 0.02, finalTime: 6, steps: 150, weight: 100 };
  const inputs = hardware({ params });
  expect(inputs.summary).toMatchObject([
    { pulse: 'optimum', cost: 0.617001, fidelity: 1, worstFidelity: expect.closeTo(0.904, 3) },
    { pulse: 'resonant', cost: expect.closeTo(Math.PI / 4, 2), fidelity: expect.closeTo(1, 3) },
    {
      pulse: 'designed',
      cost: expect.closeTo(0.895, 3),
      worstFidelity: expect.closeTo(0.989, 3),
      converged: true,
    },
  ]);
  const caption = hardwareFigure({ params: { ...params, ...print }, inputs }).figure.description;
  expect(caption).toMatch(
    /without a filter.*at worst 0\.904, 0\.\d+ and 0\.989.*costs are 0\.617, 0\.78\d and 0\.895\.$/,
  );
});
