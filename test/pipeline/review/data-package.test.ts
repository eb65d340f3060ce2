import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { root } from '../../support/command.ts';
import { project } from '../../support/project.ts';
import { awkwardProject } from './awkward.ts';

const text = (pattern = '') => ({ type: 'string', pattern });
const record = (required, properties) => ({ type: 'object', required, properties });
const some = (items) => ({ type: 'array', minItems: 1, items });
const name = text('^[a-z0-9._/-]+$');

/** What versions 1 and 2 of the Data Package standard demand of the keys that we use. */
const validate = new Ajv({ allErrors: true }).compile(
  record(['resources'], {
    name,
    title: text(),
    licenses: some(record(['name'], { name: text('^[\\w.-]+$') })),
    contributors: some(record(['title'], { title: text() })),
    resources: some(
      record(['name', 'path'], {
        name,
        path: text('^(?![./~])(?!.*\\.\\.)'),
        type: { const: 'table' },
        profile: { const: 'tabular-data-resource' },
        description: text(),
        mediatype: text('./.'),
        bytes: { type: 'integer' },
        hash: text('^[^:]+:[0-9a-f]+$'),
        dialect: record(['delimiter', 'doubleQuote'], {
          delimiter: text(),
          doubleQuote: { type: 'boolean' },
        }),
        schema: record(['fields'], {
          fields: some(
            record(['name'], { name: text(), type: { enum: ['string', 'number', 'integer', 'boolean'] } }),
          ),
        }),
      }),
    ),
  }),
);

/** Each version has its own mark for a table, and a table has a schema. */
const isHalfMarked = ({ type, profile, schema }) => new Set([type, profile, schema].map(Boolean)).size > 1;

const faultsOf = (manifest) =>
  validate(manifest) ? manifest.resources.filter(isHalfMarked) : validate.errors;

test('our data package meets the standard, describes no two files alike, and knows every script as ours', () => {
  const manifest = JSON.parse(readFileSync(join(root, 'data/datapackage.json'), 'utf8'));
  expect(faultsOf(manifest)).toEqual([]);
  expect(manifest).toMatchObject({ name: 'quantum-chattering', licenses: [{ name: 'MIT' }] });
  const outputs = [...manifest.resources, ...manifest.chatter.figures];
  expect(new Set(outputs.map(({ description }) => description)).size).toBe(outputs.length);
  expect(outputs.find(({ name }) => name === 'convergence-midpoint.csv').description).toMatch(
    / Here scheme = midpoint\.$/,
  );
  const paper = outputs.filter(({ name }) => /^figures\/fig\d|^(optimal|claims)\./.test(name));
  expect(paper.filter((output) => !(output.chatter ?? output).script)).toEqual([]);
});

test("a user's twins gain what tells them apart, and their package has neither our name nor our licence", async () => {
  const own = project({
    'pipeline.yaml': `version: 1
stages:
  table:
    foreach: [1, 2]
    script: ./rows.ts
    desc: Rows
    params: { size: '\${item}', same: 0 }
    outputs: { rows: 'data/rows-\${item}.csv' }
  copy:
    foreach: [1, 2]
    script: ./rows.ts
    desc: A copy.
    inputs: { rows: 'data/rows-\${item}.csv' }
    outputs: { rows: 'data/copy-\${item}.csv' }
  pair:
    script: ./pair.ts
    desc: Nothing.
    outputs: { a: data/a.csv, b: data/b.csv }
`,
    'rows.ts': 'export default () => ({ rows: [{ x: 1 }] });',
    'pair.ts': 'export default () => ({ a: [], b: [] });',
  });
  await own.run();
  const manifest = JSON.parse(own.read('data/datapackage.json'));
  expect(manifest.resources.map(({ description }) => description)).toEqual([
    'Rows. Here size = 1.',
    'Rows. Here size = 2.',
    'A copy. Here size = 1.',
    'A copy. Here size = 2.',
    'Nothing. Here file = data/a.csv.',
    'Nothing. Here file = data/b.csv.',
  ]);
  expect([manifest.name, manifest.licenses]).toEqual(['quantum-chattering-follow-up', undefined]);
  expect(faultsOf(manifest)).toEqual([]);
});

test('a column has a type only if the standard reads it so, and a table needs distinct names', async () => {
  const manifest = JSON.parse((await awkwardProject()).read('data/datapackage.json'));
  const described = manifest.resources.map(({ path, schema }) => [
    path.replace('.csv', ''),
    schema?.fields.map((field) => `${field.name}: ${field.type}`).join(', ') ?? 'no table',
  ]);
  expect(Object.fromEntries(described)).toEqual({
    minus: 'x: string',
    spacedTruth: 'x: string',
    truth: 'x: boolean',
    numbers: 'x: number',
    padded: 'x: string',
    headed: 'x: number',
    spacedNames: 'x: number, y: number',
    formulas: "'=x: number, '-y: string",
    semicolons: 'a;b: string',
    comment: '# x: string',
    empty: 'no table',
    blankName: 'no table',
    twins: 'no table',
  });
  expect(faultsOf(manifest)).toEqual([]);
});
