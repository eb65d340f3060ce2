import { defineConfig } from 'vitest/config';

const SLOW = 'test/**/*.slow.test.ts';
/** These replace whole modules, so each needs a process of its own. The other quick tests share their loaded code. */
const MOCKING = ['test/pipeline/files.test.ts', 'test/paper/direct/series.test.ts'];

export default defineConfig({
  test: {
    globalSetup: 'test/support/setup.ts',
    testTimeout: 120_000,
    hookTimeout: 300_000,
    maxWorkers: '100%',
    restoreMocks: true,
    unstubEnvs: true,
    server: { deps: { external: [/\/dist\/[\w-]+\.js$/] } },
    projects: [
      {
        extends: true,
        test: { name: 'quick', include: ['test/**/*.test.ts'], exclude: [SLOW, ...MOCKING], isolate: false },
      },
      { extends: true, test: { name: 'quick-mocking', include: MOCKING } },
      { extends: true, test: { name: 'slow', include: [SLOW] } },
    ],
  },
});
