// Tables whose cells or names a data package could describe wrongly.
import { project } from '../../support/project.ts';

const column = (...cells) => cells.map((x) => ({ x }));
const TABLES = {
  minus: column('−1', 2),
  spacedTruth: column(' true', false),
  truth: column(true, false),
  numbers: column(' 2', '+3', '1e3', '.5', '5.'),
  padded: column('007'),
  headed: [],
  spacedNames: [{ ' x': 1, 'y ': 2 }],
  formulas: [{ '=x': 1, '-y': '=2' }],
  semicolons: [{ 'a;b': 'c;d' }],
  comment: [{ '# x': '# a' }],
  empty: [],
  blankName: [{ '': 1, y: 2 }],
  twins: [{ x: 1, ' x': 2 }],
};

/** A project that has written each of them to data/. */
export async function awkwardProject() {
  const outputs = Object.keys(TABLES).map((name) => `${name}: data/${name}.csv`);
  const own = project({
    'pipeline.yaml': `version: 1\nstages:\n  a:\n    script: ./a.ts\n    outputs: { ${outputs.join(', ')} }\n`,
    'a.ts': `export const about = { headed: { description: 'No rows.', columns: { x: 'A length.' } } };
export default () => (${JSON.stringify(TABLES)});`,
  });
  await own.run();
  return own;
}
