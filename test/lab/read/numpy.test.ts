import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { npyOf } from '../../../src/base/table/npy.ts';
import { InputError, checkPulse, readPulse, solveOptimal } from '../../../src/index.ts';
import { pulseCsv, pulseNpy } from '../../../src/lab/pulse/write.ts';
import { project } from '../../support/project.ts';

const X = [
  [0, 1],
  [1, 0],
];
const Z = [
  [1, 0],
  [0, -1],
];
const SYSTEM = {
  drift: Z,
  controls: { Ω: { hamiltonian: X }, z: { hamiltonian: Z } },
  initial: 1,
  target: 2,
};
const stored = (name) => readFileSync(new URL(`../../fixtures/release-3/${name}`, import.meta.url));

test('a pulse means the same in .npy as in CSV, even with more controls than rows', () => {
  const value = fc.double({ min: -1, max: 1, noNaN: true });
  for (const steps of fc.sample(fc.array(fc.tuple(value, value), { minLength: 1, maxLength: 4 }), {
    seed: 1,
    numRuns: 20,
  })) {
    const times = [0, ...steps.map((_, k) => (k + 1) / 3)];
    const controls = { Ω: steps.map(([u]) => u), z: steps.map(([, u]) => u) };
    const csv = pulseCsv({ times, controls }, { system: SYSTEM, riseTime: 0.1 });
    expect(checkPulse(pulseNpy(csv))).toEqual({
      ...checkPulse(csv),
      format: expect.stringMatching(/^NumPy array/),
    });
  }
});

// Written by `solve --delta 6 --from 0.6,0,0.8 --pulse pulse.npy`. Never update it.
test('a stored .npy pulse is read with its own Δ and start', () =>
  expect(checkPulse(stored('pulse.npy'))).toMatchObject({
    cost: expect.closeTo(solveOptimal({ delta: 6, initial: [0.6, 0, 0.8] }).cost, 12),
    sources: { delta: 'file', initial: 'file' },
    warnings: [],
  }));

test('a damaged file is read or refused by name, and never crashes the reader', () => {
  const file = stored('pulse.npy');
  expect(() => readPulse(file.subarray(0, 200))).toThrow(/the NumPy array is cut short/);
  expect(() => readPulse(Buffer.concat([file, Buffer.from('more')]))).toThrow(/more than one array/);
  const damage = fc.tuple(
    fc.nat(80),
    fc.constantFrom(...Buffer.from("\0\xff09(),'[S")),
    fc.nat(3 * file.length),
  );
  for (const [at, byte, length] of fc.sample(damage, { seed: 1, numRuns: 400 })) {
    try {
      readPulse(Uint8Array.from(file).with(at, byte).subarray(0, length));
    } catch (error) {
      expect(error, `${at} ${byte} ${length}`).toBeInstanceOf(InputError);
    }
  }
});

test("--pulse replaces its own .npy, and the CSV that a release wrote under that name, but not a user's", async () => {
  const theirs = npyOf(X, 'mine');
  const old = readFileSync(new URL('../../fixtures/release-1/pulse.csv', import.meta.url));
  const own = project({ 'old.npy': old, 'theirs.npy': theirs });
  const deltaIn = async (file) => JSON.parse((await own.chatter('check', file, '--json')).stdout).delta;
  expect(await deltaIn('old.npy')).toBe(12);
  for (const delta of [5, 7]) {
    await own.chatter('solve', '--delta', delta, '--pulse', 'old.npy');
    expect([own.read('old.npy').slice(1, 6), await deltaIn('old.npy')]).toEqual(['NUMPY', delta]);
  }
  expect(await own.chatter('solve', '--pulse', 'theirs.npy')).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('would overwrite'),
  });
  expect(readFileSync(own.path('theirs.npy'))).toEqual(Buffer.from(theirs));
});

test.each(['solve --pulse p.mat', 'solve --pulse p.XLSX', 'design --final-time 3 --pulse p.npz'])(
  '%s is refused before any work',
  async (line) => {
    const own = project({});
    const refusal = { exitCode: 2, stdout: '', stderr: expect.stringContaining('as CSV or as .npy') };
    expect(await own.chatter(line.split(' '))).toMatchObject(refusal);
    expect(own.has(line.split(' ').at(-1))).toBe(false);
  },
);
