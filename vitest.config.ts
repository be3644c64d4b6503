import { defaultExclude, defineConfig } from 'vitest/config'

const NEED_DIST = ['tests/cli/**/*.test.ts', 'tests/host/**/*.test.ts']
/** These look at the thread's pool of workspaces, which other tests leave filled. */
const NEED_OWN_PROCESS = ['tests/linalg/**/*.test.ts']
/** These change V8's flags, `fs` or the kernels' threads, or count the memory of their whole process. */
const BUILT_ALONE = ['isolation', 'memory-budget', 'held-files', 'threads', 'worker'].map(
  (name) => `tests/host/${name}.test.ts`,
)
const timeouts = { testTimeout: 120_000, hookTimeout: 120_000 }
const afterBuild = { globalSetup: 'tests/build-first.ts', ...timeouts }

export default defineConfig({
  test: {
    // Vitest would leave one core idle, which on two is half of them.
    maxWorkers: '100%',
    projects: [
      {
        test: {
          name: 'source',
          // Loading the core again for each file is slow.
          isolate: false,
          include: ['tests/**/*.test.ts'],
          exclude: [...defaultExclude, ...NEED_DIST, ...NEED_OWN_PROCESS],
          ...timeouts,
        },
      },
      { test: { name: 'isolated', include: NEED_OWN_PROCESS, ...timeouts } },
      {
        test: {
          name: 'built',
          isolate: false,
          include: NEED_DIST,
          exclude: [...defaultExclude, ...BUILT_ALONE],
          ...afterBuild,
        },
      },
      { test: { name: 'built-isolated', include: BUILT_ALONE, ...afterBuild } },
    ],
  },
})
