import { defineConfig } from 'vitest/config';

const SLOW = 'test/**/*.slow.test.ts';

export default defineConfig({
  test: {
    globalSetup: 'test/support/setup.ts',
    testTimeout: 120_000,
    hookTimeout: 300_000,
    maxWorkers: '100%',
    server: { deps: { external: [/\/dist\/\w+\.js$/] } },
    projects: [
      { extends: true, test: { name: 'quick', include: ['test/**/*.test.ts'], exclude: [SLOW] } },
      { extends: true, test: { name: 'slow', include: [SLOW] } },
    ],
  },
});
