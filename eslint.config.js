import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import ts from 'typescript-eslint';

/** The packages of src/, from top to bottom. Imports point down this list. */
const layers = [
  'cli',
  'report',
  'pipeline',
  'render',
  'charts',
  'pulse',
  'indirect',
  'direct',
  'model',
  'numerics',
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
);
