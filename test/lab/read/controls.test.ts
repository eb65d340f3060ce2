import { expect, test } from 'vitest';
import { openPulse } from '../../../src/lab/read/open.ts';
import { check, stepsOf } from '../pulse/support.ts';

const open = (source, names = ['pump', 'stokes']) => openPulse(source, {}, () => names);
const valuesOf = (source, names) => open(source, names).columns.map(({ reading }) => reading.values);
const BODY = '0,0.1,0.9\n1,0.7,0.2\n3,0,0\n';
const [PUMP, STOKES] = [
  [0.1, 0.7],
  [0.9, 0.2],
];

test.each([
  `time,pump,stokes\n${BODY}`,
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

test("without a header they are taken in the system's order, with a warning", () => {
  expect(valuesOf(BODY)).toEqual([PUMP, STOKES]);
  expect(open(BODY).warnings).toEqual([expect.stringMatching(/"pump", "stokes", in this order/)]);
});

test("a system's only control need not go by its name", () =>
  expect(valuesOf('time,control\n0,0.1\n1,0.7\n3,0', ['pump'])).toEqual([PUMP]));

test.each([
  [
    `time,pump,Stokes\n${BODY}`,
    /line 1: there is no column for the control "stokes", only "time", "pump", "Stokes"/,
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
    expect(check(`${header}\n${BODY}`).warnings.join()).toMatch(/only one control is judged/);
});

test.each(['t,u,u_MHz', 't,u (GHz),u_MHz', 'time,control,control (V)'])(
  'under %s the plainer name gives the control',
  (header) => {
    expect(stepsOf(`${header}\n${BODY}`).controls).toEqual(PUMP);
    expect(check(`${header}\n${BODY}`).warnings[0]).toMatch(/for its plainer name/);
  },
);
