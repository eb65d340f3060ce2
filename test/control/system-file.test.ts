// System files as people type and paste them.
import { readFileSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseSystem, systemIn } from '../../src/control/system-file.ts';
import { checkSystem } from '../../src/control/system.ts';
import { InputError, classifySystem } from '../../src/index.ts';
import { checkPulse } from '../../src/lab/pulse/check.ts';

const FOLDER = new URL('../fixtures/typed/', import.meta.url);
const textOf = (name) => readFileSync(new URL(name, FOLDER), 'utf8');

const drift = (g) => [
  [0, g, 0],
  [g, 0, 0],
  [0, 0, 0],
];
const control = (upper, lower = upper) => [
  [0, 0, 0],
  [0, 0, upper],
  [0, lower, 0],
];
const CLEAN = { version: 1, drift: drift(10), control: control(1), cost: [1, 0, 0], initial: 2, target: 3 };

/** How each file differs from the clean one in what it means. */
const MEANINGS = {
  '1j.yaml': { control: control([0, -1], [0, 1]) },
  '2pi.yaml': { drift: drift(20 * Math.PI) },
  'desc.yaml': { description: 'Rb 87' },
  'frac.yaml': { control: control(0.5) },
  'i.yaml': { control: control([0, -1], [0, 1]) },
  'noversion.yaml': { version: undefined },
  'sqrt.yaml': { control: control(Math.SQRT2) },
  'tgtvec.yaml': { target: [0, 0, 1] },
  'uminus.yaml': { drift: drift(-10) },
};

test.each(readdirSync(FOLDER))('%s is read in numbers, for a command and for a stage', (name) => {
  const [text, meant] = [textOf(name), { ...CLEAN, ...MEANINGS[name] }];
  expect(parseSystem(text, name)).toEqual(meant);
  expect(systemIn(text, name)).toEqual(meant);
});

const fileWith = (matrix) =>
  `version: 1\ndrift: ${matrix}\ncontrol: [[1, 0], [0, -1]]\ninitial: 1\ntarget: 2\n`;
const COMPLEX = [
  [0, [1, -0.5]],
  [[1, 0.5], -2],
];

const PASTED = [
  '[0 1-0.5i; 1+0.5i -2]',
  '[0, 1 - 0.5i; 1 + 0.5i, -2;]',
  '[0.0000 + 0.0000i   1.0000 - 0.5000i\n1.0000 + 0.5000i  -2.0000 + 0.0000i]',
  '[[ 0.+0.j   1.-0.5j]\n [ 1.+0.5j -2.+0.j ]]',
  '[[ 0. +0.j  1. -0.5j]\n [ 1. +0.5j -2. +0.j ]]',
  'np.array([[0, 1-1j/2],\n[1+1j/2, -np.sqrt(4)]], dtype=complex)',
  '{{0, 1 - I/2}, {1 + I/2, -Sqrt[4]}}',
];

test.each(PASTED)('%j is read from a file, and by the library as text', (matrix) => {
  const system = parseSystem(fileWith(matrix), 's.yaml');
  expect(system.drift).toEqual(COMPLEX);
  expect(checkSystem({ ...system, drift: matrix })).toEqual(checkSystem(system));
});

test.each([
  '\n  - [0 1-0.5i]\n  - [1+0.5i -2]',
  '\n  - 0, 1-0.5i\n  - 1+0.5i, -2',
  '[0 1-0.5i; # the ground state; [sic\n1+0.5i -2] # MHz',
  '[[0, [1, -1/2]], # a; b] [\n  [[1, 1/2], -2]]',
])('the rows %j are read', (matrix) =>
  expect(parseSystem(fileWith(matrix), 's.yaml').drift).toEqual(COMPLEX),
);

test('vectors and named controls may be pasted too', () => {
  const text = `drift:[0 0; 0 1]
controls:
  cost: { hamiltonian: {{0, 1}, {1, 0}}, bound: [0 2*pi] }
initial: [1; i]
target: "2"`;
  expect(parseSystem(text, 's.yaml')).toEqual({
    drift: [
      [0, 0],
      [0, 1],
    ],
    controls: {
      cost: {
        hamiltonian: [
          [0, 1],
          [1, 0],
        ],
        bound: [0, 2 * Math.PI],
      },
    },
    initial: [1, [0, 1]],
    target: 2,
  });
});

test.each([
  [fileWith('[0 1; 1]'), /s.yaml:2: drift must be square: row 2/],
  [fileWith('[0, , 1; 1, 0]'), /s.yaml:2: drift must be square: row 1/],
  [fileWith('\n  - [0, 2pi]\n  - [2pi, 0]'), /s.yaml:3: row 1, column 2 of drift .*"2pi".* \* is missing/],
  [fileWith('\n  - [0, 1]\n  - [Omega, 0]'), /s.yaml:4: row 2, column 1 .*"Omega" is unknown/],
  [fileWith('2*pi*[0 1; 1 0]'), /s.yaml:2: drift must be a list of 2 to 8 rows/],
  [fileWith('[[0. 1.]\n[1. 0.]]').replace('target: 2', 'target: 3'), /s.yaml:6: target must be/],
  [`${fileWith('[0 1; 1 0]')}decay: 0,5`, /s.yaml:6: decay must have 2 numbers/],
  [`${fileWith('[0 1; 1 0]')}bound: 0,5`, /s.yaml:6: bound .*the decimal mark is a point/],
  [`${fileWith('[0 1; 1 0]')}bound: i`, /s.yaml:6: bound must be real/],
  [fileWith('[0 1; 1 0'), /s.yaml:\d: invalid YAML/],
])('a fault is named with its line (%#)', (text, message) =>
  expect(() => parseSystem(text, 's.yaml')).toThrow(message),
);

test('a damaged file gives a system that passes its checks again, or an error with a line', () => {
  let seed = 5;
  const below = (count) => (seed = (seed * 48271) % 2147483647) % count;
  const texts = [...PASTED.map(fileWith), textOf('2pi.yaml')];
  const signs = [...'[]{}(),;:#"\n\t -*&!ij1', ''];
  let read = 0;
  for (let k = 0; k < 300; k++) {
    const whole = texts[k % texts.length];
    const at = below(whole.length);
    const text = whole.slice(0, at) + signs[below(signs.length)] + whole.slice(at + below(2));
    try {
      checkSystem(parseSystem(text, 's.yaml'));
      read++;
    } catch (error) {
      expect(error, text).toBeInstanceOf(InputError);
      expect(error.message, text).toMatch(/^s\.yaml:\d+: /);
    }
  }
  expect(read).toBeGreaterThan(20);
});

test("a MATLAB matrix among a stage's parameters, which YAML has cut at its commas, is read", () =>
  expect(classifySystem({ ...CLEAN, drift: [0, 10, '0; 10', 0, '0; 0', 0, 0] })).toEqual(
    classifySystem(CLEAN),
  ));

test('a system and a pulse are each named, where the other belongs', () => {
  const systems = [...readdirSync(FOLDER).map(textOf), ...PASTED.map(fileWith), JSON.stringify(CLEAN)];
  for (const text of systems)
    expect(() => checkPulse(text, { names: { system: '--system' } }), text).toThrow(
      /this is a system file, not a pulse.*--system/,
    );
  const pulse = 'time,control\n0,1\n0.5,0\n';
  const quoted = `drift: as in the paper\ncontrol: as in the paper\ntarget: the last level\n${pulse}`;
  expect(checkPulse(quoted).finalTime).toBe(0.5);
  expect(() => parseSystem(`# system = {target:2}\n${pulse}`, 'p.csv')).toThrow(
    /p.csv:2: this is no system file/,
  );
});
