// Every way in which an import can come to mean another file, while no file that it meant has changed.
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { Store } from '../../src/pipeline/cache/store.ts';
import { Bundler } from '../../src/pipeline/plan/bundle.ts';
import { loadPipeline } from '../../src/pipeline/plan/config.ts';
import { root } from '../support/command.ts';
import { project, single } from '../support/project.ts';

const [OLD, NEW] = ['export default "old";', 'export default "new";'];
const link = (target) => ({ target });
const TWO = { 'a/x.ts': OLD, 'a/index.ts': OLD, 'b/x.ts': NEW, 'b/index.ts': NEW };
const PACKAGE = 'node_modules/p/package.json';
const VERSIONS = { 'node_modules/p/old.js': OLD, 'node_modules/p/new.js': NEW };

/** What scripts/s.ts imports, the files at first, and the change. */
const CASES = {
  'linked-folder': ['../lib/cur', { 'lib/cur': link('../a') }, { 'lib/cur': link('../b') }],
  'linked-file': ['../lib/x.ts', { 'lib/x.ts': link('../a/x.ts') }, { 'lib/x.ts': link('../b/x.ts') }],
  'link-on-the-way': ['../lib/cur/x.ts', { 'lib/cur': link('../a') }, { 'lib/cur': link('../b') }],
  'link-behind-a-link': [
    './x.ts',
    { 'scripts/x.ts': link('../lib/cur/x.ts'), 'lib/cur': link('../a') },
    { 'lib/cur': link('../b') },
  ],
  'hidden-link': ['./.x.ts', { 'scripts/.x.ts': link('../a/x.ts') }, { 'scripts/.x.ts': link('../b/x.ts') }],
  'same-text-elsewhere': [
    '../lib/cur/y.ts',
    { 'lib/cur': link('../a'), 'a/y.ts': link('../c.ts'), 'c.ts': "export { default } from './a/x.ts';" },
    { 'b/c.ts': "export { default } from './a/x.ts';", 'b/a/x.ts': NEW, 'a/y.ts': link('../b/c.ts') },
  ],
  'linked-json': [
    '../lib/x.json',
    { 'a/x.json': '"old"', 'b/x.json': '"new"', 'lib/x.json': link('../a/x.json') },
    { 'lib/x.json': link('../b/x.json') },
  ],
  'linked-package': ['p', { 'node_modules/p': link('../a') }, { 'node_modules/p': link('../b') }],
  'file-over-folder': ['../lib/cur', { 'lib/cur/index.ts': OLD }, { 'lib/cur.ts': NEW }],
  'better-ending': ['../lib/x', { 'lib/x.js': OLD }, { 'lib/x.ts': NEW }],
  'ending-as-written': ['../lib/x.js', { 'lib/x.ts': OLD }, { 'lib/x.js': NEW }],
  'nearer-package': ['p', { 'node_modules/p/index.js': OLD }, { 'scripts/node_modules/p/index.js': NEW }],
  'file-over-package': ['p', { 'node_modules/p/index.js': OLD }, { 'node_modules/p.js': NEW }],
  main: ['p', { ...VERSIONS, [PACKAGE]: '{"main":"old.js"}' }, { [PACKAGE]: '{"main":"new.js"}' }],
  exports: [
    'p',
    { ...VERSIONS, [PACKAGE]: '{"exports":"./old.js"}' },
    { [PACKAGE]: '{"exports":"./new.js"}' },
  ],
  'main-of-a-folder': [
    '../lib',
    { 'lib/package.json': '{"main":"../a/x.ts"}' },
    { 'lib/package.json': '{"main":"../b/x.ts"}' },
  ],
  imports: [
    '#x',
    { 'package.json': '{"imports":{"#x":"./a/x.ts"}}' },
    { 'package.json': '{"imports":{"#x":"./b/x.ts"}}' },
  ],
  'optional-require': [
    './try.cjs',
    {
      'scripts/try.cjs':
        'try { module.exports = require("../lib/x.ts").default } catch { module.exports = "old" }',
    },
    { 'lib/x.ts': NEW },
  ],
  'computed-name': [
    './any.ts',
    {
      'scripts/any.ts':
        'const load = async (name) => (await import(`../lib/${name}.ts`)).default;\n' +
        'export default await load("y").catch(() => load("x"));',
      'lib/x.ts': OLD,
    },
    { 'lib/y.ts': NEW },
  ],
  'side-effects': [
    './run.ts',
    {
      'scripts/run.ts': "import '../lib/set.ts'; import box from '../box.ts'; export default box.value;",
      'box.ts': 'export default { value: "old" };',
      'lib/set.ts': "import box from '../box.ts'; box.value = 'new';",
      'lib/package.json': '{"sideEffects":false}',
    },
    { 'lib/package.json': '{}' },
  ],
  'linked-script': [
    undefined,
    { 'a/s.ts': scriptOf('./x.ts'), 'b/s.ts': scriptOf('./x.ts'), scripts: link('a') },
    { scripts: link('b') },
  ],
};

function scriptOf(specifier) {
  return `import value from '${specifier}'; export default () => ({ out: value });`;
}

test('whatever makes an import resolve differently reruns its stage', async () => {
  const names = Object.keys(CASES);
  const own = project({
    'pipeline.yaml': `version: 1\nstages:\n  case:\n    foreach: [${names}]
    script: \${item}/scripts/s.ts\n    outputs: { out: 'data/\${item}.txt' }`,
  });
  const put = (folder, files) => {
    for (const [name, content] of Object.entries(files)) {
      if (content.target) own.link(`${folder}/${name}`, content.target);
      else own.write(`${folder}/${name}`, content);
    }
  };
  const outputs = () => Object.fromEntries(names.map((name) => [name, own.read(`data/${name}.txt`)]));
  const all = (text) => Object.fromEntries(names.map((name) => [name, text]));

  for (const [name, [specifier, files]] of Object.entries(CASES))
    put(name, { ...TWO, ...files, ...(specifier && { 'scripts/s.ts': scriptOf(specifier) }) });
  await own.run();
  expect([(await own.run()).ran, outputs()]).toEqual([[], all('old')]);
  for (const [name, [, , change]] of Object.entries(CASES)) put(name, change);
  await own.run();
  expect(outputs()).toEqual(all('new'));
});

test('tsconfig.json redirects no import, and a pipeline may lie behind a link', async () => {
  const own = project({
    'deep/down/pipeline.yaml': single('')['pipeline.yaml'],
    'deep/down/only.ts': scriptOf('p'),
    'deep/down/tsconfig.json': '{"compilerOptions":{"paths":{"p":["./new.ts"]}}}',
    'deep/down/new.ts': NEW,
    'deep/node_modules/p/index.js': OLD,
  });
  own.link('short', 'deep/down');
  await own.run('--file', 'short/pipeline.yaml');
  expect(own.read('data/out.json')).toBe('"old"\n');
});

test('for our scripts and exports, a run with nothing to do needs no bundler', async () => {
  const { file, stages } = loadPipeline(join(root, 'pipeline.yaml'), [], new Store(true));
  const exported = ['dist/index.js', 'dist/stage.js'].map((name) => join(root, name));
  const scripts = [...new Set(stages.map(({ script }) => script.path)), ...exported];
  const records = new Map();
  const store = {
    record: (_, key) => records.get(key),
    putRecord: (_, key, value) => records.set(key, value),
    blob: () => Buffer.from(''),
    putBlob() {},
    hashOf: () => '',
  };
  await new Bundler(store, dirname(file)).bundle(scripts);
  const later = new Bundler(store, dirname(file));
  expect(scripts.filter((script) => !later.recall(script))).toEqual([]);
});
