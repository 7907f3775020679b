import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

/** These replace modules or spy on globals, so each has a process to itself. */
const ISOLATED = [
  'test/node/{atomic,folder-lock}.test.js',
  'test/engine/gpu/trust.test.js',
  'test/run/{abort,recovery}.test.js',
];

export default defineConfig({
  test: {
    // Dawn cannot be loaded in worker threads.
    pool: 'forks',
    maxWorkers: Math.max(2, availableParallelism() - 1),
    // The built library is loaded as a user's Node loads it.
    server: { deps: { external: [/\/dist\/index\.js$/] } },
    testTimeout: 300_000,
    hookTimeout: 300_000,
    projects: [
      // Files that share a process share its loaded modules and compiled kernels.
      {
        extends: true,
        test: { name: 'shared', include: ['test/**/*.test.{js,ts}'], exclude: ISOLATED, isolate: false },
      },
      { extends: true, test: { name: 'isolated', include: ISOLATED } },
    ],
  },
});
