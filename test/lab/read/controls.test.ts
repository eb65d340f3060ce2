import { expect, test } from 'vitest';
import { npyOf } from '../../../src/base/table/npy.ts';
import { openPulse } from '../../../src/lab/read/open.ts';
import { check, stepsOf, table } from '../pulse/support.ts';

const open = (source, names = ['pump', 'stokes']) => openPulse(source, {}, () => names);
const valuesOf = (source, names) => open(source, names).columns.map(({ reading }) => reading.values);
const BODY = '0,0.1,0.9\n1,0.7,0.2\n3,0,0\n';
const [PUMP, STOKES] = [
  [0.1, 0.7],
  [0.9, 0.2],
];

test.each([
  `time,pump,stokes\n${BODY}`,
  `TIME,PUMP,STOKES\n${BODY}`,
  `# time pump stokes\n${BODY.replaceAll(',', ' ')}`,
  'stokes;x;t;pump\n0,9;5;0;0,1\n0,2;5;1;0,7\n;5;3;\n',
  { times: [0, 1, 3], controls: { stokes: STOKES, pump: PUMP } },
])('each control is read by its name from %j', (source) => {
  const { reading, warnings } = open(source);
  expect([reading.times, valuesOf(source), warnings]).toEqual([[0, 1, 3], [PUMP, STOKES], []]);
});

test.each([
  ['I', 'Q'],
  ['u', 'control'],
  ['dt', 'phase'],
])('controls may be called %s and %s', (...names) => {
  const text = `time,${names.join()}\n${BODY}`;
  expect([valuesOf(text, names), open(text, names).warnings]).toEqual([[PUMP, STOKES], []]);
});

test('a control with an accent or a µ is found in Windows-1252 too', () => {
  const bytes = Buffer.from(`time,µw,GRÖßE\n${BODY}`, 'latin1');
  expect(valuesOf(bytes, ['Größe', 'µw'])).toEqual([STOKES, PUMP]);
  expect(() => open(bytes, ['Größe', 'Ωw'])).toThrow(/no column for the control "Ωw"/);
  expect(() => open(Buffer.from(`time,é,è\n${BODY}`, 'latin1'), ['è', 'é'])).toThrow(/two columns/);
});

test("without a header they are taken in the system's order, with a warning", () => {
  expect(valuesOf(BODY)).toEqual([PUMP, STOKES]);
  expect(open(BODY).warnings).toEqual([expect.stringMatching(/"pump", "stokes", in this order/)]);
});

test('several controls without times are equal steps, as text and as .npy', () => {
  const rows = [
    [0.11, 0.05],
    [0.12, 0.05],
    [0.13, 0.04],
    [0.11, 0.02],
  ];
  const steps = { times: [0, 3, 6, 9, 12], I: [0.11, 0.12, 0.13, 0.11], Q: [0.05, 0.05, 0.04, 0.02] };
  const npy = npyOf(rows, '');
  for (const source of [table(rows, '\t'), `# I Q\n${table(rows, ' ')}`, npy.subarray(0, 128 + 64)]) {
    const [I, Q] = openPulse(source, { finalTime: 12 }, () => ['I', 'Q']).columns.map(
      ({ reading }) => reading,
    );
    expect({ times: I.times, I: I.values, Q: Q.values }).toEqual(steps);
  }
});

test("a system's only control need not go by its name", () =>
  expect(valuesOf('time,control\n0,0.1\n1,0.7\n3,0', ['pump'])).toEqual([PUMP]));

test.each([
  [
    `time,pump,probe\n${BODY}`,
    /line 1: there is no column for the control "stokes", only "time", "pump", "probe"/,
  ],
  ['0,1\n1,0\n2,0', /there must be 3 columns/],
  [{ times: [0, 1, 3], controls: PUMP }, /a list for each of "pump", "stokes"/],
  [{ times: [0, 1, 3], controls: { pump: PUMP } }, /controls\.stokes must be a list/],
])('%j lacks a control', (source, message) => expect(() => open(source)).toThrow(message));

test('without a system, several controls are never judged as one in silence', () => {
  expect(() => check(`time,pump,stokes\n${BODY}`)).toThrow(/give a system that has several controls/);
  expect(() => check({ times: [0, 1, 3], controls: { pump: PUMP, stokes: STOKES } })).toThrow(
    /give a system/,
  );
  for (const header of ['time,control,stokes', 't,u,v', 't,pulse,Omega_s'])
    expect(check(`${header}\n${BODY}`).warnings.join()).toMatch(
      /is not used, though it may change the physics/,
    );
});

test.each(['t,u,u_MHz', 'time,control,control (V)'])(
  'under %s the plainer name gives the control',
  (header) => {
    expect(stepsOf(`${header}\n${BODY}`).controls).toEqual(PUMP);
    expect(check(`${header}\n${BODY}`).format).toMatch(/not used: /);
  },
);
