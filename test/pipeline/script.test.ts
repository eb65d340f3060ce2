import { expect, test } from 'vitest';
import { checkState } from '../../src/paper/model/problem.ts';
import { withCheckedParams } from '../../src/pipeline/script.ts';
import { project, single } from '../support/project.ts';

test('a stage that asks gets what its checks return, whoever calls it', () => {
  const stage = withCheckedParams({ initial: checkState }, ({ params }) => params);
  expect(stage({ params: { initial: [0, 2, 0], more: 1 } })).toEqual({ initial: [0, 1, 0], more: 1 });
  expect(() => stage({ params: { initial: [0, 0, 0] } })).toThrow('initial is zero');
});

test('any other stage gets its parameters as they are written, whatever its checks return', async () => {
  const script = `export const checks = { a: (value) => value > 0, b: () => {} };
export default ({ params }) => ({ out: params });`;
  const own = project(single(script, 'data/out.json', '    params: { a: 2, b: 3 }\n'));
  await own.run();
  expect(JSON.parse(own.read('data/out.json'))).toEqual({ a: 2, b: 3 });
});
