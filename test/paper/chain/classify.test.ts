import { describe, expect, test } from 'vitest';
import { arcRatio } from '../../../src/paper/chain/ratio.ts';
import { InputError, classifySystem, statesAlong } from '../../../src/index.ts';
import { ALPHA } from '../../../src/paper/model/fuller.ts';
import { caseOf, cases, chain, disguised } from '../../lab/design/support.ts';

const PAPER = caseOf('paper').system;

test.each(cases)('$name has the reference verdict, in any order and phases of its levels', (reference) => {
  for (const system of [
    reference.case.system,
    ...[1, 2, 3, 4, 5].map((seed) => disguised(reference.case.system, seed)),
  ]) {
    const { verdict, order, ratio } = classifySystem(system);
    expect([verdict, order]).toEqual([reference.verdict, reference.order]);
    expect(ratio === null).toBe(verdict !== 'chatters');
  }
});

test("the ratios are Fuller's closed form, and the multi-precision roots", () => {
  expect(arcRatio(2)).toBeCloseTo(ALPHA, 13);
  expect([3, 4, 5].map(arcRatio)).toEqual(
    [1.736906836317, 1.350861444099, 1.209968104449].map((x) => expect.closeTo(x, 11.9)),
  );
});

test('chains of up to 8 levels chatter with ever slower ratios, in any unit', () => {
  const ratios = [2, 3, 4, 5, 6, 7].map((order) => {
    const couplings = [3, 4, 5, 6, 7, 8].slice(0, order - 1);
    const [plain, inHertz] = [1, 1e9].map((unit) => classifySystem(chain(couplings.map((g) => g * unit))));
    expect(plain).toMatchObject({ verdict: 'chatters', order });
    expect(inHertz).toEqual(plain);
    expect(plain.reason.includes('Theorem 1')).toBe(order === 2);
    return plain.ratio;
  });
  ratios.slice(1).forEach((ratio, k) => expect(ratio > 1 && ratio < ratios[k]).toBe(true));
});

test.each([
  [
    'a detuning',
    {
      drift: [
        [2, 10, 0],
        [10, 0, 0],
        [0, 0, 0],
      ],
    },
    2,
    '4 real dimensions',
  ],
  [
    'only the word "real"',
    {
      drift: [
        [-2, 3, 0],
        [3, 2, 0],
        [0, 0, 0],
      ],
    },
    2,
    'real multiples of the target',
  ],
  ['a start with the wrong phase', { initial: [1, 1, 0] }, 2, 'not, up to a phase, a real combination'],
  ['a start at the target', { initial: [0, 0, [0, 1]] }, 2, 'the start is the target'],
  [
    'a coupled target',
    {
      drift: [
        [0, 10, 1],
        [10, 0, 0],
        [1, 0, 0],
      ],
    },
    null,
    'the drift couples it',
  ],
  ['a target with a cost', { cost: [1, 0, 1] }, null, 'it has a cost'],
  ['a target that decays', { decay: [0, 0, 1] }, null, 'it decays'],
  [
    'no cost in reach',
    {
      drift: [
        [1, 0, 0],
        [0, 0, 0],
        [0, 0, 0],
      ],
    },
    null,
    'reach no level that has a cost',
  ],
  [
    'no control',
    {
      control: [
        [0, 0, 0],
        [0, 0, 0],
        [0, 0, 0],
      ],
    },
    null,
    'reach no level that has a cost',
  ],
])('%s is undecided, and the reason says so', (_, change, order, reason) => {
  expect(classifySystem({ ...PAPER, ...change })).toMatchObject({
    verdict: 'undecided',
    order,
    ratio: null,
    reason: expect.stringContaining(reason),
  });
});

test('a start in the real span chatters, whatever its overall phase', () => {
  expect(classifySystem({ ...PAPER, initial: [[0, 0.6], 0.5, [0, -0.2]] }).verdict).toBe('chatters');
});

test('decay that costs nothing is undecided, if the state can get there', () => {
  expect(classifySystem({ ...PAPER, decay: [0, 5, 0] })).toMatchObject({
    verdict: 'undecided',
    order: 2,
    ratio: null,
    reason: expect.stringContaining('level 2 decays at no cost'),
    notes: [expect.stringContaining('Level 2 decays but has no cost')],
  });
  const padded = (H) => [...H.map((row) => [...row, 0]), [0, 0, 0, 0]];
  const apart = {
    drift: padded(PAPER.drift),
    control: padded(PAPER.control),
    cost: [1, 0, 0, 0],
    decay: [0, 0, 0, 5],
  };
  expect(classifySystem({ ...PAPER, ...apart }).verdict).toBe('chatters');
});

test('the reason says whether the verdict is proved', () => {
  expect(classifySystem(PAPER).reason).toMatch(/from near the target.*assumes that an optimum exists/);
  expect(classifySystem({ ...PAPER, decay: [1, 0, 0] }).reason).toMatch(/not proved.*solve --system/);
  expect(classifySystem(chain([3, 4])).reason).toMatch(/not proved.*almost every start/);
});

describe('a start from which one arc reaches the target', () => {
  test('is undecided for a spin of 3/2, which u = 1 turns over in the time π/2', () => {
    const spin = { ...chain([Math.sqrt(3), 2]), bound: Math.sqrt(3), initial: 1 };
    expect(classifySystem(spin)).toMatchObject({
      verdict: 'undecided',
      reason: expect.stringContaining('t = 1.5708'),
    });
    expect(classifySystem({ ...spin, bound: 1.7 }).verdict).toBe('chatters');
  });

  test.each([
    [[3, 4], 1, 0.02, 'undecided'],
    [[3, 4], -1, 2.7, 'undecided'],
    [[30, 4, 5, 6], 1, 1.3, 'undecided'],
    [[3, 4], 0.9, 2.7, 'chatters'],
    [[3], 1, 0.5, 'chatters'],
  ])('on the chain %j, with u = %d for %d, gets the verdict %s', (couplings, u, time, verdict) => {
    // For a real Hamiltonian, the motion backward in time is the conjugate of the motion forward.
    const system = chain(couplings);
    const away = { times: [0, time], controls: [u], system: { ...system, initial: system.target } };
    const initial = statesAlong(away, [time])[0].amplitudes.map(([re, im]) => [re, -im]);
    expect(classifySystem({ ...system, initial }).verdict).toBe(verdict);
  });
});

describe('a bad system is refused', () => {
  test.each([
    [
      {
        drift: [
          [0, 10, 0],
          [9, 0, 0],
          [0, 0, 0],
        ],
      },
      'drift is not Hermitian: 9 in row 2, column 1',
    ],
    [
      {
        control: [
          [0, 0, 0],
          [0, 0, [0, 1]],
          [0, [0, 1], 0],
        ],
      },
      'control is not Hermitian',
    ],
    [
      {
        drift: [
          [[0, -1], 10, 0],
          [10, 0, 0],
          [0, 0, 0],
        ],
      },
      'a loss belongs in decay',
    ],
    [
      {
        drift: [
          [0, 10, 0],
          [10, 0],
          [0, 0, 0],
        ],
      },
      'drift must be square: row 2',
    ],
    [
      {
        control: [
          [0, 1],
          [1, 0],
        ],
      },
      'control must have 3 rows',
    ],
    [
      {
        drift: [
          [0, 'ten', 0],
          [10, 0, 0],
          [0, 0, 0],
        ],
      },
      'row 1, column 2 of drift must be a number',
    ],
    [
      {
        drift: [
          [0, NaN, 0],
          [NaN, 0, 0],
          [0, 0, 0],
        ],
      },
      'must be a number',
    ],
    [{ cost: [1, 0] }, 'cost must have 3 numbers'],
    [{ decay: [-1, 0, 0] }, 'not negative'],
    [{ bound: 0 }, 'bound'],
    [{ initial: 0 }, 'initial must be a whole number from 1 to 3'],
    [{ initial: [0, 0, 0] }, 'initial is zero'],
    [{ target: 4 }, 'target'],
    [{ version: 2 }, 'version must be 1'],
    [{ decya: [0, 0, 0] }, 'unknown key "decya"; did you mean "decay"'],
    [chain([1, 1, 1, 1, 1, 1, 1]), '2 to 8 rows'],
  ])('%j', (change, message) => {
    const attempt = () => classifySystem({ ...PAPER, ...change });
    expect(attempt).toThrow(InputError);
    expect(attempt).toThrow(message);
  });
});
