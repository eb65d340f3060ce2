// The real NumPy reads what we write, and writes what we read.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { root, scratch } from '../../support/command.ts';
import { project } from '../../support/project.ts';
import { lacksPython, python } from '../../support/python.ts';
import { stepsOf } from '../pulse/support.ts';

const STEPS = { times: [0, 1, 3, 4, 7], controls: [1, 0, 2, 1] };
const SET_UP = `import numpy as np, warnings
warnings.simplefilter("ignore")
t, u = np.array(${JSON.stringify(STEPS.times)}, float), np.array(${JSON.stringify(STEPS.controls)}, float)
m = np.column_stack([t, np.append(u, 0)])
def save(*arrays, version=None):
    for array in arrays: np.lib.format.write_array(file, np.asanyarray(array), version)
`;

/** The file that each line of Python writes. */
function filesOf(lines) {
  const folder = scratch();
  python(folder, SET_UP + lines.map((line, k) => `with open("${k}", "wb") as file: ${line}\n`).join(''));
  return lines.map((_, k) => readFileSync(join(folder, String(k))));
}

describe.skipIf(lacksPython('numpy'))('NumPy', () => {
  test.each([
    [['solve', '--delta', 6], 2],
    [['design', join(root, 'systems/transmon.yaml'), '--final-time', 12, '--steps', 24, '--weight', 100], 3],
  ])("loads the CSV's rows and columns from our file, bit for bit (%#)", async (command, columns) => {
    const own = project({});
    for (const file of ['p.csv', 'p.npy']) await own.chatter(command, '--pulse', file);
    const program = `import numpy as np
table = np.loadtxt("p.csv", delimiter=",", comments=["#", "time"])
print(table.shape[1], [np.array_equal(np.load("p.npy", mmap_mode=mode), table) for mode in (None, "r")])
with open("p.npy", "rb") as file: print(np.load(file).dtype, np.load(file).item().decode(), end="")`;
    const head = own.read('p.csv').match(/^.*?\ntime.*?\n/s)[0];
    expect(python(own.folder, program)).toBe(`${columns} [True, True]\nfloat64 ${head}`);
  });

  test('saves a pulse in many ways, and each is read', () => {
    const lines = [
      'np.save(file, m)',
      'save(m.T)',
      'save(np.ascontiguousarray(m.T))',
      'save(np.asfortranarray(m))',
      'save(m[None])',
      'save(m, version=(2, 0))',
      'save(np.column_stack([t, np.append(u, np.nan)]))',
      ...'>f8 f4 >f4 i1 i2 >i4 i8 u1 u2 u4 u8 c8 >c16'.split(' ').map((type) => `save(m.astype("${type}"))`),
    ];
    filesOf(lines).forEach((file, k) => expect(stepsOf(file), lines[k]).toEqual(STEPS));
    for (const file of filesOf(['save(u)', 'save(u[:, None])', 'save(u[None])']))
      expect(stepsOf(file, { finalTime: 4 })).toEqual({ ...STEPS, times: [0, 1, 2, 3, 4] });
  });

  test('saves arrays that are no pulse, and each is refused with its cause', () => {
    const causes = {
      'save(np.array([t, u], dtype=object))': /type is .*O.*plain matrix/,
      'save(t, u)': /more than one array/,
      'save(np.zeros((2, 3, 4)))': /shape \(2, 3, 4\)/,
      'save(np.zeros((0, 2)))': /empty/,
      'save(np.zeros((70, 70)))': /more than 64 rows/,
      'save(m.astype("f2"))': /save it with astype\(float\)/,
      'save(m.astype(str))': /type is .*<U32/,
      'save(np.zeros(3, dtype=[("t", float), ("u", float, (2,))]))': /plain matrix/,
      'save(m * [1, 1 - 1j])': /"1-1j" at index 0 of column 2 has an imaginary part/,
      'save(np.where(m == 2, np.inf, m))': /"Infinity" at index 2 of column 2 is not a finite number/,
      'save(m[::-1])': /time goes backward/,
      'save(u)': /no times; give finalTime/,
      'np.savez(file, t=t, u=u)': /a NumPy \.npz archive, not text; save the pulse as CSV or \.npy/,
    };
    const files = filesOf(Object.keys(causes));
    Object.values(causes).forEach((cause, k) => expect(() => stepsOf(files[k])).toThrow(cause));
  });
});
