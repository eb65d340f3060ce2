// The arcs of extra-chains on fine grids, against the predicted ratios and the exact optimum.
import { expect, test } from 'vitest';
import chains from '../../scripts/chains.ts';
import chainsFigure from '../../scripts/figures/chains.ts';
import { solveOptimal } from '../../src/index.ts';
import { caseOf } from '../lab/design/support.ts';

const captionOf = (inputs) => chainsFigure({ params: { width: 86, fontSize: 8 }, inputs }).figure.description;

test.each([
  ['chain-4', 5, 1.7369, 0.01],
  ['chain-5', 6.4, 1.3509, 0.02],
  ['chain-5', 8, 1.3509, 0.02],
])('with 10,000 steps the last ratios of %s at t_f = %s are near %s', (name, finalTime, ratio, tolerance) => {
  const inputs = chains({ params: { cases: { [name]: { ...caseOf(name), finalTime, steps: 10_000 } } } });
  expect(inputs.systems).toMatchObject([{ converged: true, ended: 'resolution' }]);
  const lengths = inputs.arcs.slice(-4).map(({ length }) => length);
  for (const k of [1, 2, 3])
    expect(Math.abs(lengths[k - 1] / lengths[k] / ratio - 1)).toBeLessThan(tolerance);
  expect(Number(/grid's last is ([\d.]+\d)/.exec(captionOf(inputs))[1])).toBeCloseTo(
    lengths[2] / lengths[3],
    3,
  );
});

test("the paper's arcs are those of the exact optimum", () => {
  const { arcs } = chains({ params: { cases: { paper: { ...caseOf('paper'), steps: 100_000 } } } });
  const { switchings } = solveOptimal({ delta: 10, initial: [0, 1, 0] });
  expect(arcs.length).toBeGreaterThan(10);
  arcs.forEach(({ length }, k) =>
    expect(Math.abs(length / (switchings[k + 1].time - switchings[k].time) - 1)).toBeLessThan(0.01),
  );
});
