import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { checkPulse, readPulse } from '../../src/index.ts';
import { pulseCsv } from '../../src/lab/pulse/write.ts';
import { blocksOf, reader, textOf } from '../support/docs.ts';
import { lacksPython, python } from '../support/python.ts';

const PAGE = 'docs/guides/hand-over.md';
const LOADED = `import json
print(json.dumps([[t.tolist(), I.tolist(), Q.tolist()], pulse.to_dict("list")]))`;

test('the pulse leaks from level 2 as much as the page says', async () => {
  const { follow, read } = reader();
  await follow(blocksOf(PAGE, 'sh')[0]);
  const system = { ...readPulse(read('pulse.csv')).system, initial: 2, target: 3 };
  const { fidelity } = checkPulse(read('pulse.csv'), { system });
  expect(textOf(PAGE)).toContain(`${(100 * fidelity).toFixed(1)}% into level 3`);
});

describe.skipIf(lacksPython('numpy', 'pandas', 'qutip'))("the manual's Python", () => {
  // At the optimum the fidelity is flat, and would hide a small mistake. With Q reversed it is not.
  test.each([
    ['the designed pulse', 1, (fidelity) => fidelity > 0.9999],
    ['a pulse that misses', -1, (fidelity) => fidelity < 0.99],
  ])('loads, replays and scales %s', async (_, sign, isAsNamed) => {
    const { folder, follow, path, read, write } = reader();
    await follow(blocksOf(PAGE, 'sh')[0]);
    const designed = readPulse(read('pulse.csv'));
    const { system, times } = designed;
    const [I, Q] = [designed.controls.I, designed.controls.Q.map((q) => sign * q)];
    if (sign < 0) write('pulse.csv', pulseCsv({ times, controls: { I, Q } }, { system }));
    const printed = python(folder, [...blocksOf(PAGE, 'python'), LOADED].join('\n'));
    // On its first run, QuTiP prints a line of its own.
    const [inQutip, [inNumpy, inPandas]] = printed.trim().split('\n').slice(-2).map(JSON.parse);

    const columns = { time: times, I: [...I, 0], Q: [...Q, 0] };
    expect(times).toHaveLength(49);
    expect([inNumpy, inPandas]).toEqual([Object.values(columns), columns]);

    const { fidelity } = checkPulse(read('pulse.csv'));
    expect(fidelity).toSatisfy(isAsNamed);
    expect(inQutip).toBeCloseTo(fidelity, 9);

    const bytes = readFileSync(path('pulse.bin'));
    const megahertz = (_, k) => (100 * bytes.readInt16LE(2 * k)) / 32767;
    expect(Array.from({ length: bytes.length / 2 }, megahertz)).toEqual(
      I.flatMap((i, k) => [i, Q[k]]).map((u) => expect.closeTo((1000 * u) / Math.PI, 2)),
    );
  });
});
