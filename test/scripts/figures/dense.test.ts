import { expect, test } from 'vitest';
import { steps } from '../../../src/figure/charts/control.ts';
import { pulseChart } from '../../../src/lab/charts/pulse.ts';
import { uniformPulse } from '../../../src/base/pulse.ts';
import { layersOf } from './support.ts';

const frame = { width: 200, height: 100, fontSize: 8, x: { range: [0, 1] }, y: { range: [-1.25, 1.25] } };
const sampled = (count, control) =>
  uniformPulse(
    Array.from({ length: count }, (_, k) => control(k, k / count)),
    1,
  );
const sign = (k) => (k % 2 ? -1 : 1);

function drawn(pulse, within = frame) {
  const layers = layersOf({ layer: steps(pulse, { color: 'black' })(within) });
  const [band, line] = [true, false].map(
    (isBand) => layers.find(({ mark }) => !!mark.fill === isBand)?.rows ?? [],
  );
  return { band, line };
}

test('arcs that leave a gap, a smooth pulse in tiny steps and a staircase are lines', () => {
  const pulses = [
    sampled(80, sign),
    sampled(2e4, (_, t) => Math.sin(40 * t)),
    sampled(400, (k) => Math.min(1, k / 10 - 1)),
  ];
  for (const pulse of pulses) expect(drawn(pulse).band).toEqual([]);
});

test('a band covers just the stretch that is too dense, and follows its envelope', () => {
  const { band, line } = drawn(sampled(4000, (k, t) => (t < 0.5 ? 0.25 : t * sign(k))));
  expect(Math.min(...band.map(({ x }) => x))).toBeCloseTo(0.5, 2);
  for (const { x, y } of band.filter(({ x }) => x > 0.51)) expect(Math.abs(y)).toBeCloseTo(x, 2);
  expect(line.filter(({ x }) => x > 0.51 && x < 0.99)).toEqual([]);
  expect(line[0]).toMatchObject({ x: 0, y: 0.25 });
});

test('a band is cut off at the frame', () => {
  const { band } = drawn(sampled(4000, sign), { ...frame, x: { range: [0.2, 0.4] }, y: { range: [0, 0.5] } });
  expect(band.length).toBeGreaterThan(3);
  expect(band.filter(({ x, y }) => x < 0.2 || x > 0.4 || y < 0 || y > 0.5)).toEqual([]);
});

test("a pulse's chart explains its band, and calls only a guaranteed control optimal", () => {
  const [slow, fast] = [sampled(4, sign), sampled(4000, sign)];
  expect(pulseChart({ pulse: slow, optimal: slow }).description).toBe('The pulse over the optimal control.');
  const chart = pulseChart({ pulse: slow, optimal: fast, guaranteed: false });
  expect(chart.description).toMatch(/best control found\. A light band/);
  expect(JSON.stringify(chart)).not.toMatch(/optim/);
});
