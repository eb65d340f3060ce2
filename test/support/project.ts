import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { chatter, root, scratch } from './command.ts';

export const TOY_YAML = `version: 1
parameters:
  factor: 2
  sizes: [2, 3]
stages:
  table:
    foreach: \${sizes}
    script: ./table.ts
    params:
      size: \${item}
    outputs:
      rows: data/table-\${item}.csv
  total:
    script: ./total.ts
    params:
      factor: \${factor}
    inputs:
      tables: data/table-\${sizes}.csv
    outputs:
      total: data/total.json
  note:
    script: ./note.ts
    inputs:
      total: data/total.json
    outputs:
      note: data/note.txt
`;

/** A small pipeline: table@2 and table@3 → total → note. */
export const TOY = {
  'pipeline.yaml': TOY_YAML,
  'helper.ts': 'export const square = (x: number) => x * x;\n',
  'table.ts': `import { square } from './helper.ts';
export default ({ params }) => ({ rows: Array.from({ length: params.size }, (_, x) => ({ x, y: square(x) / 3 })) });`,
  'total.ts': `export default ({ params, inputs }) =>
  ({ total: { sum: params.factor * inputs.tables.flat().reduce((sum, { y }) => sum + y, 0) } });`,
  'note.ts': 'export default ({ inputs }) => ({ note: `The sum is ${inputs.total.sum}\\n` });',
};

/** A pipeline of one stage, `only`, with this script and this one output, `out`. */
export const single = (script, output = 'data/out.json', rest = '') => ({
  'pipeline.yaml': `version: 1\nstages:\n  only:\n    script: ./only.ts\n    outputs:\n      out: ${output}\n${rest}`,
  'only.ts': script,
});

export const pipelineOf = (stages, parameters = {}) => ({
  'pipeline.yaml': JSON.stringify({ version: 1, parameters, stages }, null, 1),
});

export const plotScript = (
  title,
) => `import { figure, line, panel, panelSize } from 'quantum-chattering/stage';
const print = { width: 60, fontSize: 8 };
const frame = { ...panelSize(print, 0.5), x: { title: ${JSON.stringify(title)}, range: [0, 1] }, y: { title: 'y', range: [0, 1] } };
export default () => ({ out: figure(print, 'A line.', panel(frame, line([[0, 0], [1, 1 / 3]], { color: 'red' }))) });`;

/** Every file below a folder with its bytes, but for the names that `skip` matches. */
export function snapshot(folder, skip = /^\.chatter/) {
  const names = fs.readdirSync(folder, { recursive: true }).filter((name) => !skip.test(name));
  const files = names.sort().filter((name) => fs.statSync(join(folder, name)).isFile());
  return Object.fromEntries(files.map((name) => [name, fs.readFileSync(join(folder, name), 'latin1')]));
}

export const outputsOf = (folder) => ({
  data: snapshot(join(folder, 'data')),
  figures: snapshot(join(folder, 'figures')),
});

/** A scratch folder with these files, and shorthands for working in it. */
export function project(files = TOY, folder = scratch()) {
  const path = (name) => join(folder, name);
  const self = {
    folder,
    path,
    has: (name) => fs.existsSync(path(name)),
    read: (name) => fs.readFileSync(path(name), 'utf8'),
    remove: (name) => fs.rmSync(path(name), { recursive: true }),
    write(name, content) {
      fs.mkdirSync(dirname(path(name)), { recursive: true });
      fs.writeFileSync(path(name), content);
    },
    /** Makes or moves a symbolic link. `target` is relative to the link's folder. */
    link(name, target) {
      fs.mkdirSync(dirname(path(name)), { recursive: true });
      if (fs.lstatSync(path(name), { throwIfNoEntry: false })) fs.unlinkSync(path(name));
      fs.symlinkSync(target, path(name));
    },
    edit(name, from, to) {
      const text = self.read(name);
      if (text.replace(from, to) === text) throw new Error(`${name} has no ${from}`);
      self.write(name, text.replace(from, to));
    },
    chatter: (...args) => chatter(folder, ...args),
    /** A run that must succeed. `ran` names the stages whose scripts were executed. */
    async run(...args) {
      const { exitCode, stdout, stderr } = await chatter(folder, 'run', '--json', ...args);
      if (exitCode !== 0) throw new Error(stderr);
      const report = JSON.parse(stdout);
      const ran = report.stages.filter(({ status }) => status === 'ran').map(({ name }) => name);
      return { ...report, ran, stderr, of: (stage) => report.stages.find(({ name }) => name === stage) };
    },
  };
  for (const [name, content] of Object.entries(files)) self.write(name, content);
  return self;
}

const SOURCES =
  /^(src|scripts|tools|docs|build\.js|Makefile|package(-lock)?\.json|pipeline\.yaml|tsconfig.*|CITATION\.cff|LICENSE|README\.md|\.npmrc|\.gitignore)$/;

/** A copy of this checkout's sources, without outputs, cache, build or libraries. */
export function copyCheckout(folder) {
  for (const name of fs.readdirSync(root).filter((entry) => SOURCES.test(entry))) {
    fs.cpSync(join(root, name), join(folder, name), { recursive: true });
  }
  return folder;
}
