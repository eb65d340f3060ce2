import { expect, test } from 'vitest';
import { textOf } from '../support/docs.ts';

const readme = textOf('README.md');
const data = (name) => JSON.parse(textOf(`data/${name}.json`));

test("the README's numbers are those in data/", () => {
  const [{ cost, finalTime }, { alpha, xi }, { fastestCost }] = ['optimal', 'fuller', 'deadline'].map(data);
  for (const value of [cost, finalTime, alpha, xi]) expect(readme).toContain(`| ${value} `);
  expect(readme).toContain(`costs ${(100 * (fastestCost / cost - 1)).toPrecision(2)}% more`);
});
