// Minima that a search over starts can miss.
import { expect, test } from 'vitest';
import { designPulse } from '../../../src/index.ts';

test('a minimum that few starts lead to is found', () => {
  // prettier-ignore
  const system = {
    drift: [[-3.8, [0.4, 0.7], 0], [[0.4, -0.7], -2.6, 0], [0, 0, 0]],
    control: [[0, [-0.8, -0.3], [0.2, -0.6]], [[-0.8, 0.3], 0, [-1.5, -0.5]], [[0.2, 0.6], [-1.5, 0.5], 0]],
    cost: [1, 0, 0], initial: 2, target: 3,
  };
  // Ipopt's best, which 12 of its 80 starts find. Most others end at 0.12498.
  expect(designPulse({ system, finalTime: 6, steps: 150 }).objective).toBeCloseTo(0.117713545241, 10);
});
