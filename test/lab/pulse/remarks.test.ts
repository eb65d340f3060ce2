// What people write above a pulse's numbers must neither spoil the file nor be lost in silence.
import { expect, test } from 'vitest';
import { check, stepsOf } from './support.ts';

const ROWS = '0 1\n0.5 -1\n1 0\n';
const { cost } = check(ROWS);

test.each([
  '# name: first\n# type: bang',
  '# **** SOLUTION ****',
  '# system = {"qubit": 3}',
  '# name: pulse\n# type: matrix\n# rows: 3\n# columns: 2',
  '# name: t\n# type: matrix\n# rows: 3\n# columns: 2',
])('%j changes nothing', (above) => expect(check(`${above}\n${ROWS}`)).toMatchObject({ cost, warnings: [] }));

test.each([
  ['# risetime: 0.1', /mentions a riseTime/],
  ['# controlError = 5%', /mentions a controlError/],
  ['# delta 6', /line 1: "# delta 6" is not taken as delta/],
  ['delta;6\nt u', /line 1: "delta;6" is not taken as delta/],
  ['# Zeit (ns) Feld (MHz)', /line 1: the units in .* are not converted/],
])('%j earns a warning, and changes nothing', (above, warning) =>
  expect(check(`${above}\n${ROWS}`)).toMatchObject({ cost, warnings: [expect.stringMatching(warning)] }),
);

test.each(['# amplitude [MHz]\n1\n-1', '# time (µs), drive (rad/µs)\n0 0.2 0.5 1\n1 -1 1 0'])(
  'the units above %j earn a warning',
  (text) => expect(check(text, { finalTime: 1 }).warnings).toContainEqual(expect.stringMatching(/units/)),
);

test('a header may say which duration it means', () =>
  expect(stepsOf('step duration,u\n0.5,1\n0.5,-1')).toEqual(stepsOf(ROWS)));
