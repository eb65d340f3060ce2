// Pulses on any system: several controls, a superposition as the target, and the system that a file records.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { checkSystem } from '../../../src/control/system.ts';
import { certifyCost, checkPulse, readPulse, statesAlong } from '../../../src/index.ts';
import { checkChart } from '../../../src/lab/charts/pulse.ts';
import { examinePulse } from '../../../src/lab/pulse/check.ts';
import { describeCheck } from '../../../src/lab/pulse/describe.ts';
import { uniformPulse } from '../../../src/base/pulse.ts';
import { pulseCsv } from '../../../src/lab/pulse/write.ts';

const fixture = (name) => readFileSync(new URL(`../../fixtures/${name}`, import.meta.url), 'utf8');
const close = (value, digits = 12) =>
  Array.isArray(value) ? value.map((item) => close(item, digits)) : expect.closeTo(value, digits);

const [X, Y, ZERO] = ['[0 1; 1 0]', '[0 -i; i 0]', '[0 0; 0 0]'];
const qubit = ([x, y] = ['x', 'y']) => ({
  drift: ZERO,
  controls: { [x]: { hamiltonian: X, bound: [0, 1] }, [y]: { hamiltonian: Y, bound: '2*pi' } },
  initial: 1,
  target: [1, 'i'],
});
/** π/4 of σy takes |1⟩ to |1⟩ + |2⟩, which σx leaves alone. So the order matters, and the fidelity is a half. */
const TURN = { times: [0, Math.PI / 4, 1], controls: { x: [0, 1], y: [1, 0] } };

describe('several controls', () => {
  const system = qubit();

  test('give one answer as a file, in any order of columns, as lists, and as readPulse gives them', () => {
    const text = pulseCsv(TURN, { system });
    expect(text).toContain('\ntime,x,y\n0,0,1\n');
    const swapped = pulseCsv({ ...TURN, controls: { y: [1, 0], x: [0, 1] } }, { system });
    expect(readPulse(swapped)).toMatchObject(TURN);
    for (const source of [text, swapped, { ...TURN, system }, readPulse(text)])
      expect(checkPulse(source)).toMatchObject({
        fidelity: close(0.5),
        levels: 2,
        steps: 2,
        populationLost: 0,
      });
  });

  test('are each held against their own bounds', () => {
    const answer = checkPulse({ times: [0, 1, 2], controls: { x: [1, -0.25], y: [-3, 3] } }, { system });
    expect(answer).toMatchObject({
      peak: 3,
      breach: 0.25,
      byControl: { x: { breach: 0.25 }, y: { breach: 0 } },
    });
    expect(answer.warnings).toContainEqual(
      expect.stringMatching(/x leaves its bounds \[0, 1\].* -0.25 at t = 1/),
    );
    expect(describeCheck(answer).join('\n')).toMatch(/^control x +from -0.25 to 1, which exceeds/m);
  });

  test('may be linear between their points', () => {
    const steps = (n) => {
      const middles = Array.from({ length: n }, (_, k) => (k + 0.5) / n);
      const controls = { x: middles, y: middles.map((t) => 2 - 3 * t) };
      return checkPulse({ times: uniformPulse(middles, 1).times, controls, system }).fidelity;
    };
    const { fidelity } = checkPulse('time,x,y\n0,0,2\n1,1,-1', { system, samples: 'linear' });
    expect(fidelity).toBeCloseTo((4 * steps(800) - steps(400)) / 3, 10);
  });

  test('earn a warning where another reading arrives, and where the target is missed', () => {
    const rows = [0, 1].map((k) => `${(k * Math.PI) / 8},0,1`).join('\n');
    const { warnings } = checkPulse(`time,x,y\n${rows}`, {
      system: { ...system, target: ['sqrt(0.5)', 'sqrt(0.5)'] },
    });
    expect(warnings).toEqual([
      expect.stringContaining('samples starts'),
      'The target was not reached: the fidelity is 0.8536. 14.6% is left on other levels.',
    ]);
  });

  test.each([
    [['t', 'dt']],
    [['delta', 'riseTime']],
    [['u', 'U']],
    [['σ+', 'Ω_p']],
    [['index', 'length']],
    [['drift', 'j']],
  ])('may be called %j', (names) => {
    const pulse = { ...TURN, controls: { [names[0]]: TURN.controls.x, [names[1]]: TURN.controls.y } };
    const examined = examinePulse(pulseCsv(pulse, { system: qubit(names) }));
    expect(examined.assessment).toMatchObject({
      fidelity: close(0.5),
      warnings: [expect.stringContaining('not reached')],
    });
    expect(JSON.stringify(checkChart(examined))).toContain(JSON.stringify(names));
  });

  test('are refused where they do not fit', () => {
    expect(() => checkPulse('time,x,z\n0,1,1\n1,0,0', { system })).toThrow('no column for the control "y"');
    expect(() => checkPulse(uniformPulse([1], 1), { system })).toThrow('a list for each of "x", "y"');
    expect(() => checkSystem(qubit(['x', 'NaN']))).toThrow('but is "NaN"');
    const pulse = pulseCsv(TURN, { system });
    expect(() => certifyCost({ delta: 10, initial: [0, 1, 0] }, { pulse })).toThrow('several');
  });
});

describe('statesAlong on a system', () => {
  test('gives the amplitudes, and the fidelity to a superposition', () => {
    const [end, start] = statesAlong({ times: [0, 1], controls: { x: [0.3], y: [0] } }, [1, 0], {
      system: qubit(),
    });
    expect(end.amplitudes).toEqual(
      close([
        [Math.cos(0.3), 0],
        [0, -Math.sin(0.3)],
      ]),
    );
    expect([start.fidelity, end.fidelity]).toEqual(close([0.5, (1 - Math.sin(0.6)) / 2]));
  });

  test('keeps the overall phase, also behind a filter and after the last step', () => {
    const system = { drift: '[1 0; 0 5]', control: '[0 0; 0 2]', decay: [0, 0.4], initial: 2, target: 2 };
    const pulse = { times: [0, 1, 2], controls: [1, -1], system, riseTime: 0.1 * Math.log(9) };
    const settled = (t) => (t > 0 ? t - 0.1 * (1 - Math.exp(-t / 0.1)) : 0);
    for (const { time: t, amplitudes } of statesAlong(pulse, [0.5, 1, 1.2, 2.3])) {
      const [angle, size] = [
        5 * t + 2 * (settled(t) - 2 * settled(t - 1) + settled(t - 2)),
        Math.exp(-0.2 * Math.min(t, 2)), // the target decays only until the final time
      ];
      expect(amplitudes[1]).toEqual(close([size * Math.cos(angle), -size * Math.sin(angle)]));
    }
    expect(checkPulse({ ...pulse, riseTime: 0 }).populationLost).toBeCloseTo(1 - Math.exp(-0.8), 13);
  });
});

test('long work reports its progress', () => {
  const heard = [];
  const pulse = uniformPulse(
    Array.from({ length: 5000 }, (_, k) => Math.sin(k / 1000)),
    1,
  );
  checkPulse(pulse, {
    system: { drift: ZERO, control: X, initial: 1, target: 2 },
    onProgress: (...told) => heard.push(told),
  });
  expect(heard.map(([done]) => done)).toEqual([0, 1, 2, 3, 4].map((k) => (1024 * k) / 5000));
  expect(heard[0][1]).toBe('replaying');
});

describe('the recorded system', () => {
  const text = pulseCsv(TURN, { system: { ...qubit(), name: '=1+1, "two"', description: 'one\ntwo' } });

  test('has nothing at which a spreadsheet would cut or round it', () =>
    expect(text.split('\n')[2]).toMatch(/^# system = \{[^,;\t"]*6\.283185307179586[^,;\t"]*\}$/));

  // The fidelity is that of a replay by SciPy's matrix exponential.
  test.each([
    ['as stored', (cells) => cells.join()],
    [
      'quoted and padded',
      (cells) =>
        [...cells, '', '']
          .slice(0, 3)
          .map((cell) => `"${cell}"`)
          .join(),
    ],
    ['with decimal commas', (cells) => cells.map((cell) => cell.replace(/^(\d+)\./, '$1,')).join(';')],
    ['cut at its spaces', (cells) => cells.join().replaceAll(' ', ',')],
  ])('of release 3 is read %s', (_, save) => {
    const lines = fixture('release-3/two-controls-pulse.csv').trim().split('\n');
    const saved = lines.map((line) => save(line.split(','))).join('\r\n');
    expect(checkPulse(saved)).toMatchObject({ levels: 3, fidelity: close(0.8290912537047) });
  });

  test('of release 2 is put together again after a spreadsheet has cut it, with a warning', () =>
    expect(checkPulse(fixture('pulses/designed-resaved.csv'))).toMatchObject({
      cost: close(0.561154696, 9),
      warnings: [expect.stringContaining('a spreadsheet has cut the recorded system')],
    }));

  test.each([
    ['cut short', text.replace(/ initial.*/, '')],
    ['cut short before its drift', text.replace(/drift.*/, 'dri')],
    ['without its target', text.replace(/ target:.*/, '}')],
    ['with an entry lost', fixture('pulses/designed-resaved.csv').replace('3,0,4', '3,4')],
  ])('%s is refused, unless a system is given', (_, damaged) => {
    expect(() => checkPulse(damaged)).toThrow(/line 3: the recorded system is damaged.*give system/);
    const system = damaged.includes('time,x') ? qubit() : { drift: ZERO, control: X, initial: 1, target: 2 };
    expect(checkPulse(damaged, { system }).levels).toBe(2);
  });
});
