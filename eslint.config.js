import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import typescript from 'typescript';
import ts from 'typescript-eslint';

/** The packages of src/, from top to bottom. Imports point down this list. */
const layers = [
  'cli',
  'report',
  'review',
  'pipeline',
  'render',
  'charts',
  'pulse',
  'design',
  'budget',
  'indirect',
  'direct',
  'certificate',
  'model',
  'numerics',
  'input',
];
const firstPure = layers.indexOf('charts');

const layering = layers.slice(1).map((layer, above) => ({
  files: [`src/${layer}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          { regex: `\\.\\./(${layers.slice(0, above + 1).join('|')})/`, message: 'Imports point down.' },
          ...(above + 1 >= firstPure ? [{ regex: '^node:', message: 'This also runs in a browser.' }] : []),
        ],
      },
    ],
  },
}));

/** The folders of src/pipeline/: a run's three phases from the last to the first, and then what serves them. */
const phases = ['publish', 'compute', 'plan', 'workers', 'cache', 'codec'];

const pointsDown = (above) => ({
  '@typescript-eslint/no-restricted-imports': [
    'error',
    {
      patterns: [
        { regex: `^\\.\\.?/((${above.join('|')})/|(run|stale)\\.ts)`, message: 'Imports point down.' },
      ],
    },
  ],
});

const phasing = [
  ...phases.map((phase, index) => ({
    files: [`src/pipeline/${phase}/**`],
    rules: pointsDown(phases.slice(0, index)),
  })),
  { files: ['src/pipeline/*.ts'], ignores: ['**/{run,stale}.ts'], rules: pointsDown(phases.slice(0, -1)) },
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
  { files: ['test/**'], extends: [ts.configs.recommended] },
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
