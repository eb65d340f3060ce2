// What a user stored with release 3 must open in every later one. The fixtures were written by it: never update them.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { chatter, root } from '../support/command.ts';

test.each([
  ['transmon', 0.1043892686, 0.99999837546], // as Ipopt finds them
  ['rydberg', 0.00891255058837, 0.990775914005],
])(
  'the %s system, with its controls and expressions, is the one that its pulse records',
  async (name, cost, fidelity) => {
    for (const flags of [[], ['--system', `${name}.yaml`]]) {
      const folder = join(root, 'test/fixtures/release-3');
      const { stdout } = await chatter(folder, 'check', `${name}-pulse.csv`, flags, '--json');
      expect(JSON.parse(stdout)).toMatchObject({
        cost: expect.closeTo(cost, 8),
        fidelity: expect.closeTo(fidelity, 8),
        warnings: [],
      });
    }
  },
);
