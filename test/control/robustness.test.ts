// The worst fidelity over both errors, and the target behind a filter, against a qubit's closed form.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkPulse, designPulse, statesAlong } from '../../src/index.ts';
import { detunedQubit, iqQubit } from '../lab/design/support.ts';

/** Turns a Bloch vector about an axis, whose length is the rate, by Rodrigues' formula. */
function turned([x, y, z], axis, time) {
  const rate = Math.hypot(...axis);
  const [a, b, c] = axis.map((part) => part / rate);
  const [cos, sin] = [Math.cos(rate * time), Math.sin(rate * time)];
  const along = (a * x + b * y + c * z) * (1 - cos);
  return [
    x * cos + (b * z - c * y) * sin + a * along,
    y * cos + (c * x - a * z) * sin + b * along,
    z * cos + (a * y - b * x) * sin + c * along,
  ];
}

/** Of `iqQubit(detuning)` with the target |1⟩ + |2⟩, under factors on the drift and the controls. */
function fidelityOf(detuning, { times, controls: { I, Q } }, drift, control) {
  const step = (bloch, i, k) =>
    turned(bloch, [control * i, control * Q[k], 2 * detuning * drift], times[k + 1] - times[k]);
  return (1 + I.reduce(step, [0, 0, 1])[0]) / 2;
}

test('no random pair of errors is worse than the worst, and some come close to it', () => {
  const between = (min, max) =>
    fc.integer({ min: 100 * min, max: 100 * max, noBias: true }).map((n) => n / 100);
  const values = fc.array(between(-1, 1), { minLength: 6, maxLength: 6 });
  const cases = fc.tuple(
    between(0.5, 4),
    between(0.25, 3),
    between(0, 0.25),
    between(0, 0.25),
    values,
    values,
  );
  let seed = 28;
  // These crowd toward the ends of a range, where the worst often lies.
  const part = () => Math.cos((Math.PI * (seed = (seed * 48271) % 2147483647)) / 2147483647);
  const property = fc.property(cases, ([detuning, step, driftError, controlError, I, Q]) => {
    const pulse = { times: [0, 1, 2, 3, 4, 5, 6].map((k) => k * step), controls: { I, Q } };
    const { worstFidelity } = checkPulse(pulse, {
      system: iqQubit(detuning, 1, [1, 1]),
      driftError,
      controlError,
    });
    const tried = Array.from({ length: 1500 }, () =>
      fidelityOf(detuning, pulse, 1 + driftError * part(), 1 + controlError * part()),
    );
    expect(Math.min(...tried) - worstFidelity).toSatisfy((excess) => excess > -1e-12 && excess < 0.01);
  });
  fc.assert(property, { seed: 28, numRuns: 12 });
});

describe('behind a filter, the target moves freely from the final time on', () => {
  const [detuning, riseTime] = [2, 0.3];
  const tau = riseTime / Math.log(9);
  const system = iqQubit(detuning, 1, [1, 1]);

  /** By 400 rotations a step, with the command at zero for some more steps. */
  function filtered({ finalTime, steps, controls }, more) {
    const h = finalTime / steps / 400;
    let [bloch, field] = [
      [0, 0, 1],
      [0, 0],
    ];
    for (let k = 0; k < 400 * (steps + more); k++) {
      const command = [controls.I, controls.Q].map((list) => list[Math.floor(k / 400)] ?? 0);
      const after = (time) => field.map((u, j) => command[j] + (u - command[j]) * Math.exp(-time / tau));
      [bloch, field] = [turned(bloch, [...after(h / 2), 2 * detuning], h), after(h)];
    }
    return (1 + turned(bloch, [0, 0, 2 * detuning], -400 * more * h)[0]) / 2;
  }

  test.each([
    ['a goal', { finalTime: 'least', fidelity: 0.999 }],
    ['a weight', { finalTime: 1.5 }],
  ])('so with %s the length of the ring-down changes nothing', (_, goal) => {
    const design = designPulse({ system, steps: 10, riseTime, ...goal });
    expect([design.converged, design.fidelity >= 0.999]).toEqual([true, true]);
    for (const more of [17, 23]) expect(filtered(design, more)).toBeCloseTo(design.fidelity, 6);
    for (const { fidelity } of statesAlong(
      design,
      [13, 17].map((k) => design.finalTime + k * tau),
    ))
      expect(fidelity).toBeCloseTo(design.fidelity, 6);
  });
});

test('the speed limit allows for a field that acts only after the drift has turned the start', () => {
  // The start is an eigenstate of the control, and the target one of the drift.
  const given = {
    system: { ...detunedQubit(0.5, [1, 1], 1), bound: 10 },
    riseTime: 2,
    steps: 5,
    fidelity: 0.9,
  };
  expect(designPulse({ ...given, finalTime: 0.2 }).converged).toBe(true);
  expect(designPulse({ ...given, finalTime: 'least' }).finalTime).toBeLessThan(0.2);
});

describe('behind a filter, a target that decays', () => {
  const [gamma, riseTime, finalTime] = [0.1, 0.5, 2];
  const resonant = { drift: '[0 0; 0 0]', decay: [0, gamma], initial: 1, target: 2 };
  const { controls } = iqQubit(0);

  test('decays and costs only until the final time', () => {
    const system = { ...resonant, controls, initial: 2 };
    const idle = checkPulse({ times: [0, finalTime], controls: { I: [0], Q: [0] } }, { system, riseTime });
    expect(idle.fidelity).toBeCloseTo(Math.exp(-gamma * finalTime), 13);
    expect(idle.cost).toBeCloseTo(1 - idle.fidelity, 13);
  });

  test.each([[{ I: controls.I }], [controls]])('is met exactly, whenever one looks: %#', (controls) => {
    const system = { ...resonant, controls };
    const design = designPulse({ system, riseTime, steps: 10, finalTime: 'least', fidelity: 0.8 });
    expect(design.fidelity).toSatisfy((fidelity) => fidelity >= 0.8 && fidelity < 0.800001);
    const times = [15, 19].map((k) => design.finalTime + (k * riseTime) / Math.log(9));
    for (const { fidelity } of statesAlong(design, times)) expect(fidelity).toBeCloseTo(design.fidelity, 6);
  });
});
