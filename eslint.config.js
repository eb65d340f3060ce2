import { existsSync, readFileSync } from 'node:fs';
import { builtinModules } from 'node:module';
import { dirname, relative, resolve } from 'node:path';
import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import typescript from 'typescript';
import ts from 'typescript-eslint';

/** The folders of src/, each with those that it may import. */
const wings = {
  base: [],
  control: ['base'],
  paper: ['base', 'control'],
  figure: ['base'],
  pipeline: ['base', 'figure'],
  lab: ['base', 'control', 'paper', 'figure'],
  app: ['base', 'control', 'paper', 'figure', 'pipeline', 'lab'],
};

const forbid = (folders, message) => ({ regex: `\\.\\./(${folders.join('|')})/`, message });

const inBrowser = [
  { regex: `^(node:|zx$|(${builtinModules.join('|')})$)`, message: 'This also runs in a browser.' },
];
const independent = (...solvers) =>
  forbid(solvers, 'This is independent evidence, so it imports no other solver.');
const exactSolvers = ['shooting', 'switchings', 'deadline'];

/** The rules of a folder: its wing's, and its own. Where two folders hold a file, the later one decides. */
function rulesOf(folder, ...own) {
  const [wing] = folder.split('/');
  const others = Object.keys(wings).filter((other) => other !== wing && !wings[wing].includes(other));
  const ofWing =
    others.length > 0 ? [forbid(others, 'See the diagram in docs/reference/architecture.md.')] : [];
  return {
    files: [`src/${folder}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns: [...ofWing, ...own] }] },
  };
}

const layering = [
  ...['figure', 'pipeline'].map((folder) => rulesOf(folder)),
  ...['base', 'control', 'paper', 'lab', 'figure/charts', 'app/page/explorer'].map((folder) =>
    rulesOf(folder, ...inBrowser),
  ),
  rulesOf('paper/direct', ...inBrowser, independent(...exactSolvers)),
  rulesOf('paper/certificate', ...inBrowser, independent(...exactSolvers, 'direct', 'control')),
];

/** The folders of src/pipeline/: the review of a run, its three phases from the last to the first, and what serves them. */
const phases = ['review', 'publish', 'compute', 'plan', 'workers', 'cache', 'codec'];

const pointsDown = (above) => ({
  '@typescript-eslint/no-restricted-imports': [
    'error',
    {
      patterns: [
        { regex: `^\\.\\.?/((${above.join('|')})/|(run|stale|watch)\\.ts)`, message: 'Imports point down.' },
      ],
    },
  ],
});

const phasing = [
  ...phases.slice(1).map((phase, index) => ({
    files: [`src/pipeline/${phase}/**`],
    rules: pointsDown(phases.slice(0, index + 1)),
  })),
  {
    files: ['src/pipeline/*.ts'],
    ignores: ['**/{run,stale,watch}.ts'],
    rules: pointsDown(phases.slice(0, -1)),
  },
];

const known = new Map();

/** The files of ours that a file imports, be it for a type alone or on demand. */
function importsOf(file, text) {
  if (text !== undefined || !known.has(file)) {
    const { importedFiles } = typescript.preProcessFile(text ?? readFileSync(file, 'utf8'));
    const paths = importedFiles.filter(({ fileName }) => /^\..*\.ts$/.test(fileName));
    known.set(file, paths.map(({ fileName }) => resolve(dirname(file), fileName)).filter(existsSync));
  }
  return known.get(file);
}

/** The usual plug-in passes over imports of types, which tie files together just as well. */
const noCircle = {
  create: (context) => ({
    Program(node) {
      const { filename, sourceCode } = context;
      const trails = new Map(importsOf(filename, sourceCode.text).map((file) => [file, [filename, file]]));
      for (const [file, trail] of trails) {
        if (file === filename) {
          return context.report({
            node,
            message: `A circle: ${trail.map((step) => relative('.', step)).join(' → ')}`,
          });
        }
        for (const next of importsOf(file)) if (!trails.has(next)) trails.set(next, [...trail, next]);
      }
    },
  }),
};

const powers = 'Powers give different bits on different Node versions: multiply, or use exp and log.';

export default defineConfig(
  globalIgnores(['dist', '.chatter', 'data', 'figures']),
  js.configs.recommended,
  { files: ['**/*.ts'], ignores: ['test/**'], extends: [ts.configs.strictTypeChecked] },
  {
    files: ['{src,scripts,bench}/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-unnecessary-condition': ['error', { allowConstantLoopConditions: true }],
    },
  },
  {
    files: ['test/**'],
    extends: [ts.configs.recommended],
    rules: { '@typescript-eslint/no-unused-expressions': ['error', { allowTaggedTemplates: true }] },
  },
  {
    files: ['**/*.cjs'],
    languageOptions: { sourceType: 'commonjs', globals: { console: 'readonly', process: 'readonly' } },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    files: ['{src,scripts}/**'],
    rules: {
      'no-restricted-syntax': ['error', { selector: '[operator=/^\\*\\*/]', message: powers }],
      'no-restricted-properties': ['error', { object: 'Math', property: 'pow', message: powers }],
    },
  },
  layering,
  phasing,
  {
    files: ['**/*.ts'],
    plugins: { layout: { rules: { 'no-circle': noCircle } } },
    rules: { 'layout/no-circle': 'error' },
  },
);
