import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/base/input/error.ts';
import { Propagator } from '../../src/control/propagator.ts';
import { idleNotes } from '../../src/control/robustness.ts';
import { parseSystem } from '../../src/control/system-file.ts';
import { checkSystem } from '../../src/control/system.ts';
import { cases } from '../fixtures/controls.json';

// prettier-ignore
const [X, Y, Z, NONE] = [[[0, 1], [1, 0]], [[0, '-i'], ['i', 0]], [[1, 0], [0, -1]], [[0, 0], [0, 0]]];
const QUBIT = { drift: NONE, initial: 1, target: 2 };
const named = (control) => ({ ...QUBIT, controls: { a: control } });

describe('a replay with several controls', () => {
  test.each(cases)(
    "agrees with SciPy's matrix exponentials on $name",
    ({ case: given, finalTime, probe }) => {
      const system = checkSystem(given.system);
      const steps = Array.from({ length: given.steps }, (_, k) => k);
      const controls = system.controls.map(({ name, low, high }, j) => [
        name,
        steps.map((k) => low + (high - low) * (0.5 + 0.4 * Math.cos(0.37 * k + j))),
      ]);
      const { cost, fidelity } = new Propagator(system).propagate({
        times: [...steps, given.steps].map((k) => (k * finalTime) / given.steps),
        controls: Object.fromEntries(controls.reverse()),
      });
      expect(cost).toBeCloseTo(probe.cost, 12);
      expect(fidelity).toBeCloseTo(probe.fidelity, 12);
    },
  );

  test('passes each control through its own filter', () => {
    const system = checkSystem({
      ...QUBIT,
      drift: Z,
      cost: [0, 1],
      controls: { i: { hamiltonian: X }, q: { hamiltonian: Y } },
      target: [1, '1+i'],
    });
    const controls = { i: [1, -0.5, 0.2], q: [0, 0.8, -1] };
    const tau = 0.2;
    const filtered = new Propagator(system, { riseTime: tau * Math.log(9) });
    // The same fields, sampled at the middles of short steps. The ring-down lasts eight more of the long ones.
    const fields = Object.entries(controls).map(([name, commands]) => {
      let field = 0;
      const samples = [...commands, ...new Array(8).fill(0)].flatMap((command) => {
        const gap = field - command;
        field = command + gap * Math.exp(-0.5 / tau);
        return Array.from({ length: 1000 }, (_, k) => command + gap * Math.exp(-(k + 0.5) / 2000 / tau));
      });
      return [name, samples];
    });
    // Over those 4 units of time, σz turns the target's relative phase by 8 radians.
    const target = [1, [Math.cos(8) - Math.sin(8), Math.cos(8) + Math.sin(8)]];
    const fine = new Propagator({
      ...system,
      target: checkSystem({ ...QUBIT, control: X, target }).target,
    }).propagate({
      times: Array.from({ length: 11_001 }, (_, k) => k / 2000),
      controls: Object.fromEntries(fields),
    });
    const exact = filtered.propagate({ times: [0, 0.5, 1, 1.5], controls });
    for (const key of ['fidelity', 'elsewhere']) expect(exact[key]).toBeCloseTo(fine[key], 6);
    // The target's levels cost nothing after the final time.
    const { cost } = new Propagator(system).propagate({
      times: Array.from({ length: 3001 }, (_, k) => k / 2000),
      controls: Object.fromEntries(fields.map(([name, samples]) => [name, samples.slice(0, 3000)])),
    });
    expect(exact.cost).toBeCloseTo(cost, 6);
    expect(exact.fidelity + exact.elsewhere).toBeCloseTo(1, 14);
  });

  test('refuses a pulse with other controls than the system', () => {
    const propagator = new Propagator(checkSystem(cases[0].case.system));
    expect(() => propagator.propagate({ times: [0, 1], controls: [1] })).toThrow(
      'the system has pump, stokes',
    );
    expect(() => propagator.propagate({ times: [0, 1], controls: { pump: [1], probe: [1] } })).toThrow(
      'the pulse has the controls pump, probe',
    );
  });
});

test('an error in a drift that is zero, or the same on all levels, earns a note', () => {
  const notesFor = (drift) =>
    idleNotes(new Propagator(checkSystem({ ...QUBIT, drift, control: X }), { driftError: 0.1 }));
  for (const energy of [0, 5])
    expect(
      notesFor([
        [energy, 0],
        [0, energy],
      ]),
    ).toEqual([expect.stringContaining('acts on nothing')]);
  expect(notesFor(Z)).toEqual([]);
});

describe('a system', () => {
  test('may have expressions, a name, empty keys and no version', () => {
    const text = `name: qubit
description:
drift: [[0, 0.6-0.8j], [0.6+0.8j, 2*pi]]
controls:
  a: { hamiltonian: [[0, 1], [1, 0]], bound: [-1/4, sqrt(4)] }
cost:
decay: [0, 1/2]
initial: 1
target: [0, i]`;
    expect(checkSystem(parseSystem(text, 's.yaml'))).toMatchObject({
      name: 'qubit',
      drift: [
        [
          [0, 0],
          [0.6, -0.8],
        ],
        [
          [0.6, 0.8],
          [2 * Math.PI, 0],
        ],
      ],
      controls: [{ name: 'a', low: -0.25, high: 2 }],
      cost: [0, 0.5],
      targetLevel: 2,
      notes: [],
    });
  });

  test('gets a note if its start is normalised', () => {
    const notesFor = (initial) => checkSystem({ ...QUBIT, control: X, initial }).notes;
    expect(notesFor([1, 1])).toEqual([expect.stringContaining('normalised')]);
    expect(notesFor(['1/sqrt(2)', 'i/sqrt(2)'])).toEqual([]);
  });

  test('with [σz, σx] as its control keeps the reading as one matrix, and is warned', () => {
    const { controls, notes } = checkSystem({ ...QUBIT, control: [Z, X] });
    expect(controls[0].hamiltonian[0][1]).toEqual([0, -1]);
    expect(notes).toEqual([expect.stringMatching(/\[\[1,\[0,-1\]\],\[\[0,1\],1\]\].*"controls"/)]);
    const sigmaY = [
      [
        [0, 0],
        [0, -1],
      ],
      [
        [0, 1],
        [0, 0],
      ],
    ];
    expect(checkSystem({ ...QUBIT, control: sigmaY }).notes).toEqual([]);
  });

  test.each([
    [{ ...QUBIT, control: [X, Z] }, /not Hermitian.*"controls"/],
    [{ ...QUBIT, control: [X, Z, X] }, /must have 2 rows.*"controls"/],
    [{ ...QUBIT, control: { a: X } }, /must be one matrix.*"controls"/],
    [
      {
        ...QUBIT,
        drift: [
          [2.4e15, 1000],
          [0, 2.4e15],
        ],
        control: X,
      },
      'drift is not Hermitian',
    ],
    [{ ...QUBIT, control: X, bound: [0, 1] }, 'put the control under "controls"'],
    [QUBIT, 'needs a control'],
    [{ ...named({ hamiltonian: X }), control: X }, 'has both'],
    [{ ...named({ hamiltonian: X }), bound: 2 }, 'its own bound'],
    [{ ...QUBIT, controls: [X, Z] }, 'controls by name'],
    [{ ...QUBIT, controls: {} }, '1 to 4 controls'],
    [
      { ...QUBIT, controls: Object.fromEntries([...'abcde'].map((name) => [name, { hamiltonian: X }])) },
      '1 to 4 controls',
    ],
    [{ ...QUBIT, controls: { '=a': { hamiltonian: X } } }, 'must be a letter and'],
    [{ ...QUBIT, controls: { Time: { hamiltonian: X } } }, 'other than time'],
    [named(X), 'the keys hamiltonian, bound'],
    [named({ hamiltonian: X, bounds: 1 }), 'did you mean "bound"'],
    [named({ hamiltonian: X, bound: [1, 0] }), 'low below high'],
    [named({ hamiltonian: X, bound: [1, 1] }), 'belongs in drift'],
    [named({ hamiltonian: X, bound: '2i' }), 'the bound of a must be real'],
    [
      named({
        hamiltonian: [
          [0, '1/0'],
          [1, 0],
        ],
      }),
      /column 2 of the hamiltonian of a.*divides by zero/,
    ],
    [{ ...QUBIT, control: X, target: [0, 0] }, 'target is zero'],
    [{ ...QUBIT, control: X, name: ['a'] }, 'name must be text'],
  ])('%j is refused', (system, message) => {
    expect(() => checkSystem(system)).toThrow(InputError);
    expect(() => checkSystem(system)).toThrow(message);
  });
});
