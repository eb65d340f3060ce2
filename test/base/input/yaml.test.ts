import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { parseYaml } from '../../../src/base/input/yaml.ts';
import { project } from '../../support/project.ts';

const read = (text) => parseYaml(text, (line) => `line ${line}`);

/** Nine levels, each of which holds the one below nine times. */
const nested = (base, wrap) =>
  [
    `a0: &a0 ${base}`,
    ...[...Array(9).keys()].map((n) => `a${n + 1}: &a${n + 1} ${wrap(Array(9).fill(`*a${n}`))}`),
  ].join('\n');

test('a few lines of aliases that stand for a billion values are refused by the command', async () => {
  const own = project({ 'pipeline.yaml': nested('[]', (aliases) => `[${aliases}]`) });
  const { exitCode, stderr } = await own.chatter('run');
  expect(stderr).toMatch(/pipeline\.yaml:7: the aliases stand for more than the limit/);
  expect(exitCode).toBe(2);
});

test.each([
  ['merges', nested('{}', (aliases) => `{ <<: [${aliases}] }`)],
  ['keys', nested('[]', (aliases) => `{ ${aliases.map((alias) => `[${alias}]: 1`)} }`)],
  ['one long text', `a: &a ${'x'.repeat(1e5)}\nb: [${Array(200).fill('*a')}]`],
])('so are aliases that grow by %s', (_, text) =>
  expect(() => read(text)).toThrow(/^line \d+: the aliases stand for more than the limit/),
);

test('ordinary aliases and merges are read as the library reads them, and keep the line of their anchor', () => {
  const text = 'a: &a { x: 1,\n  y: [2] }\nb: { <<: *a, x: 3 }\nc: &a [0, &k z]\nd: { *k : *a }';
  expect(read(text).value).toEqual(parse(text, { merge: true }));
  expect(read(text).get('d').get('z').get(1).place).toBe('line 4');
  fc.assert(
    fc.property(fc.array(fc.dictionary(fc.constantFrom('a', 'b'), fc.array(fc.nat()))), (parts) => {
      const value = [parts, { parts }, ...parts];
      expect(read(stringify(value)).value).toEqual(value);
    }),
    { seed: 1, numRuns: 30 },
  );
});
